import { z } from 'zod';

export const MODEL_NAMES = [
  'bundle-offers',
  'mixed-fleet',
  'on-time',
  'crowd-pool',
  'bid-selection',
  'margin-menus',
] as const;

const id = z.string().min(1);
const amount = z.number().min(0);
const count = z.int().min(0);
const matrix = z.array(z.array(amount.nullable()));
const namedNumbers = z.record(z.string(), z.number());

const location = z.strictObject({
  x: z.number().optional(),
  y: z.number().optional(),
  lat: z.number().optional(),
  lng: z.number().optional(),
  index: count.optional(),
});

const window = z.tuple([z.number(), z.number().nullable()]);

const travel = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('euclidean'),
    speed: z.number().positive().optional(),
    truncateDecimals: count.max(9).optional(),
  }),
  z.strictObject({
    kind: z.literal('haversine'),
    circuity: z.number().positive().optional(),
    speedKmh: z.number().positive().optional(),
  }),
  z.strictObject({ kind: z.literal('matrix'), distances: matrix, durations: matrix.optional() }),
]);

const depot = z.strictObject({ id, location, window: window.optional() });

const task = z.strictObject({
  id,
  location,
  load: amount.optional(),
  service: amount.optional(),
  window: window.optional(),
  depotIds: z.array(id).optional(),
  fallbackCost: amount.optional(),
  features: namedNumbers.optional(),
  pickup: z.strictObject({ location, window: window.optional(), service: amount.optional() }).optional(),
  price: amount.optional(),
  pay: amount.optional(),
});

const acceptance = z.strictObject({
  intercept: z.number(),
  detour: z.number().max(0),
  size: z.number(),
  pay: z.number().positive(),
  load: z.number().optional(),
  features: namedNumbers.optional(),
});

const limits = {
  window: window.optional(),
  capacity: amount.optional(),
  maxTasks: count.optional(),
  maxDuration: amount.optional(),
};

const driver = z.strictObject({
  id,
  origin: location.optional(),
  destination: location.optional(),
  ...limits,
  acceptance: acceptance.optional(),
  detourRate: amount.optional(),
  distanceCost: amount.optional(),
  pay: z.record(z.string(), amount).optional(),
});

const vehicleCosts = { depotId: id.optional(), fixedCost: amount.optional(), distanceCost: amount.optional() };

const vehicleType = z.strictObject({ id, count: count.optional(), ...limits, ...vehicleCosts });

const probability = z.number().min(0).max(1);

const pool = z.strictObject({
  ...limits,
  ...vehicleCosts,
  penalty: amount,
  backupFleetId: id.optional(),
  supply: z.union([
    z.strictObject({ size: count, probability }),
    z.strictObject({ distribution: z.array(probability) }),
  ]),
});

const lateness = z.strictObject({
  measure: z.enum(['probability', 'expected', 'exponential', 'calibrated']),
  gamma: z.number().positive().optional(),
  budget: z.number().optional(),
  budgetFactor: z.number().positive().optional(),
  samples: z.array(matrix).optional(),
  draw: z
    .strictObject({
      count: count.min(1).optional(),
      seed: z.int().optional(),
      minSpread: amount.optional(),
      maxSpread: amount.optional(),
    })
    .optional(),
});

const bid = z.strictObject({
  id,
  kind: z.enum(['request', 'pickup', 'delivery']),
  taskIds: z.array(id).min(1),
  price: amount,
  driverId: id.optional(),
  facilityId: id.optional(),
  time: z.number().optional(),
});

export const problemSchema = z.strictObject({
  model: z.enum(MODEL_NAMES),
  travel,
  depots: z.array(depot).min(1),
  tasks: z.array(task),
  drivers: z.array(driver).optional(),
  fleet: z.array(vehicleType).optional(),
  payFloor: z
    .strictObject({ base: z.number().optional(), perTask: z.number().optional(), perDistance: z.number().optional() })
    .optional(),
  pool: pool.optional(),
  lateness: lateness.optional(),
  facilities: z.array(z.strictObject({ id, location })).optional(),
  bids: z.array(bid).optional(),
  margins: z.array(probability).optional(),
});

export type Problem = z.infer<typeof problemSchema>;
export type ModelName = Problem['model'];
export type Travel = Problem['travel'];
export type Location = z.infer<typeof location>;
export type Window = z.infer<typeof window>;
export type Depot = z.infer<typeof depot>;
export type Task = z.infer<typeof task>;
export type Driver = z.infer<typeof driver>;
export type Acceptance = z.infer<typeof acceptance>;
export type VehicleType = z.infer<typeof vehicleType>;
