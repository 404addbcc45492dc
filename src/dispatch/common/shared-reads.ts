import type { Database } from '../../adapters/database.ts';
import type { ChangeEvent, TaskProgress } from '../../adapters/event-log.ts';
import { createRelations, type Link, type Relations } from './relations.ts';
import type { Services } from './services.ts';

const shared = new WeakMap<Database, Relations>();

/** The loaders of all a process's subscriptions, so that one change costs the same few queries however many hear of it. */
export function sharedReads(services: Services): Relations {
  const relations = shared.get(services.db) ?? createRelations(services);
  shared.set(services.db, relations);
  return relations;
}

/** A link to records that may have been deleted. */
export function linkById<Row extends { id: string }>(
  find: (db: Database, query: { where: { id: { in: string[] } } }) => Promise<Row[]>,
): Link<Row | undefined> {
  return async (db, ids) => {
    const rows = await find(db, { where: { id: { in: [...new Set(ids)] } } });
    const byId = new Map(rows.map((row) => [row.id, row]));
    return ids.map((id) => byId.get(id));
  };
}

function revived({ failures, pickedUpAt, deliveredAt }: TaskProgress): object {
  return {
    failures,
    pickedUpAt: pickedUpAt && new Date(pickedUpAt),
    deliveredAt: deliveredAt && new Date(deliveredAt),
  };
}

/** Each event's record, with the event's status and progress. It may have moved on since, but a subscriber should hear of each step. */
export async function subjectsOf<Row extends { status: string }>(
  services: Services,
  link: Link<Row | undefined>,
  events: ChangeEvent[],
): Promise<Row[]> {
  const loader = sharedReads(services).follow(link);
  const rows = await Promise.all(events.map(({ subjectId }) => loader.load(subjectId)));
  return rows.flatMap((row, i) => {
    const { status, progress } = events[i];
    return row ? [{ ...row, status, ...(progress && revived(progress)) }] : [];
  });
}
