import type { Route, Stop } from '../../../documents/plan.ts';
import type { Bid, Depot, Task, VehicleType } from '../../../documents/problem.ts';
import type { Catalogue } from '../../../verifier/catalogue.ts';
import { TOLERANCE } from '../../../verifier/findings.ts';
import { type Call, drive, type Journey } from '../../../verifier/journey.ts';
import { roundTripFrom, vehicleCost } from '../../../verifier/vehicle-route.ts';
import { doorVisit, handoverVisit, type Visit } from '../visits.ts';

export interface RepairedStop extends Omit<Stop, 'kind'> {
  /** `via` is the place of a cancelled stop, which the vehicle drives past because the direct way is closed or too slow. */
  kind: Stop['kind'] | 'via';
  /** On a backup route's `pickup`: the parcel is loaded at this facility, not at its sender. */
  facilityId?: string;
}

export interface RepairedRoute extends Omit<Route, 'stops'> {
  stops: RepairedStop[];
  cost: number;
}

interface Step {
  stop: RepairedStop;
  call: Call;
}

export function plannedVisit(catalogue: Catalogue, { kind, taskId, bidId }: Stop): Visit {
  return kind === 'pickup' || kind === 'delivery'
    ? doorVisit(kind, catalogue.tasks.get(taskId as string) as Task)
    : handoverVisit(catalogue, catalogue.bids.get(bidId as string) as Bid);
}

function isVia({ stop }: Step): boolean {
  return stop.kind === 'via';
}

/** A failed pickup bid cancels its `collect` and its deliveries. Driving past one takes no service and no waiting. */
function stepsOf(catalogue: Catalogue, { stops }: Route, failed: ReadonlySet<string>): Step[] {
  const missing = new Set<Task>();
  return stops.map((stop) => {
    const visit = plannedVisit(catalogue, stop);
    if (visit.kind === 'collect' && failed.has(stop.bidId as string)) for (const task of visit.tasks) missing.add(task);
    if (!missing.has(visit.tasks[0])) return { stop, call: visit };
    return { stop: { ...stop, kind: 'via' }, call: { location: visit.location, window: [-Infinity, null] } };
  });
}

export function isOnTime(
  { distance, busyMinutes, atStops, atEnd }: Journey,
  { maxDuration = Infinity }: VehicleType,
): boolean {
  if (!Number.isFinite(distance + busyMinutes) || busyMinutes > maxDuration + TOLERANCE) return false;
  return [...atStops, atEnd].every(({ delay }) => delay <= TOLERANCE);
}

/** The cancelled stops, grouped where they follow each other. */
function viaRuns(steps: Step[]): Step[][] {
  const runs: Step[][] = [];
  for (const [i, step] of steps.entries()) {
    if (!isVia(step)) continue;
    if (i > 0 && isVia(steps[i - 1])) runs[runs.length - 1].push(step);
    else runs.push([step]);
  }
  return runs;
}

/**
 * Past every cancelled stop, a route takes the planned legs no later than planned, so it works. On a matrix it may not
 * work without them, and then only those go that can.
 */
function withFewVias(steps: Step[], works: (steps: Step[]) => boolean): Step[] {
  const direct = steps.filter((step) => !isVia(step));
  if (works(direct)) return direct;
  let kept = steps;
  for (const leaving of [...viaRuns(steps), ...steps.filter(isVia).map((step) => [step])]) {
    const fewer = kept.filter((step) => !leaving.includes(step));
    if (works(fewer)) kept = fewer;
  }
  return kept;
}

/** A route of a valid plan as it is driven once these bids have failed. Undefined if it has nothing left to do. */
export function shortenRoute(
  catalogue: Catalogue,
  route: Route,
  failed: ReadonlySet<string>,
): RepairedRoute | undefined {
  const vehicle = catalogue.fleet.get(route.fleetId as string) as VehicleType;
  const depot = catalogue.depots.get(route.depotId) as Depot;
  const journeyOf = (steps: Step[]): Journey =>
    drive(
      catalogue.problem.travel,
      roundTripFrom(depot, vehicle),
      depot,
      steps.map(({ call }) => call),
    );

  const planned = stepsOf(catalogue, route, failed);
  if (planned.every(isVia)) return undefined;
  const steps = withFewVias(planned, (fewer) => isOnTime(journeyOf(fewer), vehicle));
  const { distance, atStops } = journeyOf(steps);
  const stops = steps.map(({ stop }, i) => ({ ...stop, arrival: atStops[i].arrival, start: atStops[i].start }));
  const paid = stops.flatMap(({ bidId }) =>
    bidId === undefined || failed.has(bidId) ? [] : (catalogue.bids.get(bidId) ?? []),
  );
  const cost = paid.reduce((total, { price }) => total + price, vehicleCost(vehicle, distance));
  return { fleetId: vehicle.id, depotId: depot.id, stops, distance, cost };
}
