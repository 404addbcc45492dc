import * as z from 'zod';
import { optional } from './fields.ts';
import { MODEL_NAMES, STOP_KINDS } from './problem.ts';

const stop = z.object({
  kind: z.enum(STOP_KINDS),
  taskId: optional(z.string()),
  bidId: optional(z.string()),
  depotId: optional(z.string()),
  breakId: optional(z.string()),
  arrival: z.number(),
  start: z.number(),
  pay: optional(z.number()),
  /** The share of samples in which service starts after the deadline. */
  lateProbability: optional(z.number()),
  /** The mean of the minutes by which it does, counting 0 when on time. */
  expectedDelay: optional(z.number()),
  /** The chance of a delay over t minutes is at most `gamma · exp(−t / scale)`. A scale of 0 means never late. */
  delayEnvelope: optional(z.object({ gamma: z.number(), scale: z.number() })),
});

const route = z.object({
  driverId: optional(z.string()),
  fleetId: optional(z.string()),
  priority: optional(z.int()),
  /** Null for a route that does not begin with a load. */
  depotId: z.string().nullable(),
  /** When it leaves its start. Without it, as early as allowed. */
  departure: optional(z.number()),
  stops: z.array(stop),
  distance: z.number(),
  /** Minutes from the departure to the end. */
  span: optional(z.number()),
  detour: optional(z.number()),
  cost: optional(z.number()),
  pay: optional(z.number()),
  acceptProbability: optional(z.number()),
  expectedSaving: optional(z.number()),
  /** The chance that a pool route finds no driver. */
  missProbability: optional(z.number()),
  /** That chance times what the backup fleet costs over a pool driver. It is part of `cost`. */
  recourseCost: optional(z.number()),
  /** Its share of an on-time objective. */
  lateness: optional(z.number()),
  /** The share of load samples that do not fit. */
  overloadProbability: optional(z.number()),
});

const unserved = z.object({ taskId: z.string(), reason: z.string().min(1) });

/** Unknown fields are passed over, so that a plan from a later release or another tool can still be read. */
export const planSchema = z.object({
  model: z.enum(MODEL_NAMES),
  status: z.enum(['optimal', 'feasible', 'infeasible', 'unknown']),
  objective: z.number(),
  bound: z.number().nullable(),
  gap: z.number().nullable(),
  seconds: z.number(),
  /** The sum of the routes' `recourseCost`. It is part of `objective`. */
  expectedRecourseCost: optional(z.number()),
  /** In on-time: the cap that applied, and what the plan costs, fallbacks included. */
  budget: optional(z.number()),
  cost: optional(z.number()),
  /** Where no plan was found within the budget: the least that would do, which is what these routes cost. */
  leastBudget: optional(z.number()),
  /** On a baseline's plan: the objective that the baseline itself expected. */
  predictedObjective: optional(z.number()),
  routes: z.array(route),
  unserved: z.array(unserved),
  /** Every winning bid: those on the routes, and the request bids, which are on none. */
  bidIds: optional(z.array(z.string())),
});

export type Plan = z.infer<typeof planSchema>;
export type PlanStatus = Plan['status'];
export type Route = z.infer<typeof route>;
export type Stop = z.infer<typeof stop>;
export type Unserved = z.infer<typeof unserved>;

/** Whether a plan serves every required task. */
export function isComplete({ status }: Pick<Plan, 'status'>): boolean {
  return status === 'optimal' || status === 'feasible';
}
