import type { Problem } from '../documents/problem.ts';
import type { Instance, StopTable } from './instance.ts';
import type { ServiceOption, StopList } from './stops.ts';

type Bid = NonNullable<Problem['bids']>[number];

/** Stops are numbered: deliveries, pickups, then bids. A bidder is an item only if they have bids to choose between. */
export function pairedStops({ source, tasks, pickups = tasks, facilities }: Instance, bids: Bid[]): StopList {
  const { count } = tasks;
  const taskAt = new Map(source.tasks.map(({ id }, task) => [id, task]));
  const facilityAt = new Map(source.facilities?.map(({ id }, at) => [id, facilities[at]]));
  const bidderItems = bidderItemsOf(bids, count);
  const own = [...tasks.load.keys()].map((task) => [task]);
  const carried = bids.map(({ taskIds }) => taskIds.map((id) => taskAt.get(id) as number));
  const bidders = bids.map(({ driverId }) => (bidderItems.has(driverId) ? [bidderItems.get(driverId) as number] : []));
  const loadOf = (bid: number): number => carried[bid].reduce((sum, task) => sum + tasks.load[task], 0);
  const field = (name: 'service' | 'earliest' | 'latest', read: (bid: Bid) => number): Float64Array =>
    Float64Array.from([...tasks[name], ...pickups[name], ...bids.map(read)]);
  const table: StopTable = {
    count: 2 * count + bids.length,
    place: Int32Array.from([
      ...tasks.place,
      ...pickups.place,
      ...bids.map(({ kind, facilityId = '' }, at) =>
        kind === 'request' ? tasks.place[carried[at][0]] : (facilityAt.get(facilityId) as number),
      ),
    ]),
    load: Float64Array.from([
      ...tasks.load.map((load) => -load),
      ...tasks.load,
      ...bids.map(({ kind }, at) => (kind === 'delivery' ? -1 : 1) * loadOf(at)),
    ]),
    service: field('service', () => 0),
    earliest: field('earliest', ({ kind, time = 0 }) => (kind === 'pickup' ? time : 0)),
    latest: field('latest', ({ kind, time = 0 }) => (kind === 'delivery' ? time : Infinity)),
  };

  const options: ServiceOption[][] = own.map((items, task) => [
    { stops: [count + task, task], loading: 1, tasks: items, items },
  ]);
  for (const [at, { kind }] of bids.entries()) {
    const stop = 2 * count + at;
    const doors = carried[at].map((task) => (kind === 'pickup' ? task : count + task));
    doors.sort((a, b) => table.latest[a] - table.latest[b] || table.earliest[a] - table.earliest[b]);
    for (const order of doors.length > 1 && kind !== 'request' ? [doors, doors.toReversed()] : [doors]) {
      const stops = { request: [stop], pickup: [stop, ...order], delivery: [...order, stop] }[kind];
      const loading = { request: 0, pickup: 1, delivery: order.length }[kind];
      const way = { stops, loading, tasks: carried[at], items: [...carried[at], ...bidders[at]] };
      for (const task of carried[at]) options[task].push(way);
    }
  }
  return {
    table,
    customerStopCount: 2 * count,
    itemCount: count + bidderItems.size,
    tasksAt: [...own, ...own, ...carried],
    itemsAt: [
      ...own.map(() => []),
      ...own,
      ...bids.map(({ kind }, at) => [...(kind === 'delivery' ? [] : carried[at]), ...bidders[at]]),
    ],
    visitCosts: Float64Array.from([...Array(2 * count).fill(0), ...bids.map(({ price }) => price)]),
    options,
  };
}

function bidderItemsOf(bids: Bid[], firstItem: number): Map<string | undefined, number> {
  const seen = new Set<string>();
  const items = new Map<string | undefined, number>();
  for (const { driverId } of bids) {
    if (driverId === undefined || items.has(driverId)) continue;
    if (seen.has(driverId)) items.set(driverId, firstItem + items.size);
    seen.add(driverId);
  }
  return items;
}
