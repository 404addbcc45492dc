import * as z from 'zod';
import {
  amount,
  coefficient,
  coordinate,
  count,
  duration,
  factor,
  id,
  limit,
  matrix,
  moment,
  named,
  namedNumbers,
  optional,
  probability,
  signedAmount,
  window,
} from './fields.ts';
import { MAGNITUDES } from './limits.ts';

export const MODEL_NAMES = [
  'bundle-offers',
  'mixed-fleet',
  'on-time',
  'crowd-pool',
  'bid-selection',
  'margin-menus',
  'combined',
] as const;

export const BID_KINDS = ['request', 'pickup', 'delivery'] as const;

export const STOP_KINDS = ['delivery', 'pickup', 'collect', 'drop', 'load', 'break'] as const;

export const MEASURES = ['probability', 'expected', 'exponential', 'calibrated'] as const;

const SWAPPED = 'Are lat and lng swapped?';

export const location = z
  .strictObject({
    x: optional(coordinate),
    y: optional(coordinate),
    lat: optional(z.number().min(-90, SWAPPED).max(90, SWAPPED), 'Latitude in degrees.'),
    lng: optional(z.number().min(-180).max(180), 'Longitude in degrees.'),
    index: optional(count, 'Row and column in the matrices, from 0.'),
  })
  .meta({
    id: 'Location',
    description: '{x, y} for euclidean travel, {lat, lng} for haversine, {index} for matrix.',
  });

const travel = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('euclidean'),
    speed: optional(factor, 'Distance per minute. Default 1.'),
    // Not `optional`: a null here could as well mean no decimals as no rounding.
    truncateDecimals: count.max(9).optional().describe('Rounds each leg down to this many decimals.'),
    roundDecimals: count.max(9).optional().describe('Rounds each leg to the nearest, at this many decimals.'),
  }),
  z.strictObject({
    kind: z.literal('haversine'),
    circuity: optional(factor, 'Road distance over great-circle distance. Default 1.3.'),
    speedKmh: optional(factor, 'Default 25.'),
  }),
  z.strictObject({
    kind: z.literal('matrix'),
    distances: matrix.describe('Square, as [from][to]. null means no way.'),
    durations: optional(matrix, 'Minutes, as [from][to]. Default: the distances.'),
  }),
]);

const profiles = named(travel, 'Write it like {"bike": {"kind": "haversine", "speedKmh": 16}}.').meta({
  type: 'object',
  additionalProperties: { $ref: '#/properties/travel' },
});

const serviceWindow = optional(window, '[earliest, latest] start of service, in minutes. latest may be null.');
const service = optional(duration, 'Minutes spent at the stop. Default 0.');

const serviceWindows = optional(
  z.array(window).min(1, 'Leave it out for any time.'),
  'Several windows instead of `window`, sorted and apart.',
);
const skills = z.array(id);

const depot = z.strictObject({
  id,
  location,
  window: serviceWindow,
  service: optional(duration, 'Minutes for each load. Default 0.'),
});

const aboard = z
  .strictObject({ driverId: optional(id), fleetId: optional(id) })
  .refine(
    ({ driverId, fleetId }) => (driverId === undefined) !== (fleetId === undefined),
    'names no vehicle or two. Give exactly one of driverId and fleetId.',
  );

const task = z.strictObject({
  id,
  location,
  load: optional(amount, 'In the unit of the capacities. Default 0.'),
  loads: optional(namedNumbers(amount), 'More dimensions of load by name, such as {"litres": 30}.'),
  skills: optional(skills, 'The vehicle that carries it must have them all.'),
  service,
  window: serviceWindow,
  windows: serviceWindows,
  release: optional(moment, 'The earliest start of its load at a depot. Default 0.'),
  orderedAt: optional(moment, 'When its order came in. Only `replay` reads it. Default: before the day.'),
  aboard: optional(aboard, 'The vehicle that it is on already, and that alone can deliver it.'),
  depotIds: optional(z.array(id), 'The depots that stock it. Default: all.'),
  fallbackCost: optional(amount, 'What an outside carrier charges for it.'),
  refusalCost: optional(amount, 'What it is expected to cost if its offer is refused. Default: its fallbackCost.'),
  features: optional(namedNumbers(signedAmount), 'Values that acceptance.features weigh. A missing one counts as 0.'),
  pickup: optional(
    z.strictObject({ location, window: serviceWindow, windows: serviceWindows, service }),
    'Where it is fetched, if not at a depot.',
  ),
  loadSamples: optional(z.array(amount).min(1), 'on-time: its load in each scenario, in place of `load`.'),
  price: optional(amount, 'margin-menus: what the customer pays.'),
  pay: optional(amount, 'margin-menus: a fixed pay for it.'),
});

const acceptance = z.strictObject({
  intercept: coefficient,
  detour: z
    .number()
    .min(-MAGNITUDES.coefficient)
    .max(0, 'A longer detour cannot make an offer more attractive.')
    .describe('Utility per unit of detour.'),
  size: coefficient.describe('Utility per task.'),
  pay: z
    .number()
    .min(1 / MAGNITUDES.amount, 'More pay must make an offer more attractive.')
    .max(MAGNITUDES.coefficient)
    .describe('Utility per unit of pay.'),
  load: optional(coefficient, 'Utility per unit of load. Default 0.'),
  features: optional(namedNumbers(coefficient), 'Utility per unit of each task feature.'),
});

const rest = z.strictObject({ id, window: window.describe('[earliest, latest] start of the break.'), duration });

const limits = {
  window: optional(window, '[leaves at, has finished by], in minutes. The second may be null.'),
  capacity: optional(limit, 'The most load. Default: unlimited.'),
  maxTasks: optional(count, 'Default: unlimited.'),
  maxDuration: optional(limit, 'Minutes of driving plus service. Default: unlimited.'),
  capacities: optional(namedNumbers(limit), "Limits on tasks' `loads` by name. A missing one is unlimited."),
  skills: optional(skills, 'What it can do that some tasks need.'),
  profile: optional(id, 'Its entry of `profiles`. Default: `travel`.'),
  maxLoads: optional(count, 'How often it may load at a depot, the first time included. Default 1.'),
  loadDepotIds: optional(z.array(id), 'Where it may load. Default: its own depot, or any for a driver.'),
  breaks: optional(z.array(rest), 'Each is taken once, unless the route is over or has not begun by then.'),
  underWay: optional(z.boolean(), 'true for one that is on the road, and so cannot put off its departure.'),
  maxDistance: optional(limit, 'Default: unlimited.'),
  maxSpan: optional(limit, 'Minutes from departure to the end, waiting and breaks included. Default: unlimited.'),
};

const driver = z.strictObject({
  id,
  origin: optional(location, 'Default: the depot of the route.'),
  destination: optional(location, 'Default: the route ends at its last stop.'),
  ...limits,
  excludedTaskIds: optional(z.array(id), 'Tasks that this driver must not get. Unknown ids are passed over.'),
  acceptance: optional(
    acceptance,
    'combined and bundle-offers: the logistic model of whether the driver accepts an offer.',
  ),
  detourRate: optional(amount, 'Cost per unit of detour, for a driver who has agreed. Default 1.'),
  distanceCost: optional(amount, 'margin-menus: what a unit of detour costs the driver. Default 1.'),
  pay: optional(namedNumbers(amount), 'margin-menus: a fixed pay by task id.'),
});

const vehicleCosts = {
  depotId: optional(id, 'Default: the first depot.'),
  fixedCost: optional(amount, 'Cost per route. Default 0.'),
  distanceCost: optional(amount, 'Cost per unit of distance. Default 1.'),
  timeCost: optional(amount, 'Cost per minute of span. Default 0.'),
  origin: optional(location, 'Where it starts. Default: its depot.'),
  destination: optional(location, 'Where it ends. Default: its depot.'),
  returns: optional(z.boolean(), 'false ends the route at its last stop. Default true.'),
};

const vehicleType = z.strictObject({ id, count: optional(count, 'Default: unlimited.'), ...limits, ...vehicleCosts });

const payFloor = z.strictObject({
  base: optional(signedAmount, 'Per offer. Default 0.'),
  perTask: optional(signedAmount, 'Default 0.'),
  perDistance: optional(amount, 'Per unit of detour. Default 0.'),
  perMinute: optional(amount, "Per minute of driving and service beyond the driver's direct way. Default 0."),
  probability: optional(
    z.number().min(0).lt(1, 'No pay makes a yes certain. Write a chance below 1, such as 0.8 for 80%.'),
    'The least chance of a yes that the pay must give. Default 0.',
  ),
  bindsAll: optional(
    z.boolean(),
    'true makes the floor bind all that drivers are paid in any model: detours, pool routes and menus. Default false.',
  ),
});

const pool = z.strictObject({
  ...limits,
  ...vehicleCosts,
  penalty: amount.describe('Multiplies the cost of a route that the backup fleet must drive.'),
  backupFleetId: optional(id, 'Default: the first fleet entry.'),
  supply: z.union(
    [z.strictObject({ size: count, probability }), z.strictObject({ distribution: z.array(probability) })],
    'Write {size, probability} or {distribution}, with probabilities from 0 to 1.',
  ),
});

const lateness = z.strictObject({
  measure: z.enum(MEASURES),
  gamma: optional(factor, 'For the calibrated measure and the envelopes on delays. At most 1, the default.'),
  budget: optional(z.number(), 'Cap on total cost. It overrides budgetFactor.'),
  budgetFactor: optional(factor, 'The cap as a multiple of the best mixed-fleet cost. Default 1.04.'),
  samples: optional(z.array(matrix), 'Duration matrices, one per scenario.'),
  draw: optional(
    z.strictObject({
      count: optional(count.min(1), 'Default 100.'),
      seed: optional(z.int(), 'Default 1.'),
      minSpread: optional(amount, "The least standard deviation of a leg's time, as a share of it. Default 0.1."),
      maxSpread: optional(amount, 'The greatest. Default 0.5.'),
    }),
    'Draws the samples instead.',
  ),
});

const facility = z.strictObject({ id, location });

const bid = z.strictObject({
  id,
  kind: z.enum(BID_KINDS),
  taskIds: z.array(id).min(1),
  price: amount,
  driverId: optional(id, 'A driver wins at most one bid.'),
  facilityId: optional(id, 'Where the parcels change hands.'),
  time: optional(moment, 'When they do.'),
});

const currentRoute = z.strictObject({
  driverId: optional(id),
  fleetId: optional(id),
  depotId: id.nullable(),
  stops: z.array(
    z.strictObject({
      kind: z.enum(STOP_KINDS),
      taskId: optional(id),
      bidId: optional(id),
      depotId: optional(id),
      breakId: optional(id),
    }),
  ),
});

const current = z.strictObject({
  routes: z.array(currentRoute).describe('As in a plan, without times and figures.'),
  minSaving: optional(amount, 'Their stops are moved only for a saving of at least this. Default 0.'),
});

const SHARE = 'A margin is a share of the price: write 20% as 0.2.';
const margin = z.number().min(0, SHARE).max(1, SHARE);

export const problemSchema = z
  .strictObject({
    $schema: optional(z.string(), 'For editors. Ignored.'),
    model: z.enum(MODEL_NAMES).describe('What to optimise.'),
    travel: travel.describe('How distances and driving times follow from locations.'),
    profiles: optional(profiles, 'Other ways to travel by name, of the same kind as `travel`.'),
    depots: z.array(depot).min(1, 'Add the place where parcels are loaded.').describe('Where parcels are loaded.'),
    tasks: z.array(task).describe('The parcels to deliver.'),
    drivers: optional(z.array(driver), 'Occasional drivers, each with at most one route.'),
    fleet: optional(z.array(vehicleType), "The operator's own vehicles, by type."),
    payFloor: optional(
      payFloor,
      "The least pay for a driver's route: in combined and bundle-offers, or with `bindsAll`.",
    ),
    pool: optional(pool, 'combined and crowd-pool: anonymous drivers who may not turn up.'),
    lateness: optional(lateness, 'on-time: how lateness is measured.'),
    facilities: optional(z.array(facility), 'combined and bid-selection: places of handover.'),
    bids: optional(z.array(bid), 'combined and bid-selection: what the crowd offers to carry.'),
    current: optional(current, 'The routes that are published already. The search starts from them.'),
    margins: optional(z.array(margin), 'margin-menus: the shares of a price that the platform may keep.'),
  })
  .meta({
    title: 'crowdship problem',
    description: 'Times are minutes from the start of planning, distances are kilometres, money is in major units.',
  });

export type Problem = z.infer<typeof problemSchema>;
export type ModelName = Problem['model'];
export type Travel = Problem['travel'];
export type Location = z.infer<typeof location>;
export type Window = z.infer<typeof window>;
export type Depot = z.infer<typeof depot>;
export type Task = z.infer<typeof task>;
export type Driver = z.infer<typeof driver>;
export type Break = z.infer<typeof rest>;
export type Acceptance = z.infer<typeof acceptance>;
export type VehicleType = z.infer<typeof vehicleType>;
export type Pool = z.infer<typeof pool>;
export type Supply = Pool['supply'];
export type Lateness = z.infer<typeof lateness>;
export type Measure = Lateness['measure'];
export type Facility = z.infer<typeof facility>;
export type Bid = z.infer<typeof bid>;
export type BidKind = Bid['kind'];
