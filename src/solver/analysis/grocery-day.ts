// A made-up day of a grocery chain, for `combined`. Minute 0 is 07:00, loads are kilograms, and money is in euros.
import { DRIVER_CLASSES } from '../documents/driver-classes.ts';
import type { Bid, Depot, Driver, Location, Problem, Task, VehicleType } from '../documents/problem.ts';
import { createRandom, type Random } from '../documents/random.ts';

/** `fleet` has no crowd. `plain` also has no breaks, returns or second windows, so that other solvers can state it. */
export const DAY_VARIANTS = ['all', 'fleet', 'plain'] as const;

export interface GroceryDayOptions {
  tasks: number;
  seed: number;
  variant: (typeof DAY_VARIANTS)[number];
  /** The share of orders that come in after the start. Default 0. */
  laterShare?: number;
}

/** Kilometres east and north of the town's centre. */
type Point = [east: number, north: number];

const CENTRE = { lat: 51.44, lng: 5.47 };
const KM_A_DEGREE = 111.2;
const ORDERS_A_SQUARE_KM = 2.5;
const ORDERS_A_STORE = 150;
const MOST_STORES = 100;
const CLOSING = 780;
/** Customers book one of these slots of two hours. */
const SLOTS = [60, 120, 180, 240, 360, 420, 480, 540, 600];
const LEAD_MINUTES = { least: 60, most: 240 };

function located([east, north]: Point): Location {
  const lng = CENTRE.lng + east / (KM_A_DEGREE * Math.cos((CENTRE.lat * Math.PI) / 180));
  return { lat: Number((CENTRE.lat + north / KM_A_DEGREE).toFixed(5)), lng: Number(lng.toFixed(5)) };
}

function listOf<Entry>(count: number, make: (number: number) => Entry): Entry[] {
  return Array.from({ length: Math.ceil(count) }, (_, i) => make(i + 1));
}

function wholeBetween(random: Random, least: number, most: number): number {
  return least + Math.floor(random() * (most - least + 1));
}

function pick<Entry>(random: Random, entries: Entry[]): Entry {
  return entries[wholeBetween(random, 0, entries.length - 1)];
}

/** A round town that grows with its orders. Its stores lie on a sunflower spiral, which spreads any number evenly. */
class Town {
  readonly stores: Depot[];
  private readonly sites: Point[];
  private readonly radius: number;

  constructor(tasks: number) {
    const count = Math.min(MOST_STORES, 1 + Math.ceil(tasks / ORDERS_A_STORE));
    this.radius = Math.max(3, Math.sqrt(tasks / ORDERS_A_SQUARE_KM / Math.PI));
    this.sites = listOf(count, (number) => this.at(Math.sqrt((number - 0.7) / count), 0.382 * number));
    this.stores = this.sites.map((site, i) => ({
      id: `store${i + 1}`,
      location: located(site),
      window: [0, CLOSING],
      service: 8,
    }));
  }

  /** Homes lie closer together towards the centre. */
  home(random: Random): Point {
    return this.at(random() ** 0.65, random());
  }

  storeNear([east, north]: Point): Depot {
    const distances = this.sites.map(([x, y]) => Math.hypot(x - east, y - north));
    return this.stores[distances.indexOf(Math.min(...distances))];
  }

  private at(shareOfRadius: number, turns: number): Point {
    const [distance, angle] = [shareOfRadius * this.radius, 2 * Math.PI * turns];
    return [distance * Math.cos(angle), distance * Math.sin(angle)];
  }
}

/** Every variant draws the same numbers, so that one seed gives them the same customers. */
function drawOrder(town: Town, random: Random, id: string, isPlain: boolean): Task {
  const home = town.home(random);
  const [location, store] = [located(home), town.storeNear(home)];
  const [crates, opens] = [1 + Math.floor(4 * random() ** 2), pick(random, SLOTS)];
  const load = crates * wholeBetween(random, 3, 7);
  const [kind, goods, isPickedLocally] = [random(), random(), random() < 0.6];
  const order = { id, load, loads: { crates }, fallbackCost: 8 + 1.25 * crates };
  const door: Pick<Task, 'location' | 'window' | 'service'> = {
    location,
    window: [opens, opens + 120],
    service: 3 + crates / 2,
  };
  if (kind < 0.06 && !isPlain) return { ...order, pickup: door, location: store.location, service: 1 };
  const delivery: Task = {
    ...order,
    ...door,
    ...(isPickedLocally && { depotIds: [store.id] }),
    ...(goods < 0.25 && { skills: [goods < 0.18 ? 'cold' : 'alcohol'] }),
  };
  // Some orders come in during the day, and some customers are home before work and after it.
  if (kind > 0.75) return { ...delivery, release: opens - 40 };
  if (kind > 0.14 || isPlain) return delivery;
  return {
    ...delivery,
    window: undefined,
    windows: [
      [30, 120],
      [630, 750],
    ],
  };
}

function fleetAt({ id: depotId }: Depot, count: number, isPlain: boolean): VehicleType[] {
  const shift: Partial<VehicleType> = {
    depotId,
    count,
    maxSpan: 510,
    ...(!isPlain && { breaks: [{ id: 'lunch', window: [270, 390], duration: 30 }] }),
  };
  const van = {
    capacity: 400,
    capacities: { crates: 45 },
    maxLoads: 3,
    fixedCost: 48,
    distanceCost: 0.35,
    timeCost: 0.38,
  };
  const bike = {
    capacity: 90,
    capacities: { crates: 12 },
    maxLoads: 6,
    fixedCost: 9,
    distanceCost: 0.06,
    timeCost: 0.32,
  };
  return [
    { id: `${depotId}-cold-van`, ...shift, ...van, skills: ['cold', 'alcohol'] },
    { id: `${depotId}-cargo-bike`, ...shift, ...bike, skills: ['alcohol'], profile: 'bike' },
  ];
}

/** A customer who shops at the store near home, and could take orders along on the way back. */
function drawShopper(town: Town, random: Random, number: number): Driver {
  const [home, leaves] = [town.home(random), wholeBetween(random, 45, 630)];
  return {
    id: `d${number}`,
    origin: town.storeNear(home).location,
    destination: located(home),
    window: [leaves, leaves + 100],
    capacity: 50,
    capacities: { crates: 8 },
    maxTasks: 5,
    ...(random() < 0.35 && { skills: ['alcohol'] }),
    acceptance: { ...DRIVER_CLASSES[number % DRIVER_CLASSES.length] },
  };
}

/** Couriers ask for a part of the outside carrier's price. Each makes up to three bids, of which one can win. */
function drawBids(tasks: Task[], random: Random): Bid[] {
  const open = tasks.filter(({ skills, pickup }) => !skills && !pickup);
  return listOf(open.length / 6, (number) => {
    const { id, fallbackCost = 0 } = pick(random, open);
    const price = Number((fallbackCost * (0.35 + 0.5 * random())).toFixed(2));
    return { id: `b${number}`, kind: 'request', driverId: `courier${Math.ceil(number / 3)}`, taskIds: [id], price };
  });
}

/** Orders for later slots come in between one and four hours before their slot begins. */
function withOrderTimes(tasks: Task[], share: number, random: Random): Task[] {
  const opensAt = (task: Task): number => (task.pickup ?? task).window?.[0] ?? 0;
  const later = tasks
    .filter((task) => opensAt(task) > LEAD_MINUTES.least)
    .map((task) => ({ task, key: random() }))
    .sort((a, b) => a.key - b.key)
    .slice(0, Math.round(share * tasks.length));
  const times = new Map(
    later.map(({ task }) => {
      const opens = opensAt(task);
      return [task, wholeBetween(random, Math.max(1, opens - LEAD_MINUTES.most), opens - LEAD_MINUTES.least)];
    }),
  );
  return tasks.map((task) => (times.has(task) ? { ...task, orderedAt: times.get(task) } : task));
}

export function groceryDay({ tasks: taskCount, seed, variant, laterShare = 0 }: GroceryDayOptions): Problem {
  const random = createRandom(seed);
  const town = new Town(taskCount);
  const { stores } = town;
  const isPlain = variant === 'plain';
  const tasks = listOf(taskCount, (number) => drawOrder(town, random, `t${number}`, isPlain));
  const day: Problem = {
    model: 'combined',
    travel: { kind: 'haversine', speedKmh: 26 },
    profiles: { bike: { kind: 'haversine', speedKmh: 17, circuity: 1.2 } },
    depots: stores,
    tasks: withOrderTimes(tasks, laterShare, createRandom(seed + 2 ** 32)),
    fleet: stores.flatMap((store) => fleetAt(store, Math.ceil(taskCount / stores.length / 60), isPlain)),
  };
  if (variant !== 'all') return day;
  return {
    ...day,
    drivers: listOf(taskCount / 5, (number) => drawShopper(town, random, number)),
    pool: {
      capacity: 70,
      capacities: { crates: 10 },
      maxSpan: 150,
      fixedCost: 10,
      distanceCost: 0.25,
      timeCost: 0.22,
      penalty: 1.25,
      supply: { size: Math.ceil(taskCount / 20), probability: 0.6 },
    },
    bids: drawBids(tasks, random),
    payFloor: { base: 2, perTask: 0.75, perMinute: 0.18, probability: 0.5 },
  };
}
