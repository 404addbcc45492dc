import type { Lists } from '../../../solver/route/itinerary.ts';
import type { Relations } from '../../common/relations.ts';
import type { SolveRecord } from './solve-record.ts';
import { type StoredProblem, storedProblemOf } from './stored-problem.ts';

/** The lists of a stored problem by id, without its matrices. None of it changes once the solve has a plan. */
export type Geography = Lists;

/** A running solve is read every second, and on roads its problem has up to 60 MB. So the last few large ones are kept. */
const KEPT = { solves: 4, fromCharacters: 250_000 };

const kept = new Map<string, Geography>();
const known = new WeakMap<StoredProblem, Geography>();

function byId<Entry extends { id: string }>(entries?: Entry[] | null): Map<string, Entry> {
  return new Map(entries?.map((entry) => [entry.id, entry]));
}

function survey(solveId: string, stored: StoredProblem): Geography {
  const { depots, tasks, drivers, fleet, pool, facilities, bids } = stored.problem;
  const geography = {
    problem: { depots, pool },
    depots: byId(depots),
    tasks: byId(tasks),
    drivers: byId(drivers),
    fleet: byId(fleet),
    facilities: byId(facilities),
    bids: byId(bids),
  };
  known.set(stored, geography);
  if (stored.characters >= KEPT.fromCharacters) kept.set(solveId, geography);
  for (const oldest of [...kept.keys()].slice(0, -KEPT.solves)) kept.delete(oldest);
  return geography;
}

/** Answers at once where it can, which spares a promise for each of thousands of stops. */
export function withGeography<Value>(
  related: Relations,
  solve: SolveRecord,
  read: (geography: Geography) => Value,
): Value | Promise<Value> {
  const geography = kept.get(solve.id);
  if (geography) return read(geography);
  return storedProblemOf(related, solve).then((stored) => read(known.get(stored) ?? survey(solve.id, stored)));
}
