import * as z from 'zod';
import { moment, probability } from '../../documents/fields.ts';
import { SIZE_LIMITS } from '../../documents/limits.ts';
import { parseArgument } from '../../documents/parse-argument.ts';

export interface SimulateOptions {
  /** How many days to play. Default 10,000. */
  draws?: number;
  /** Default 1. With one seed, all plans of a problem meet the same driving times and loads. */
  seed?: number;
  /** The chance that a winning bidder does not turn up. Default: 0.1 in bid-selection, and none in combined. */
  noShowProbability?: number;
  /** The type of the backup vehicles for such bids. Default: the first fleet entry. */
  backupFleetId?: string;
  /** The minute from which they can leave. Default: as their type's window allows. */
  backupFrom?: number;
}

/** A standard error takes two draws. */
export const MIN_DRAWS = 2;

const optionsSchema = z.strictObject({
  draws: z.int().min(MIN_DRAWS).max(SIZE_LIMITS.draws).default(10_000),
  seed: z.int().default(1),
  noShowProbability: probability.optional(),
  backupFleetId: z.string().optional(),
  backupFrom: moment.optional(),
});

export type SimulationSettings = z.infer<typeof optionsSchema>;

export function parseSimulateOptions(options: SimulateOptions): SimulationSettings {
  return parseArgument('options', optionsSchema, options);
}
