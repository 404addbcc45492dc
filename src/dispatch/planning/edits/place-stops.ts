// Finds where a stop goes, and with a delivery the pickup or the load that it needs.
import type { Task } from '../../../generated/prisma/client.ts';
import { DispatchError } from '../../common/errors.ts';
import { greatCircleKm, type Place, pickupOf } from '../../common/places.ts';
import type { WantedStop } from '../../work/jobs/draft-revision.ts';
import { payAfter } from '../../work/jobs/revise-job.ts';
import { isLoaded, stopsAhead, stopsVisited } from '../../work/jobs/stops-ahead.ts';
import { endOf, startOf } from '../../work/jobs/time-ahead.ts';
import { entryOf } from '../../work/routes/journeys.ts';
import { type JobEdit, type Trial, tryOrder, withBreaksKept } from './job-edit.ts';

export type PlacedStop = WantedStop & Place;

/** Before this stop, at the end, or wherever is best. */
export type Slot = PlacedStop | 'last' | undefined;

/** Of the places for a delivery together with a pickup or a new load, only those that add the least distance are timed. */
const PAIRS_TRIED = 200;
/** On a longer job, only the places beside the nearest stops are tried, so that a preview stays quick. */
const SLOTS_TRIED = 100;
const DEPOTS_TRIED = 3;
const BREAKS_REPLACED = 8;

export function isForbidden({ findings }: Trial): boolean {
  return findings.some(({ forbids }) => forbids);
}

function scoreOf(trial: Trial, ignored?: string): number[] {
  const findings = trial.findings.filter(({ rule }) => rule !== ignored);
  const forbidding = findings.filter(({ forbids }) => forbids);
  const lateness = findings.reduce((sum, { forbids, excess }) => sum + (forbids ? 0 : excess), 0);
  const figures = [forbidding.length, lateness, Number(payAfter(trial)), trial.distance, trial.span];
  return figures.map((figure) => Math.round(1000 * figure));
}

/** Keeps the order given among equals. */
function ranked(trials: Trial[], ignored?: string): Trial[] {
  const scored = trials.map((trial) => ({ trial, score: scoreOf(trial, ignored) }));
  scored.sort((a, b) => a.score.map((figure, i) => figure - b.score[i]).find(Boolean) ?? 0);
  return scored.map(({ trial }) => trial);
}

/** Breaks the fewest rules, then is least late, then cheapest. CONFLICT if in each of them a task is never loaded. */
export function bestOf(edit: JobEdit, orders: WantedStop[][]): Trial {
  let refusal: unknown;
  const trials = orders.flatMap((order) => {
    try {
      return tryOrder(edit, order);
    } catch (error) {
      if (!(error instanceof DispatchError)) throw error;
      refusal = error;
      return [];
    }
  });
  if (trials.length === 0) throw refusal;
  const leading = ranked(trials, 'breaks').slice(0, BREAKS_REPLACED);
  return ranked([...leading.map((trial) => withBreaksKept(edit, trial)), ...trials])[0];
}

function indexesOf(stops: PlacedStop[], slot: Slot, place: Place): number[] {
  if (slot !== undefined) return [slot === 'last' ? stops.length : stops.indexOf(slot)];
  const km = stops.map((stop) => greatCircleKm(stop, place));
  const nearness = (at: number): number => Math.min(km[at - 1] ?? 0, km[at] ?? 0);
  const nearest = [...stops.keys(), stops.length].sort((a, b) => nearness(a) - nearness(b)).slice(0, SLOTS_TRIED);
  return nearest.sort((a, b) => a - b);
}

/** The orders in which one stop is put in, or moved, and nothing else changes. */
export function ordersWith(given: PlacedStop[], stop: PlacedStop, slot: Slot): PlacedStop[][] {
  const stops = given.filter((other) => other !== stop);
  return indexesOf(stops, slot, stop).map((at) => stops.toSpliced(at, 0, stop));
}

/** Whether the task is on the vehicle already. */
export function isAboard({ job }: JobEdit, taskId: string): boolean {
  const ride = job.tasks.find((other) => other.taskId === taskId && other.status === 'PLANNED');
  return ride !== undefined && isLoaded(ride, stopsAhead(job));
}

/** The stops at which the task could go on, if it does not join a load that is made anyway. */
function sourcesOf(edit: JobEdit, task: Task, stops: PlacedStop[]): PlacedStop[] {
  const { id: taskId, atFacilityId: facilityId } = task;
  const stored = stops.find((stop) => stop.kind === 'PICKUP' && stop.taskId === taskId);
  const facility = facilityId ? edit.records.facilities.get(facilityId) : undefined;
  const sender = facility ?? pickupOf(task);
  if (stored?.facilityId) return [stored];
  if (sender) return [{ ...stored, kind: 'PICKUP', taskId, facilityId, lat: sender.lat, lng: sender.lng }];
  const { depotIds } = entryOf(edit.tasks, taskId);
  const misfit = (id: string): number =>
    Number(depotIds?.includes(id) === false) + Number(edit.carrier.vehicle.loadDepotIds?.includes(id) === false);
  return [...edit.records.depots.values()]
    .filter(({ cancelledAt }) => !cancelledAt)
    .sort((a, b) => misfit(a.id) - misfit(b.id) || greatCircleKm(a, task) - greatCircleKm(b, task))
    .slice(0, DEPOTS_TRIED)
    .map(({ id, lat, lng }) => ({ kind: 'LOAD', depotId: id, lat, lng }));
}

function ordersWithBoth(
  { job }: JobEdit,
  stops: PlacedStop[],
  [source, sourceSlot]: [PlacedStop, Slot],
  [delivery, deliverySlot]: [PlacedStop, Slot],
): PlacedStop[][] {
  const here = stopsVisited(job).at(-1) ?? startOf(job);
  function addedKm(at: number, ...places: Place[]): number {
    const [from, to] = [stops[at - 1] ?? here, stops[at] ?? endOf(job)];
    const path = to ? [from, ...places, to] : [from, ...places];
    return path
      .slice(1)
      .reduce((km, place, i) => km + greatCircleKm(path[i], place), to ? -greatCircleKm(from, to) : 0);
  }
  const offs = indexesOf(stops, deliverySlot, delivery).map((off) => ({ off, km: addedKm(off, delivery) }));
  const pairs = indexesOf(stops, sourceSlot, source).flatMap((on) => {
    const [alone, together] = [addedKm(on, source), addedKm(on, source, delivery)];
    return offs.flatMap(({ off, km }) => (off < on ? [] : { on, off, km: on === off ? together : alone + km }));
  });
  // A parcel that is fetched just before its delivery takes up the least room, so each such place is tried.
  return pairs
    .sort((a, b) => a.km - b.km)
    .filter(({ on, off }, rank) => rank < PAIRS_TRIED || on === off)
    .map(({ on, off }) => stops.toSpliced(off, 0, delivery).toSpliced(on, 0, source));
}

/**
 * Puts a task's delivery and pickup into the stops, or moves them. With a slot given, the other stops stay as they are if
 * that breaks no rule.
 */
export function placeTask(
  edit: JobEdit,
  given: PlacedStop[],
  taskId: string,
  slots: { delivery?: Slot; pickup?: Slot },
): Trial {
  const task = entryOf(edit.records.tasks, taskId);
  const isOwn = (stop: PlacedStop): boolean =>
    stop.taskId === taskId && (stop.kind === 'PICKUP' || stop.kind === 'DELIVERY');
  const stored = given.find((stop) => isOwn(stop) && stop.kind === 'DELIVERY');
  const delivery = stored ?? { kind: 'DELIVERY', taskId, lat: task.lat, lng: task.lng };
  const isCollected = edit.job.tasks.some(
    (ride) => ride.taskId === taskId && given.some(({ id, kind }) => id === ride.onStopId && kind === 'COLLECT'),
  );
  if (isCollected || isAboard(edit, taskId)) return bestOf(edit, ordersWith(given, delivery, slots.delivery));

  const sources = sourcesOf(edit, task, given);
  const isFetched = sources[0]?.kind === 'PICKUP';
  const others = given.filter((stop) => !isOwn(stop));
  // A slot before one of the task's own stops is that before the next stop of another.
  const among = (slot: Slot): Slot =>
    typeof slot === 'object' ? (given.slice(given.indexOf(slot)).find((stop) => !isOwn(stop)) ?? 'last') : slot;
  const pickup = isFetched ? given.find((stop) => isOwn(stop) && stop.kind === 'PICKUP') : undefined;
  let plain = isFetched ? [] : ordersWith(others, delivery, among(slots.delivery));
  if (pickup)
    plain = slots.pickup ? ordersWith(given, pickup, slots.pickup) : ordersWith(given, delivery, slots.delivery);
  const loadsFirst = (order: PlacedStop[]): boolean =>
    order.slice(0, order.indexOf(delivery)).some((stop) => (pickup ? stop === pickup : stop.kind === 'LOAD'));
  plain = plain.filter(loadsFirst);
  if (plain.length > 0 && (slots.delivery ?? slots.pickup)) {
    const trial = bestOf(edit, plain);
    if (!isForbidden(trial)) return trial;
  }
  const withSource = sources.flatMap((source) =>
    ordersWithBoth(edit, others, [source, among(slots.pickup)], [delivery, among(slots.delivery)]),
  );
  return bestOf(edit, [...plain, ...withSource]);
}
