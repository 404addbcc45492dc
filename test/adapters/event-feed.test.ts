import { randomUUID } from 'node:crypto';
import pg from 'pg';
import { expect, it, onTestFinished } from 'vitest';
import { type ChangeEvent, recordEvents } from '../../src/adapters/event-log.ts';
import { startBackend } from '../support/backend.ts';
import { runSql } from '../support/sql.ts';

const OTHER_SESSIONS = 'FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()';

function offerEvent(driverId: string | null = null): ChangeEvent {
  return { kind: 'offer', subjectId: randomUUID(), status: 'PENDING', driverId };
}

async function beginWith(databaseUrl: string, { subjectId }: ChangeEvent) {
  const client = new pg.Client(databaseUrl);
  await client.connect();
  onTestFinished(() => client.end());
  await client.query('BEGIN');
  await client.query(`INSERT INTO "Event" (kind, "subjectId", status) VALUES ('offer', $1, 'PENDING')`, [subjectId]);
  return client;
}

it('delivers an event that commits after one with a higher id, and holds neither back', async () => {
  const { services, db, databaseUrl } = await startBackend();
  const inbox = await services.events.subscribe('offers');
  const [slow, quick, last] = [offerEvent(), offerEvent(), offerEvent()];

  const open = await beginWith(databaseUrl, slow);
  await recordEvents(db, [quick]);
  expect(await inbox.take()).toEqual([quick]);
  await open.query('COMMIT');
  expect(await inbox.take()).toEqual([slow]);
  await recordEvents(db, [last]);
  expect(await inbox.take()).toEqual([last]);
});

it('delivers only what commits on its topic after the subscription', async () => {
  const { services, db, databaseUrl } = await startBackend();
  const driverId = randomUUID();
  await recordEvents(db, [offerEvent(driverId)]);
  const own = await services.events.subscribe(`offers/${driverId}`);
  const all = await services.events.subscribe('offers');

  await (await beginWith(databaseUrl, offerEvent())).query('ROLLBACK');
  const events = [offerEvent(randomUUID()), offerEvent(driverId)];
  await recordEvents(db, events);
  expect(await own.take()).toEqual([events[1]]);
  expect(await all.take()).toEqual(events);
});

it('catches up and listens again after all its connections are cut', async () => {
  const { services, databaseUrl } = await startBackend();
  const listeners = () => runSql(databaseUrl, `SELECT pid ${OTHER_SESSIONS} AND query LIKE 'LISTEN%'`);
  const inbox = await services.events.subscribe('offers');
  await expect.poll(listeners).toHaveLength(1);

  await runSql(databaseUrl, `SELECT pg_terminate_backend(pid, 10000) ${OTHER_SESSIONS}`);
  const missed = offerEvent();
  await (await beginWith(databaseUrl, missed)).query('COMMIT');
  expect(await inbox.take()).toEqual([missed]);
  await expect.poll(listeners).toHaveLength(1);
});

it('ends a waiting subscriber when it closes', async () => {
  const { events } = (await startBackend()).services;
  const waiting = (await events.subscribe('offers')).take();
  await events.close();
  expect(await waiting).toBeUndefined();
  expect(events.subscriberCount()).toBe(0);
});
