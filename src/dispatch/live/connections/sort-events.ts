import { type Database, transact } from '../../../adapters/database.ts';
import { type Bookmark, type EventBatch, readEventsSince } from '../../../adapters/event-log.ts';
import { byTopic } from '../../../adapters/event-topics.ts';

/** Moves the bookmark and fills the inboxes in one statement. Returns false if another relay has moved it first. */
async function fillInboxes(db: Database, from: Bookmark, { events, bookmark }: EventBatch): Promise<boolean> {
  const sorted = [...byTopic(events)].flatMap(([topic, ofTopic]) =>
    ofTopic.map(({ id, createdAt, ...event }) => ({ topic, id, event })),
  );
  const moved = await transact(
    db,
    (tx) => tx.$queryRaw<unknown[]>`
      WITH moved AS (UPDATE "RelayBookmark" SET bookmark = ${bookmark} WHERE bookmark = ${from} RETURNING id),
      sorted AS (
        SELECT * FROM jsonb_to_recordset(${JSON.stringify(sorted)}::text::jsonb) AS (topic text, id bigint, event jsonb)
      ),
      listeners AS (
        SELECT id, topics, since::pg_snapshot FROM "Subscription"
        WHERE topics && ARRAY(SELECT DISTINCT topic FROM sorted) AND EXISTS (SELECT FROM moved) FOR KEY SHARE
      ),
      filled AS (
        INSERT INTO "UnreadEvent" ("subscriptionId", "eventId", event)
        SELECT listener.id, sorted.id, sorted.event
        FROM (SELECT id, since, unnest(topics) AS topic FROM listeners) listener
        JOIN sorted USING (topic) JOIN "Event" logged ON logged.id = sorted.id
        -- The pool's one event stands for others too, which may have committed later.
        WHERE topic = 'pool' OR NOT pg_visible_in_snapshot(logged."transactionId", listener.since)
      )
      SELECT id FROM moved`,
  );
  return moved.length > 0;
}

/** Puts every event that has committed into the inboxes of the stored subscriptions to its topics, exactly once. */
export async function sortEvents(db: Database): Promise<void> {
  for (;;) {
    // Before the first subscription there is no bookmark, and nobody to tell.
    const last = await db.relayBookmark.findFirst();
    if (!last) return;
    const batch = await readEventsSince(db, last.bookmark);
    // A relay that got in first may have read before the latest of these committed.
    if (batch.events.length === 0 || (await fillInboxes(db, last.bookmark, batch))) return;
  }
}
