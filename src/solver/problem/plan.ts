import { z } from 'zod';
import { MODEL_NAMES } from './problem.ts';

const stop = z.object({
  kind: z.enum(['delivery', 'pickup', 'collect', 'drop']),
  taskId: z.string().optional(),
  bidId: z.string().optional(),
  arrival: z.number(),
  start: z.number(),
  pay: z.number().optional(),
});

const route = z.object({
  driverId: z.string().optional(),
  fleetId: z.string().optional(),
  priority: z.int().optional(),
  depotId: z.string(),
  stops: z.array(stop),
  distance: z.number(),
  detour: z.number().optional(),
  cost: z.number().optional(),
  pay: z.number().optional(),
  acceptProbability: z.number().optional(),
  expectedSaving: z.number().optional(),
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
  routes: z.array(route),
  unserved: z.array(unserved),
});

export type Plan = z.infer<typeof planSchema>;
export type PlanStatus = Plan['status'];
export type Route = z.infer<typeof route>;
export type Stop = z.infer<typeof stop>;
export type Unserved = z.infer<typeof unserved>;
