import { expect, it } from 'vitest';
import { createRandom } from '../../../src/solver/documents/random.ts';
import { type Bid, type Bidder, type Problem, parseProblem, suggestBids } from '../../../src/solver/index.ts';
import { at, parcel, relay } from '../../support/bid-problems.ts';
import { forSeeds } from '../oracle/property.ts';

const BIKE: Bidder = { id: 'bike', location: at(0), radius: 10, rate: 0.5 };

function street(...tasks: Problem['tasks']): Problem {
  return { ...relay(), tasks, bids: [] };
}

it('prices each kind by the round trip, with its release or due time', () => {
  const task = parcel('a', 2, 6, {
    window: [0, 60],
    service: 1,
    pickup: { location: at(2), window: [15, 30], service: 3 },
  });
  const common = { driverId: 'bike', taskIds: ['a'] };
  expect(suggestBids(street(task), { ...BIKE, window: [5, 50] })).toEqual({
    truncated: false,
    bids: [
      { ...common, id: 'bike-1', kind: 'request', price: 6 },
      { ...common, id: 'bike-2', kind: 'pickup', price: 10, facilityId: 'locker', time: 15 + 3 + 8 },
      { ...common, id: 'bike-3', kind: 'delivery', price: 10, facilityId: 'locker', time: 50 - 6 - 1 - 4 },
    ],
  });
});

it('takes a longer order where the shortest is late', () => {
  const early = parcel('early', 8, 99, { pickup: { location: at(8), window: [0, 8] } });
  const late = parcel('late', 2, 99, { pickup: { location: at(2), window: [10, 20] } });
  const pair = suggestBids(street(late, early), BIKE).bids.find(({ taskIds }) => taskIds.length === 2);
  expect(pair).toMatchObject({ taskIds: ['early', 'late'], price: (8 + 6 + 8 + 10) / 2, time: 22 });
});

it('gives bids that can be added to the problem, again and again', () => {
  const problem = relay();
  for (let round = 0; round < 2; round++) problem.bids.push(...suggestBids(problem, BIKE).bids);
  expect(parseProblem(problem).bids?.length).toBe(3 + 2 * (1 + 3 + 3));
});

it('keeps the cheapest bids within the limit, and says so', () => {
  expect(suggestBids(relay(), BIKE, { limit: 1 })).toMatchObject({
    bids: [{ kind: 'request', price: 3 }],
    truncated: true,
  });
});

it('bounds its work among thousands of tasks, and starts with the nearest', () => {
  const tasks = Array.from({ length: 5000 }, (_, i) => parcel(`t${i}`, 9 - i / 1000, 99));
  const { bids, truncated } = suggestBids(street(...tasks), { ...BIKE, maxTasks: 6 });
  expect([bids.length, truncated]).toEqual([1000, true]);
  expect(bids[0].taskIds).toHaveLength(6);
  expect(bids[0].taskIds).toContain('t4999');
});

it.each([
  [{ radius: -1 }, 'bidder.radius: -1 is below the minimum of 0.'],
  [{ maxTasks: 7 }, 'bidder.maxTasks: 7 is above the maximum of 6.'],
  [{ location: { index: 0 } }, 'bidder.location.x: is missing.'],
  [{ capacty: 1 }, 'bidder.capacty: is not a known field. Did you mean "capacity"?'],
])('refuses a bidder with %j', (fields, message) => {
  expect(() => suggestBids(relay(), { ...BIKE, ...fields })).toThrow(message);
});

/** Whole minutes on a lopsided matrix with holes. Place 0 is the bidder's home, and 1 and 2 are facilities. */
function randomCase(seed: number) {
  const random = createRandom(seed);
  const upTo = (most: number) => Math.floor(random() * (most + 1));
  const matrix = () =>
    Array.from({ length: 11 }, (_, a) =>
      Array.from({ length: 11 }, (_, b) => (a === b ? 0 : random() < 0.15 ? null : 1 + upTo(11))),
    );
  const door = (index: number, opens = upTo(25)) => ({
    location: { index },
    service: upTo(3),
    window: [opens, opens + upTo(30)] as [number, number],
  });
  const travel = { kind: 'matrix' as const, distances: matrix(), durations: matrix() };
  const tasks = [0, 1, 2, 3].map((i) => ({ id: `t${i}`, load: 1 + upTo(2), ...door(3 + i), pickup: door(7 + i) }));
  const facilities = [1, 2].map((index) => ({ id: `f${index}`, location: { index } }));
  const bidder = {
    id: 'bike',
    location: { index: 0 },
    radius: 9,
    rate: 2,
    capacity: 6,
    maxTasks: 3,
    window: [upTo(5), 40 + upTo(30)] as [number, number],
  };
  return {
    problem: {
      model: 'bid-selection' as const,
      travel,
      depots: [{ id: 'depot', location: { index: 0 } }],
      tasks,
      facilities,
    },
    bidder,
  };
}

const keyOf = ({ kind, taskIds, facilityId }: Omit<Bid, 'id' | 'price'>) =>
  `${kind} ${taskIds.toSorted()} ${facilityId}`;

/** Drives every sequence of tasks, and finds a due time by trying each minute. */
function everyBid({ problem: { travel, tasks, facilities }, bidder }: ReturnType<typeof randomCase>) {
  type Place = { location: { index: number }; window?: number[]; service?: number };
  const way = (a: number, b: number) => travel.distances[a][b] ?? Infinity;
  function walk(places: Place[]) {
    let [here, clock, length, lastStart] = [0, bidder.window[0], 0, 0];
    for (const {
      location: { index },
      window = [0, 999],
      service = 0,
    } of [...places, bidder] as Place[]) {
      clock = Math.max(window[0], clock + (travel.durations[here][index] ?? Infinity));
      length += way(here, index);
      if (clock > window[1] || length === Infinity || Math.min(way(0, index), way(index, 0)) > bidder.radius)
        return undefined;
      if (index !== 0) lastStart = clock;
      [here, clock] = [index, clock + service];
    }
    return { price: bidder.rate * length, lastStart };
  }
  const best: Record<string, { price: number; time?: number }> = {};
  function offer(key: string, price: number | undefined, time: number | undefined, sign: number) {
    if (price === undefined) return;
    if (!best[key] || (price - best[key].price || sign * ((time ?? 0) - (best[key].time ?? 0))) < 0)
      best[key] = { price, time };
  }
  function extend(order: typeof tasks) {
    if (order.length > bidder.maxTasks || order.reduce((load, task) => load + task.load, 0) > bidder.capacity) return;
    const taskIds = order.map(({ id }) => id);
    if (order.length === 1)
      offer(keyOf({ kind: 'request', taskIds }), walk([order[0].pickup, order[0]])?.price, undefined, 0);
    for (const { id: facilityId, location } of facilities) {
      const inward = walk([...order.map(({ pickup }) => pickup), { location }]);
      offer(keyOf({ kind: 'pickup', taskIds, facilityId }), inward?.price, inward?.lastStart, 1);
      for (let due = 0; due <= bidder.window[1]; due++) {
        offer(
          keyOf({ kind: 'delivery', taskIds, facilityId }),
          walk([{ location, window: [due, 999] }, ...order])?.price,
          due,
          -1,
        );
      }
    }
    for (const task of tasks) if (!order.includes(task)) extend([...order, task]);
  }
  for (const task of tasks) extend([task]);
  return best;
}

it('agrees with brute force on matrices with holes', async () => {
  const sizes = new Set<string>();
  await forSeeds(150, (seed: number) => {
    const drawn = randomCase(seed);
    const { bids } = suggestBids(drawn.problem, drawn.bidder);
    const expected = everyBid(drawn);
    expect(Object.fromEntries(bids.map((bid) => [keyOf(bid), { price: bid.price, time: bid.time }]))).toEqual(expected);
    expect(bids).toHaveLength(Object.keys(expected).length);
    for (const { kind, taskIds } of bids) sizes.add(`${kind} ${taskIds.length}`);
  });
  expect(sizes.size).toBe(1 + 3 + 3);
});
