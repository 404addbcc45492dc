import type { VroomInput, VroomOutput, VroomTask, VroomWindow } from '../../src/importers/vroom/format.ts';
import type { Plan, Problem, Task, VehicleType, Window } from '../../src/solver/index.ts';
import { legBetween } from '../../src/solver/verifier/leg.ts';
import { planOf, shiftOf, type Visit } from './tours.ts';

/** VROOM takes whole numbers. Tenths hold Solomon's truncated distances and the road minutes exactly. */
const SCALE = 10;
const NEVER = 2 ** 32 - 1;
/** Idle vehicles slow VROOM down, so an unlimited fleet has as many as Solomon's. No plan of the suites needs more. */
const AMPLE_FLEET = 25;

function scaled(value: number): number {
  const whole = Math.round(SCALE * value);
  if (Math.abs(whole - SCALE * value) < 1e-6) return whole;
  throw new Error(`VROOM would get another problem than crowdship, since ${value} is not a number of tenths.`);
}

function scaledWindow([earliest, latest]: Window = [0, null]): VroomWindow {
  return [scaled(earliest), latest === null || latest === Infinity ? NEVER : scaled(latest)];
}

function onlyVehicle({ fleet = [], depots, drivers = [], bids = [] }: Problem): VehicleType {
  if (fleet.length === 1 && depots.length === 1 && drivers.length + bids.length === 0) return fleet[0];
  throw new Error('VROOM is given only problems with one depot, one type of vehicle, and no drivers or bids.');
}

/** A job or a shipment for each task, with the task's position as its id. */
export function toVroom(problem: Problem): VroomInput {
  const { tasks, travel, depots } = problem;
  const vehicle = onlyVehicle(problem);
  const { count = AMPLE_FLEET, capacity, fixedCost = 0, distanceCost = 1 } = vehicle;
  const { earliest, latest } = shiftOf(problem, { vehicle });
  const places = [depots[0].location];
  const step = (
    { location, service = 0, window }: Pick<Task, 'location' | 'service' | 'window'>,
    id: number,
  ): VroomTask => ({
    id,
    location_index: places.push(location) - 1,
    service: scaled(service),
    time_windows: [scaledWindow(window)],
  });
  const amount = ({ load = 0 }: Task): number[] => [scaled(load)];
  const jobs = tasks.flatMap((task, id) => (task.pickup ? [] : { ...step(task, id), delivery: amount(task) }));
  const shipments = tasks.flatMap((task, id) =>
    task.pickup ? { amount: amount(task), pickup: step(task.pickup, id), delivery: step(task, id) } : [],
  );
  const legs = places.map((from) => places.map((to) => legBetween(travel, from, to)));
  const durations = legs.map((row) => row.map(({ duration }) => scaled(duration)));
  const costs = legs.map((row) => row.map(({ distance }) => scaled(distanceCost * distance)));
  const vehicles = Array.from({ length: Math.min(count, tasks.length) }, (_, id) => ({
    id,
    start_index: 0,
    end_index: 0,
    capacity: [capacity === undefined ? NEVER : scaled(capacity)],
    time_window: scaledWindow([earliest, latest]),
    costs: { fixed: scaled(fixedCost) },
  }));
  return { vehicles, ...(jobs.length > 0 ? { jobs } : { shipments }), matrices: { car: { durations, costs } } };
}

export function fromVroom(problem: Problem, { summary, routes }: VroomOutput, seconds: number): Plan {
  const owner = { vehicle: onlyVehicle(problem) };
  const tours = routes.map(({ steps }) => ({
    owner,
    // A route's start and end have no id.
    visits: steps.flatMap(({ type, id }): Visit[] =>
      id === undefined ? [] : [{ kind: type === 'pickup' ? 'pickup' : 'delivery', task: problem.tasks[id] }],
    ),
  }));
  return planOf(problem, tours, summary.cost / SCALE, seconds);
}
