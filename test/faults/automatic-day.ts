// A day that runs by itself, while its processes are killed in the midst of their writes and every report comes twice.
import { setTimeout as delay } from 'node:timers/promises';
import { pino } from 'pino';
import { expect } from 'vitest';
import { openDatabase } from '../../src/adapters/database.ts';
import { DEFAULT_SETTINGS, storeSettings } from '../../src/dispatch/records/settings/settings.ts';
import { createRandom } from '../../src/solver/documents/random.ts';
import { due, zoneAt } from '../dispatch/planning/automatic/automatic-day.ts';
import { codeOf, connect } from '../support/client.ts';
import { auditDay } from '../support/day-audit.ts';
import { ACCEPT, ANNOUNCE_TRIP, CREATE_DEPOT, CREATE_DRIVER, CREATE_TASKS, DECLINE } from '../support/operations.ts';
import { create } from '../support/records.ts';
import { DEPOT, inMinutes, northOfDepot, taskInput } from '../support/scenarios.ts';
import { ADMIN_TOKEN, type Process } from './processes.ts';
import { sendUntilAnswered } from './retries.ts';
import { fault, type Site } from './site.ts';

/** A seed fixes the choices, but not who wins each race. Set KILL_SEEDS=1,2,3 to play other days. */
const SEEDS = (process.env.KILL_SEEDS ?? '1').split(',').map(Number);
const WAVES = 2;

const report = (call: string) =>
  `mutation($id: ID!, $key: String, $at: DateTime) { ${call}, key: $key, at: $at) { id } }`;
const PICK_UP = report('pickUpTasks(ids: [$id]');
const DELIVER = report('completeTask(id: $id');
const FAIL = report('failTask(id: $id, reason: "Nobody home"');
const RETURN = report('returnTasks(ids: [$id]');
const ASSIGN = 'mutation($input: DriverAssignmentInput!) { assignToDriver(input: $input) { id } }';

/** Statements by which to tell what a process is doing. A kill at COMMIT stores the change and loses its answer. */
const REPORTING = [['"JobTask" SET'], ['"Report" ('], ['"Report" (', 'COMMIT'], ['"Task" SET', 'INSERT INTO "Event"']];
const SOLVING = [['"plan" = '], ['"DispatchRun" (', 'COMMIT']];
const PUBLISHING = [
  ['INSERT INTO "Hold"'],
  ['INSERT INTO "Hold"', '"DispatchRun" SET'],
  ['INSERT INTO "Hold"', 'COMMIT'],
];

/** Kills the process at each of the moments in turn, and starts it again. */
async function supervise(site: Site, command: 'api' | 'worker', moments: string[][]) {
  const link = await site.linkTo(site.databaseUrl);
  const lives: Process[] = [];
  function start(): Process['ready'] {
    const texts = moments[lives.length];
    const life = site.launch(command, { DATABASE_URL: link.url });
    lives.push(life);
    let isKilled = false;
    function restart() {
      isKilled = true;
      current = life.kill().then(start);
    }
    if (texts) void link.when(texts, restart);
    // A worker may reach its moment before it has said that it is ready.
    return life.ready.catch((error) => (isKilled ? current : Promise.reject(error)));
  }
  let current = start();
  await current;
  return { lives, current: () => current };
}

for (const seed of SEEDS) {
  fault(`runs day ${seed} by automatic dispatch, under kills and racing reports`, async (site) => {
    const random = createRandom(seed);
    const pick = <Item>(items: Item[]) => items[Math.floor(random() * items.length)];
    const db = openDatabase(site.databaseUrl, pino({ level: 'silent' }), 2);
    site.onTestFinished(() => db.$disconnect());
    const [api, worker] = await Promise.all([
      supervise(site, 'api', [pick(REPORTING), pick(REPORTING)]),
      supervise(site, 'worker', [pick(SOLVING), pick(PUBLISHING)]),
    ]);

    const { url, admin } = await api.current();
    const automatic = { ...DEFAULT_SETTINGS.automatic, enabled: true, timeLimitSeconds: 0.3 };
    await storeSettings(db, { timeZone: zoneAt(8), currency: 'EUR' });
    await admin.get(CREATE_DEPOT, { input: { name: 'Store', location: DEPOT } });
    await admin.get(create('VehicleType'), { input: { name: 'Van', count: 3, fixedCost: '10', costPerKm: '2' } });
    const tokens = new Map<string | null, string>([[null, ADMIN_TOKEN]]);
    for (const name of ['Driver 1', 'Driver 2']) {
      const { token, driver } = await admin.get(CREATE_DRIVER, { input: { name, maxTasks: 2 } });
      const trip = { destination: northOfDepot(0.04), window: { until: inMinutes(180) } };
      await connect(url, token).get(ANNOUNCE_TRIP, { input: trip });
      tokens.set(driver.id, token);
    }

    /** Repeats the call until some process answers it, and says whether it was taken. */
    async function send(driverId: string | null, query: string, variables: object): Promise<boolean> {
      const client = connect((await api.current()).url, tokens.get(driverId));
      const answer = await sendUntilAnswered(client, query, variables).catch(() => undefined);
      if (!answer) return send(driverId, query, variables);
      expect(['ok', 'CONFLICT', 'NOT_FOUND'], JSON.stringify(answer.reply)).toContain(codeOf(answer.reply));
      return !answer.reply.errors;
    }

    const acknowledged = new Set<string>();
    let keys = 0;
    function tell(driverId: string | null, id: string, story: string[]) {
      const now = Date.now();
      return story.flatMap((query, i) => {
        const args = { id, key: `report ${++keys}`, at: new Date(now - story.length + i).toISOString() };
        return [1, 2].map(async () => (await send(driverId, query, args)) && acknowledged.add(args.key));
      });
    }

    function order(wave: number) {
      const inputs = [0.03, 0.02, -0.02, -0.03, -0.04].map((north, i) => {
        const location = { ...northOfDepot(north), lng: DEPOT.lng + (random() - 0.5) * 0.01 };
        return taskInput(`T${wave}.${i}`, { location, fallbackCost: '60', ...due(0, 180) });
      });
      return send(null, CREATE_TASKS, { inputs });
    }

    /** Until the last orders are planned, each job keeps a parcel aboard, so that plans meet vehicles on the road. */
    async function drive(isLastWavePlanned: boolean) {
      const ahead = { status: 'PLANNED' } as const;
      const jobs = await db.job.findMany({
        where: { tasks: { some: ahead } },
        include: {
          offer: true,
          tasks: { where: ahead, include: { task: true }, orderBy: { offStop: { position: 'asc' } } },
        },
      });
      const isFirstOffer = (await db.offer.count({ where: { answeredAt: { not: null } } })) === 0;
      const calls = jobs.flatMap(({ id, driverId, offer, tasks: [next, ...rest] }): Promise<unknown>[] => {
        if (offer?.status === 'PENDING')
          return [send(offer.driverId, isFirstOffer || random() < 0.7 ? ACCEPT : DECLINE, { id })];
        if (rest.length === 0 && !isLastWavePlanned)
          return next.pickedUpAt ? [] : tell(driverId, next.taskId, [PICK_UP]);
        const fails = !isLastWavePlanned && next.task.failures === 0 && random() < 0.4;
        return tell(driverId, next.taskId, fails ? [PICK_UP, FAIL, RETURN] : [PICK_UP, DELIVER]);
      });
      // A return that overtook its pickup has been refused, and its driver reports it again.
      const left = await db.task.findMany({ where: { status: 'OPEN', whereabouts: 'ABOARD' } });
      await Promise.all([...calls, ...left.flatMap(({ id }) => tell(null, id, [RETURN]))]);
    }

    const isPlanned = async (wave: number) =>
      (await db.jobTask.count({ where: { task: { reference: { startsWith: `T${wave}.` } } } })) > 0;
    // A hurried plan may use vans alone, so one parcel goes to a driver by hand, for the ledger to have entries.
    const byHand = taskInput('H', { location: northOfDepot(0.01), fallbackCost: '60', ...due(0, 180) });
    await send(null, CREATE_TASKS, { inputs: [byHand] });
    const { id: taskId } = await db.task.findFirstOrThrow();
    await send(null, ASSIGN, { input: { driverId: [...tokens.keys()].at(-1), taskIds: [taskId], pay: '20' } });
    await storeSettings(db, { automatic });
    await order(1);
    for (let wave = 1; wave < WAVES || (await db.task.count({ where: { status: { not: 'DELIVERED' } } })) > 0; ) {
      site.signal.throwIfAborted();
      const isNext = wave < WAVES && (await isPlanned(wave));
      await Promise.all([drive(await isPlanned(WAVES)), isNext && order(++wave)]);
      await auditDay(db);
      // The least interval between two plans is a minute.
      await db.dispatchRun.updateMany({ where: { status: { not: 'PLANNING' } }, data: { createdAt: inMinutes(-6) } });
      await delay(200);
    }

    await auditDay(db);
    expect([api.lives.length, worker.lives.length]).toEqual([3, 3]);
    expect((await db.report.findMany()).map(({ key }) => key).sort()).toEqual([...acknowledged].sort());
    expect(await db.ledgerEntry.count()).toBeGreaterThan(0);
    expect([...api.lives, ...worker.lives].flatMap(({ logs }) => logs.filter(({ err }) => err))).toEqual([]);
  });
}
