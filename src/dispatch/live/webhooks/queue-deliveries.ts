import { v7 as uuid } from 'uuid';
import { type Database, transact } from '../../../adapters/database.ts';
import { type LoggedEvent, progressEventIds, readEventsSince } from '../../../adapters/event-log.ts';
import { insertRows } from '../../../adapters/insert-rows.ts';
import type { Webhook } from '../../../generated/prisma/client.ts';
import { comparisonIdsAmong } from '../../planning/comparisons/comparison.ts';
import { eventTypeOf, isWanted } from './event-types.ts';
import { payloadsOf } from './payloads.ts';

/** Leaves out a solve's progress, and all of a comparison, which is no solve to a receiver. */
async function withoutNoise(db: Database, events: LoggedEvent[]): Promise<LoggedEvent[]> {
  const solveIds = new Set(events.filter(({ kind }) => kind === 'solve').map(({ subjectId }) => subjectId));
  const progress = await progressEventIds(db, [...solveIds]);
  const comparisons = await comparisonIdsAmong(db, [...solveIds]);
  return events.filter(({ id, subjectId }) => !progress.has(id) && !comparisons.has(subjectId));
}

/** Turns the events since the webhook's bookmark into deliveries, and moves the bookmark in the same transaction. */
export async function queueDeliveries(db: Database, { id, bookmark, eventTypes }: Webhook): Promise<void> {
  const batch = await readEventsSince(db, bookmark);
  if (batch.events.length === 0) return;
  const wanted = batch.events.filter((event) => isWanted(eventTypes, event));
  const events = await withoutNoise(db, wanted);
  const nextAttemptAt = new Date();
  const deliveries = (await payloadsOf(db, events)).map((payload, i) => {
    return { id: uuid(), webhookId: id, eventType: eventTypeOf(events[i]), payload, nextAttemptAt };
  });
  await transact(db, async (tx) => {
    // Of the sweeps that read from one bookmark, only the first finds it unmoved.
    const { count } = await tx.webhook.updateMany({ where: { id, bookmark }, data: { bookmark: batch.bookmark } });
    if (count > 0) await insertRows(tx, 'WebhookDelivery', deliveries);
  });
}
