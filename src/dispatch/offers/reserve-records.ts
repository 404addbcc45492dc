import type { Transaction } from '../../adapters/database.ts';
import { conflict, type DispatchError } from '../errors.ts';
import type { OfferDraft } from '../models/dispatch-model.ts';
import type { RecordVersions } from '../solves/open-records.ts';

/** When each reserved task or trip closes, by id; null if it never does. */
export type Deadlines = Map<string, Date | null>;

interface Reserved {
  id: string;
  windowUntil: Date | null;
}

const NAMES_SHOWN = 5;

function outdated(kind: string, names: string[]): DispatchError {
  const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : '';
  const list = names.slice(0, NAMES_SHOWN).join(', ') + more;
  return conflict(`These ${kind} have changed or run out of time since the solve: ${list}. Request a new solve.`);
}

function missingFrom(reserved: Reserved[], ids: string[]): string[] {
  const found = new Set(reserved.map(({ id }) => id));
  return ids.filter((id) => !found.has(id));
}

async function reserveTasks(tx: Transaction, ids: string[], versions: number[], now: Date): Promise<Reserved[]> {
  const reserved = await tx.$queryRaw<Reserved[]>`
    UPDATE "Task" task SET status = 'OFFERED', version = task.version + 1
    FROM unnest(${ids}::uuid[], ${versions}::int[]) AS planned (id, version)
    WHERE task.id = planned.id AND task.version = planned.version AND task.status = 'OPEN'
      AND (task."windowUntil" IS NULL OR task."windowUntil" > ${now})
    RETURNING task.id, task."windowUntil"`;
  if (reserved.length === ids.length) return reserved;
  const changed = await tx.task.findMany({ where: { id: { in: missingFrom(reserved, ids) } } });
  throw outdated(
    'tasks',
    changed.map(({ reference }) => `"${reference}"`),
  );
}

async function reserveTrips(tx: Transaction, ids: string[], versions: number[], now: Date): Promise<Reserved[]> {
  const reserved = await tx.$queryRaw<Reserved[]>`
    UPDATE "Trip" trip SET version = trip.version + 1
    FROM unnest(${ids}::uuid[], ${versions}::int[]) AS planned (id, version)
    WHERE trip.id = planned.id AND trip.version = planned.version
      AND (trip."windowUntil" IS NULL OR trip."windowUntil" > ${now})
    RETURNING trip.id, trip."windowUntil"`;
  if (reserved.length === ids.length) return reserved;
  throw outdated('trips', missingFrom(reserved, ids));
}

/**
 * Takes the drafts' tasks and trips, provided that they are as the solve saw them and their windows are still open.
 * Raising their versions outdates every other plan that uses them.
 */
export async function reserveRecords(
  tx: Transaction,
  drafts: OfferDraft[],
  versions: RecordVersions,
  now: Date,
): Promise<Deadlines> {
  const taskIds = drafts.flatMap((draft) => draft.taskIds);
  const taskVersions = taskIds.map((id) => versions.tasks[id]);
  const trips = drafts.map(({ driverId }) => versions.trips[driverId]);
  const tripIds = trips.map(({ id }) => id);
  const tripVersions = trips.map(({ version }) => version);
  const reserved = [
    ...(await reserveTasks(tx, taskIds, taskVersions, now)),
    ...(await reserveTrips(tx, tripIds, tripVersions, now)),
  ];
  return new Map(reserved.map(({ id, windowUntil }) => [id, windowUntil]));
}
