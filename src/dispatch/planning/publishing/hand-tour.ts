// A dispatcher's tour keeps their order of tasks, and is timed by great circles. It may miss windows.
import type { Depot as DepotRecord, Task as TaskRecord } from '../../../generated/prisma/client.ts';
import type { Depot, Problem, Stop, Task, Window } from '../../../solver/index.ts';
import { windowInMinutes } from '../../common/minutes.ts';
import { catalogueOf, itineraryOf, journeyOf, type StopOutline, type Vehicle } from '../../work/routes/journeys.ts';

export interface HandTour {
  problem: Pick<Problem, 'model' | 'travel' | 'depots' | 'tasks'>;
  stops: Stop[];
  distance: number;
  span: number;
}

function tourTask(start: Date, task: TaskRecord): Task {
  const { id, lat, lng, serviceMinutes: service, pickupLat, pickupLng } = task;
  const delivery = { id, location: { lat, lng }, service, window: windowInMinutes(start, task) };
  if (pickupLat === null || pickupLng === null) return delivery;
  const window = windowInMinutes(start, { windowFrom: task.pickupWindowFrom, windowUntil: task.pickupWindowUntil });
  const location = { lat: pickupLat, lng: pickupLng };
  return { ...delivery, pickup: { location, window, service: task.pickupServiceMinutes ?? undefined } };
}

/** Sets out from the depot at `start` or when it opens. A task with a sender is fetched just before its delivery. */
export function handTour(
  start: Date,
  { id, lat, lng, window }: DepotRecord & { window?: Window },
  records: TaskRecord[],
  vehicle: Vehicle = {},
): HandTour {
  const depot: Depot = { id, location: { lat, lng }, window };
  const tasks = records.map((task) => tourTask(start, task));
  const problem: HandTour['problem'] = { model: 'mixed-fleet', travel: { kind: 'haversine' }, depots: [depot], tasks };
  const outline = tasks.flatMap(({ id: taskId, pickup }): StopOutline[] => [
    ...(pickup ? [{ kind: 'pickup' as const, taskId }] : []),
    { kind: 'delivery', taskId },
  ]);
  const itinerary = itineraryOf(catalogueOf(problem), { depotId: id, stops: outline }, vehicle);
  const { atStops, distance, span } = journeyOf(problem, itinerary);
  return {
    problem,
    stops: atStops.map(({ arrival, start }, i) => ({ ...outline[i], arrival, start })),
    distance,
    span,
  };
}
