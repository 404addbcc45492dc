import { setTimeout as delay } from 'node:timers/promises';
import { pino } from 'pino';
import { expect } from 'vitest';
import { migrate } from '../../src/adapters/migrate.ts';
import { readPidFile } from '../../src/local/pid-file.ts';
import { runningPostgres, startPostgres } from '../../src/local/postgres.ts';
import { type Client, codeOf } from '../support/client.ts';
import { CANCEL_SOLVE, CREATE_TASKS, REQUEST_SOLVE } from '../support/operations.ts';
import { taskInput } from '../support/scenarios.ts';
import { runSql } from '../support/sql.ts';
import { eventually } from './processes.ts';
import { sendUntilAnswered } from './retries.ts';
import { fault } from './site.ts';
import { CANCEL_TASK, openSocket, TASK_UPDATED } from './sockets.ts';
import { expectSuccess, LONG, request, rowOf, SMALL, untilPlanned } from './solves.ts';

/** Four clients that store tasks and cancel them, and note what they were told is done. */
function startWriters(admin: Client) {
  const told = { created: [] as string[], cancelled: [] as string[], retries: 0, surprises: [] as unknown[] };
  let stopped = false;

  async function write(reference: string) {
    const { reply, tries } = await sendUntilAnswered(admin, CREATE_TASKS, { inputs: [taskInput(reference)] });
    told.retries += tries - 1;
    // A repeat is refused if the first try was stored after all.
    if (reply.errors && (tries === 1 || codeOf(reply) !== 'CONFLICT')) throw reply.errors;
    told.created.push(reference);
    if (reply.errors) return;
    const { errors } = (await sendUntilAnswered(admin, CANCEL_TASK, reply.data.createTasks[0])).reply;
    if (errors) throw errors;
    told.cancelled.push(reference);
  }

  const writers = ['A', 'B', 'C', 'D'].map(async (name) => {
    for (let n = 0; !stopped; n++) {
      await write(`${name}${n}`).catch((error) => told.surprises.push(error));
      await delay(20);
    }
  });
  async function stop() {
    stopped = true;
    await Promise.all(writers);
  }
  return { told, stop };
}

const referencesOf = (tasks: { reference: string }[]) => tasks.map(({ reference }) => reference).toSorted();

fault('keeps every acknowledged write, once, while Postgres is restarted under load', async (site) => {
  const { dataDir } = site;
  const postgres = await startPostgres({ dataDir, restartLogger: pino({ level: 'silent' }) });
  site.onTestFinished(postgres.stop);
  await migrate(postgres.url);
  const sql = (text: string, ...values: unknown[]) => runSql(postgres.url, text, values);
  const env = { DATABASE_URL: postgres.url };
  const [{ url, admin }] = await Promise.all([site.start('api', env), site.start('worker', env)]);
  const { hear, confirmations } = openSocket(site, () => url);
  const heard = hear(TASK_UPDATED);
  const long = await request(admin, LONG);
  await untilPlanned(sql, long);
  await eventually(() => expect(confirmations).toHaveLength(1));

  const { told, stop } = startWriters(admin);
  site.onTestFinished(() => void stop());
  const postmaster = () => readPidFile(`${dataDir}/postgres.pid`)?.pid ?? expect.fail();
  // A clean shutdown, an immediate one, and none at all.
  for (const signal of ['SIGINT', 'SIGQUIT', 'SIGKILL']) {
    const [before, pid] = [told.cancelled.length, postmaster()];
    await eventually(() => expect(told.cancelled.length).toBeGreaterThan(before + 12));
    const requesting = sendUntilAnswered(admin, REQUEST_SOLVE, { input: { ...SMALL, idempotencyKey: signal } });
    process.kill(pid, signal);
    await eventually(() => expect(runningPostgres(dataDir) && postmaster() !== pid).toBe(true));
    expect(codeOf((await requesting).reply)).toBe('ok');
  }
  await stop();

  expect(told.surprises).toEqual([]);
  expect(told.retries).toBeGreaterThan(0);
  expect(referencesOf(await sql('SELECT reference FROM "Task"'))).toEqual(told.created.toSorted());
  const heardCancelled = () => heard.filter(({ status }) => status !== 'OPEN');
  await eventually(() => expect(referencesOf(heardCancelled())).toEqual(told.cancelled.toSorted()));
  const requested = await sql('SELECT id FROM "Solve" WHERE id <> $1', long);
  expect(requested).toHaveLength(3);
  for (const { id } of requested) await expectSuccess(admin, sql, id);
  const { secondsSpent } = await rowOf(sql, long);
  await eventually(async () => expect((await rowOf(sql, long)).secondsSpent).toBeGreaterThan(secondsSpent));
  expect(await admin.get(CANCEL_SOLVE, { id: long })).toMatchObject({ status: 'CANCELLED', error: null });
});
