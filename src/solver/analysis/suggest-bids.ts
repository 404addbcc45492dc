import * as z from 'zod';
import { optional } from '../documents/fields.ts';
import { SIZE_LIMITS } from '../documents/limits.ts';
import { parseArgument } from '../documents/parse-argument.ts';
import { BID_KINDS, type Problem } from '../documents/problem.ts';
import { type Bidder, parseBidder } from '../models/bid-selection/suggest/bidder.ts';
import { feasibleBids, type Suggestions, type SuggestOptions } from '../models/bid-selection/suggest/feasible-bids.ts';
import { parseBidProblem } from './parse-bid-problem.ts';

const optionsSchema: z.ZodType<SuggestOptions> = z.strictObject({
  kinds: optional(z.array(z.enum(BID_KINDS))),
  limit: optional(z.int().min(1).max(SIZE_LIMITS.bids)),
});

/** The bids that a driver could carry out, each priced by its shortest punctual tour (Su et al., section 3.1). */
export function suggestBids(input: Problem, bidder: Bidder, options: SuggestOptions = {}): Suggestions {
  const problem = parseBidProblem(input);
  return feasibleBids(problem, parseBidder(bidder, problem), parseArgument('options', optionsSchema, options));
}
