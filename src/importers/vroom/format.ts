// VROOM's JSON documents. Times are seconds, distances are metres, and coordinates are [longitude, latitude].
import * as z from 'zod';
import { isObject, matrix, named, optional } from '../../solver/documents/fields.ts';
import { MAGNITUDES, SIZE_LIMITS } from '../../solver/documents/limits.ts';

const whole = z.int().min(0);
const seconds = whole.max(MAGNITUDES.minutes, 'Durations are seconds.');
const timestamp = whole.max(60 * MAGNITUDES.limit);
const money = z.number().min(0).max(MAGNITUDES.amount);
/** VROOM's ids go up to 2⁶⁴, but JSON's numbers lose digits from 2⁵³ on, and the output would name another task. */
const id = whole;
const description = optional(z.string());
const skills = optional(z.array(whole));
const priority = optional(whole.max(100));
const amounts = optional(z.array(whole).max(SIZE_LIMITS.dimensions + 1));
const ORDER = 'Write [longitude, latitude].';
const coordinates = optional(
  z.tuple([z.number().min(-180, ORDER).max(180, ORDER), z.number().min(-90, ORDER).max(90, ORDER)], ORDER),
);
const timeWindow = z
  .tuple([timestamp, timestamp], 'Write [start, end] in seconds.')
  .refine(([start, end]) => start <= end, 'ends before it starts.');
const timeWindows = optional(z.array(timeWindow).min(1, 'Leave it out for any time.'));
const secondsByType = optional(named(seconds, 'Write it like {"truck": 300}.'));

/** Fields that VROOM does not know pass, as they do there, and are named in a warning. */
const step = z.looseObject({
  id,
  description,
  location: coordinates,
  location_index: optional(whole),
  setup: optional(seconds),
  service: optional(seconds),
  setup_per_type: secondsByType,
  service_per_type: secondsByType,
  time_windows: timeWindows,
});
const job = step.extend({ amount: amounts, delivery: amounts, pickup: amounts, skills, priority });
const shipment = z.looseObject({ pickup: step, delivery: step, amount: amounts, skills, priority });
const rest = z.looseObject({
  id,
  description,
  time_windows: timeWindows,
  service: optional(seconds),
  max_load: amounts,
});
const costs = z.looseObject({
  fixed: optional(money),
  per_hour: optional(money),
  per_task_hour: optional(money),
  per_km: optional(money),
});
const vehicle = z.looseObject({
  id,
  description,
  profile: optional(z.string().min(1)),
  type: optional(z.string()),
  start: coordinates,
  start_index: optional(whole),
  end: coordinates,
  end_index: optional(whole),
  capacity: amounts,
  costs: optional(costs),
  skills,
  time_window: optional(timeWindow),
  breaks: optional(z.array(rest).max(SIZE_LIMITS.breaks, `The limit is ${SIZE_LIMITS.breaks} breaks.`)),
  speed_factor: optional(z.number().min(0.01).max(5)),
  max_tasks: optional(whole),
  max_travel_time: optional(whole),
  max_distance: optional(whole),
  steps: optional(z.array(z.unknown())),
});
const matrices = z.looseObject({ durations: optional(matrix), distances: optional(matrix), costs: optional(matrix) });

export const inputSchema = z.looseObject({
  vehicles: z.array(vehicle).min(1, 'Add a vehicle.'),
  jobs: optional(z.array(job)),
  shipments: optional(z.array(shipment)),
  matrices: optional(named(matrices, 'Write it like {"car": {"durations": [[0, 14], [21, 0]]}}.')),
  matrix: optional(matrix),
});

export type VroomInput = z.infer<typeof inputSchema>;
export type VroomVehicle = z.infer<typeof vehicle>;
export type VroomTask = z.infer<typeof step>;
export type VroomMatrices = z.infer<typeof matrices>;
export type VroomWindow = z.infer<typeof timeWindow>;

export function looksLikeVroom(document: unknown): boolean {
  return (
    isObject(document) && !('model' in document) && ['vehicles', 'jobs', 'shipments'].some((key) => key in document)
  );
}

/** The paths of the fields that are not VROOM's, with `[]` for any entry of a list. */
export function unknownFields(input: VroomInput): string[] {
  const { vehicles, jobs = [], shipments = [] } = input;
  const parts: [path: string, schema: z.ZodObject, objects: object[]][] = [
    ['', inputSchema, [input]],
    ['jobs[].', job, jobs],
    ['shipments[].', shipment, shipments],
    ['shipments[].pickup.', step, shipments.map(({ pickup }) => pickup)],
    ['shipments[].delivery.', step, shipments.map(({ delivery }) => delivery)],
    ['vehicles[].', vehicle, vehicles],
    ['vehicles[].costs.', costs, vehicles.map((entry) => entry.costs ?? {})],
    ['vehicles[].breaks[].', rest, vehicles.flatMap(({ breaks = [] }) => breaks)],
    ['matrices.*.', matrices, Object.values(input.matrices ?? {})],
  ];
  return parts.flatMap(([path, { shape }, objects]) =>
    [...new Set(objects.flatMap(Object.keys))].filter((key) => !Object.hasOwn(shape, key)).map((key) => path + key),
  );
}

/** A place as both documents name it. */
export type Site = Pick<VroomTask, 'location' | 'location_index'>;

export interface VroomLabel extends Site {
  type: 'start' | 'job' | 'pickup' | 'delivery' | 'break' | 'end';
  id?: number;
  description?: string;
}

export interface VroomStep extends VroomLabel {
  setup: number;
  service: number;
  waiting_time: number;
  /** The same as `id`, for a job. VROOM still writes it. */
  job?: number;
  load?: number[];
  arrival: number;
  /** The driving so far, as is `distance`. */
  duration: number;
  distance?: number;
  violations: never[];
}

export interface VroomTotals {
  cost: number;
  delivery?: number[];
  amount?: number[];
  pickup?: number[];
  setup: number;
  service: number;
  duration: number;
  waiting_time: number;
  priority: number;
  distance?: number;
  violations: never[];
}

export interface VroomRoute extends VroomTotals {
  vehicle: number;
  description?: string;
  steps: VroomStep[];
}

export interface VroomOutput {
  code: number;
  summary: VroomTotals & { routes: number; unassigned: number };
  unassigned: VroomLabel[];
  routes: VroomRoute[];
}
