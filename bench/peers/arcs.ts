import type { Location, Problem, Task } from '../../src/solver/index.ts';
import { legBetween } from '../../src/solver/verifier/leg.ts';
import { type Owner, shiftOf } from './tours.ts';

/** In place of a task's position: the depot at the start of an arc, or the route's end at its other. */
export const OUTSIDE = -1;

export interface Arc {
  from: number;
  to: number;
  cost: number;
  /** From the start of service at `from` to the arrival. */
  minutes: number;
}

/** The arcs of one driver, or of all the vehicles of one type. */
export interface Network {
  owner: Owner;
  count: number;
  capacity: number;
  maxTasks: number;
  leaves: number;
  dueBack: number;
  arcs: Arc[];
}

export const earliest = ({ window }: Task): number => window?.[0] ?? 0;
export const latest = ({ window }: Task): number => window?.[1] ?? Infinity;

/** The least minutes between the outside and each task, by way of any others: a matrix may hold short cuts. */
function quickest(tasks: number[], minutes: (from: number, to: number) => number): number[] {
  const least = tasks.map((task) => minutes(OUTSIDE, task));
  const open = new Set(tasks);
  while (open.size > 0) {
    const nearest = [...open].reduce((a, b) => (least[b] < least[a] ? b : a));
    open.delete(nearest);
    for (const task of open) least[task] = Math.min(least[task], least[nearest] + minutes(nearest, task));
  }
  return least;
}

/** Leaves out each arc that the windows or the capacity rule out. */
function networkOf(problem: Problem, owner: Owner): Network {
  const { tasks, travel, depots } = problem;
  const { origin, capacity = Infinity, maxTasks = Infinity } = 'driver' in owner ? owner.driver : owner.vehicle;
  const { end: destination, earliest: setsOut, latest: dueBack } = shiftOf(problem, owner);
  if (origin || !destination) throw new Error('The compact MIP needs drivers with a destination and no origin.');
  const leaves = Math.max(setsOut, depots[0].window?.[0] ?? 0);
  const rate = ('driver' in owner ? owner.driver.detourRate : owner.vehicle.distanceCost) ?? 1;
  const direct = legBetween(travel, depots[0].location, destination).distance;
  const fixedCost = 'driver' in owner ? -rate * direct : (owner.vehicle.fixedCost ?? 0);

  const arcOf = (from: number, to: number): Arc => {
    const ends: Location[] = [tasks[from]?.location ?? depots[0].location, tasks[to]?.location ?? destination];
    const { distance, duration } = legBetween(travel, ends[0], ends[1]);
    const cost = rate * distance + (from === OUTSIDE ? fixedCost : 0);
    return { from, to, cost, minutes: (tasks[from]?.service ?? 0) + duration };
  };
  const all = [...tasks.keys()];
  const out = quickest(all, (from, to) => arcOf(from, to).minutes);
  const back = quickest(all, (to, from) => arcOf(from, to).minutes);
  const ready = (i: number): number => (i === OUTSIDE ? leaves : Math.max(earliest(tasks[i]), leaves + out[i]));
  const due = (i: number): number => (i === OUTSIDE ? dueBack : Math.min(latest(tasks[i]), dueBack - back[i]));
  const load = (i: number): number => tasks[i]?.load ?? 0;
  const fits = ({ from, to, minutes }: Arc): boolean =>
    from !== to &&
    Number.isFinite(minutes) &&
    ready(from) + minutes <= due(to) + 1e-6 &&
    load(from) + load(to) <= capacity &&
    (maxTasks > 1 || from === OUTSIDE || to === OUTSIDE);

  const nodes = [OUTSIDE, ...all.filter((i) => ready(i) <= due(i) + 1e-6)];
  const arcs = nodes.flatMap((from) => nodes.map((to) => arcOf(from, to))).filter(fits);
  const count = 'driver' in owner ? 1 : (owner.vehicle.count ?? tasks.length);
  return { owner, count, capacity, maxTasks, leaves, dueBack, arcs };
}

export function networksOf(problem: Problem): Network[] {
  const { fleet = [], drivers = [] } = problem;
  const owners = [...fleet.map((vehicle) => ({ vehicle })), ...drivers.map((driver) => ({ driver }))];
  return owners.map((owner) => networkOf(problem, owner));
}
