// The world moves while a solve runs. This finds the parts of its plan that still hold, and says why the others do not.
import type { Transaction } from '../../../adapters/database.ts';
import type { Bid } from '../../../solver/index.ts';
import { groupBy } from '../../common/group-by.ts';
import { minutesBetween } from '../../common/minutes.ts';
import type { Revision } from '../../work/jobs/draft-revision.ts';
import { freeVehicles, spanOfRoutes } from '../../work/routes/free-vehicles.ts';
import { entryOf } from '../../work/routes/journeys.ts';
import { readRouteStates, readyRevision, tasksLeft } from './changed-routes.ts';
import { type ReadyRoute, readyRoute } from './new-routes.ts';
import type { Omission } from './omissions.ts';
import { linkedParts, type Obstacle, type Part } from './plan-parts.ts';
import type { Publication } from './publication.ts';
import { needsOf, type Reservation, reserveRecords } from './reserve-records.ts';

type Ready = ReadyRoute | { revision: Revision } | { winner: Bid };

/** `taskIds` are those that it really carries. */
export type ReadyPart = Ready & { part: Part; taskIds: string[] };

function omissionOf(part: Part, reason: string): Omission {
  const { taskIds } = part;
  if (part.kind === 'bid') return { part: 'BID', bidId: part.bid.id, taskIds, reason };
  const routeId = part.kind === 'changed' ? part.seen.live.id : undefined;
  return { part: 'ROUTE', routeIndex: part.routeIndex, routeId, taskIds, reason };
}

/** Why these parts cannot all have a vehicle, if they cannot. */
function lackOfVehicles(parts: (Ready | Obstacle)[], { vehicles }: Reservation, start: Date): string | undefined {
  const routes = parts.flatMap((part) => ('fleetRoute' in part ? part.fleetRoute : []));
  for (const [typeId, own] of groupBy(routes, ({ fleetId }) => fleetId)) {
    const type = entryOf(vehicles, typeId);
    if (own.length > freeVehicles(type, spanOfRoutes(start, own))) {
      return `Too few vehicles of type "${type.name}" are free. The others have routes.`;
    }
  }
  return undefined;
}

/** Locks all that the plan uses. */
export async function siftPlan(
  tx: Transaction,
  publication: Publication,
  now: Date,
): Promise<{ ready: ReadyPart[]; omitted: Omission[] }> {
  const { parts, frame } = publication;
  const reservation = await reserveRecords(tx, publication, now);
  const { faults, tasks } = reservation;
  const states = await readRouteStates(tx, publication, now);
  const gone = new Map([...faults].filter(([id]) => tasks.has(id)));
  for (const part of parts) {
    const state = part.kind === 'changed' && states.get(part.seen.live.id);
    for (const id of state ? tasksLeft(part.seen, state) : []) {
      gone.set(id, `Task "${entryOf(tasks, id).reference}" has left its route since the solve.`);
    }
  }

  async function judge(part: Part): Promise<Ready | Obstacle> {
    const needs = Object.values(needsOf(publication, part)).flat();
    const fault = needs.find((id) => faults.has(id));
    if (fault) return { obstacle: entryOf(faults, fault) };
    if (part.kind === 'new') return readyRoute(publication, part, reservation, gone, minutesBetween(frame.start, now));
    if (part.kind === 'changed') {
      return readyRevision(tx, publication, part, { state: states.get(part.seen.live.id), faults, gone, now });
    }
    const lost = part.taskIds.find((id) => gone.has(id));
    return lost ? { obstacle: entryOf(gone, lost) } : { winner: part.bid };
  }

  const ready: ReadyPart[] = [];
  const omitted: Omission[] = [];
  for (const group of linkedParts(parts)) {
    const verdicts: (Ready | Obstacle)[] = [];
    for (const part of group) verdicts.push(await judge(part));
    const obstacles = verdicts.map((verdict) => ('obstacle' in verdict ? verdict.obstacle : undefined));
    const first = obstacles.find((obstacle) => obstacle);
    const shared = first
      ? `It shares tasks with work that does not hold. ${first}`
      : lackOfVehicles([...ready, ...verdicts], reservation, frame.start);
    for (const [i, part] of group.entries()) {
      if (shared) {
        omitted.push(omissionOf(part, obstacles[i] ?? shared));
        continue;
      }
      ready.push({ ...(verdicts[i] as Ready), part, taskIds: part.taskIds.filter((id) => !gone.has(id)) });
      const dropped = part.kind === 'bid' ? [] : (part.route?.stops ?? []).filter(({ kind }) => kind === 'delivery');
      for (const { taskId = '' } of dropped) {
        const reason = gone.get(taskId);
        if (reason) omitted.push({ ...omissionOf(part, reason), part: 'STOP', taskIds: [taskId] });
      }
    }
  }
  return { ready, omitted };
}
