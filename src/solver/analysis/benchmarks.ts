// Problems by the recipes of the papers.
import { grouped } from '../documents/checks/wording.ts';
import { DRIVER_CLASSES } from '../documents/driver-classes.ts';
import { InputError } from '../documents/input-error.ts';
import type { Bid, BidKind, Driver, Facility, Location, Problem, Task } from '../documents/problem.ts';
import { createRandom, type Random } from '../documents/random.ts';
import { feasibleBids } from './suggest-bids.ts';

export interface BenchmarkOptions {
  tasks: number;
  drivers: number;
  seed: number;
  /** `mixed` has the three classes in equal numbers. */
  driverClass: 1 | 2 | 3 | 'mixed';
}

/** Uniform in [-5, 5]², to a tenth of a metre. */
function randomLocation(random: Random): Location {
  const coordinate = (): number => Math.round(random() * 1e5 - 5e4) / 1e4;
  return { x: coordinate(), y: coordinate() };
}

/** A problem by the recipe of Çınar et al., section 5.1: customers of one store take parcels along on their way home. */
export function bundleOffersBenchmark({ tasks, drivers, seed, driverClass }: BenchmarkOptions): Problem {
  // With a stream each, a smaller problem is the first tasks and drivers of a larger one, as in the paper.
  const taskRandom = createRandom(2 * seed);
  const driverRandom = createRandom(2 * seed + 1);

  function drawTask(_: unknown, i: number): Task {
    const location = randomLocation(taskRandom);
    return { id: `t${i + 1}`, location, load: 10 + Math.floor(21 * taskRandom()), fallbackCost: 4.95 };
  }

  function drawDriver(_: unknown, i: number): Driver {
    const acceptance = DRIVER_CLASSES[driverClass === 'mixed' ? i % DRIVER_CLASSES.length : driverClass - 1];
    return { id: `d${i + 1}`, destination: randomLocation(driverRandom), capacity: 100, acceptance: { ...acceptance } };
  }

  return {
    model: 'bundle-offers',
    travel: { kind: 'euclidean' },
    depots: [{ id: 'store', location: { x: 0, y: 0 } }],
    tasks: Array.from({ length: tasks }, drawTask),
    drivers: Array.from({ length: drivers }, drawDriver),
  };
}

/** The depots and tasks of a problem with the fleet and the pool of Torres et al., table 2, in place of its own fleet. */
export function crowdPoolBaseCase({ travel, depots, tasks }: Problem): Problem {
  return {
    model: 'crowd-pool',
    travel,
    depots,
    tasks,
    fleet: [{ id: 'van', capacity: 200, fixedCost: 100, distanceCost: 2 }],
    pool: { capacity: 100, fixedCost: 50, distanceCost: 1, penalty: 2, supply: { size: 100, probability: 0.05 } },
  };
}

/** Full or half: first of the pickup and delivery bids, then of the request bids. */
export const BID_SIZES = ['FF', 'FH', 'HF', 'HH'] as const;

export interface BidBenchmarkOptions {
  size: (typeof BID_SIZES)[number];
  seed: number;
  radius: number;
  vehicles: number;
}

/** Bids a request, at full size. */
const FULL_SHARES = { handover: 1.2, request: 0.2 };
/** The side of the square in which customers and bidders live. */
const SIDE = 50;
/** After this many bidders in a row without a bid, the radius is taken to allow none. */
const MOST_DRAWS = 20_000;

const FACILITIES: Facility[] = [
  { id: 'f1', location: { x: 12.5, y: 12.5 } },
  { id: 'f2', location: { x: 12.5, y: 37.5 } },
  { id: 'f3', location: { x: 37.5, y: 37.5 } },
  { id: 'f4', location: { x: 37.5, y: 12.5 } },
];

function pick<Entry>(entries: Entry[], random: Random): Entry {
  return entries[Math.floor(random() * entries.length)];
}

/** Draws bidders until one has a bid of this kind, and takes one of theirs. */
function drawBid(problem: Problem, kind: BidKind, radius: number, random: Random): Bid {
  const capacity = problem.fleet?.[0].capacity;
  for (let draw = 0; draw < MOST_DRAWS; draw++) {
    const location = { x: SIDE * random(), y: SIDE * random() };
    const bidder = { id: 'bidder', location, radius, capacity, rate: 0.5 + 0.5 * random() };
    const { bids } = feasibleBids(problem, bidder, { kinds: [kind], limit: Infinity });
    if (bids.length === 0) continue;
    // There are far more pairs than single tasks, so the number of tasks is drawn first.
    const count = pick([...new Set(bids.map(({ taskIds }) => taskIds.length))], random);
    return pick(
      bids.filter(({ taskIds }) => taskIds.length === count),
      random,
    );
  }
  const tried = `none of ${grouped(MOST_DRAWS)} bidders in the square from 0, 0 to ${SIDE}, ${SIDE}`;
  const message = `${tried} can make a ${kind} bid within a radius of ${radius}. Try a larger one.`;
  throw new InputError([{ path: 'radius', message }]);
}

/** Adds facilities and random bids to one of Ropke and Cordeau's problems, as Su et al. do in section 5.1. */
export function bidSelectionBenchmark(
  requests: Problem,
  { size, seed, radius, vehicles }: BidBenchmarkOptions,
): Problem {
  const fleet = [{ id: 'van', count: vehicles, capacity: requests.fleet?.[0].capacity }];
  const problem: Problem = { ...requests, fleet, facilities: structuredClone(FACILITIES) };
  const countOf = (share: number, letter: string): number =>
    Math.round((letter === 'F' ? share : share / 2) * problem.tasks.length);
  const kinds: BidKind[] = [
    ...Array.from({ length: countOf(FULL_SHARES.handover, size[0]) }, (_, i) => (i % 2 ? 'delivery' : 'pickup')),
    ...Array<BidKind>(countOf(FULL_SHARES.request, size[1])).fill('request'),
  ];
  const random = createRandom(seed);
  const bids = kinds.map((kind, i) => {
    // Each bid has a bidder of its own, so none needs a driver.
    const { driverId: _, ...bid } = drawBid(problem, kind, radius, random);
    return { ...bid, id: `b${i + 1}` };
  });
  return { ...problem, bids };
}
