import { availableParallelism } from 'node:os';
import * as z from 'zod';
import { toDotPath } from 'zod/v4/core';
import { InputError } from './input-error.ts';
import { type Plan, planSchema } from './plan.ts';

export interface SolveOptions {
  /** Covers the whole solve. Default 60. */
  timeLimitSeconds?: number;
  /** Searches for this many steps of the heuristic on the calling thread, whatever they take, so that a seed repeats. */
  steps?: number;
  /** Stops once the proven gap is this small. By default the search goes on to a proof of optimality. */
  gap?: number;
  /** Default 1. */
  seed?: number;
  /** Worker threads. The calling thread stays free, but for a limit under a second, which it may search in short slices. Default: the machine's cores, at most 4. */
  threads?: number;
  /** `heuristic` looks for good plans and proves nothing. Default `exact`. */
  mode?: 'exact' | 'heuristic';
  /** Cuts the problem into this many regions, which proves no bound; 1 keeps it whole. Default: by its size. */
  regions?: number;
  /** A plan to start from; the result is no worse. Routes that do not fit the problem are left out. */
  initialPlan?: Plan;
  /** Aborting ends the solve at once with its best plan; it does not reject. */
  signal?: AbortSignal;
  /** Hears of each better plan or bound. Every plan it gets has passed the verifier. */
  onProgress?: (plan: Plan) => void;
}

export const MAX_THREADS = 64;
export const MAX_REGIONS = 256;

const optionsSchema = z.strictObject({
  timeLimitSeconds: z.number().min(0).default(60),
  steps: z.int().min(0).optional(),
  gap: z.number().min(0).default(0),
  seed: z.int().default(1),
  threads: z.int().min(1).max(MAX_THREADS).default(Math.min(4, availableParallelism())),
  mode: z.enum(['exact', 'heuristic']).default('exact'),
  regions: z.int().min(1).max(MAX_REGIONS).optional(),
  initialPlan: z.object({ routes: planSchema.shape.routes, bidIds: planSchema.shape.bidIds }).optional(),
  signal: z.instanceof(AbortSignal).optional(),
  onProgress: z.custom<(plan: Plan) => void>((value) => typeof value === 'function', 'must be a function').optional(),
});

export type Settings = z.infer<typeof optionsSchema>;

export function parseOptions(options: SolveOptions): Settings {
  const { data, error } = optionsSchema.safeParse(options);
  if (data) return data;
  throw new InputError(error.issues.map(({ path, message }) => ({ path: toDotPath(['options', ...path]), message })));
}
