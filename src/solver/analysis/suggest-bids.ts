import * as z from 'zod';
import { optional } from '../documents/fields.ts';
import { MAGNITUDES, SIZE_LIMITS } from '../documents/limits.ts';
import { parseArgument } from '../documents/parse-argument.ts';
import { BID_KINDS, type Bid, type BidKind, type Problem } from '../documents/problem.ts';
import { parseBidProblem } from './parse-bid-problem.ts';
import { type Bidder, parseBidder } from './suggest/bidder.ts';
import { errandsOf } from './suggest/errands.ts';
import { cheapestTour, type Tour } from './suggest/tour.ts';

export interface SuggestOptions {
  /** Default: all three. */
  kinds?: BidKind[];
  /** The most bids to return. Default 1,000. */
  limit?: number;
}

export interface Suggestions {
  /** Ready for the problem's `bids`, the lowest price a task first. `taskIds` are in the order of their visits. */
  bids: Bid[];
  /** Whether feasible bids may be missing, because of `limit` or because too many places lie within the radius. */
  truncated: boolean;
}

const DEFAULT_LIMIT = 1_000;

function* freeIds({ bids = [] }: Problem, prefix: string): Generator<string, never> {
  const taken = new Set(bids.map(({ id }) => id));
  for (let number = 1; ; number++) if (!taken.has(`${prefix}-${number}`)) yield `${prefix}-${number}`;
}

function bidFor({ kind, tasks, facility, distance, time }: Tour, bidder: Bidder, id: string): Bid {
  const bid = { id, kind, taskIds: tasks.map((task) => task.id), price: bidder.rate * distance, driverId: bidder.id };
  return facility ? { ...bid, facilityId: facility.id, time } : bid;
}

/** `suggestBids` for arguments that are known to be valid. */
export function feasibleBids(problem: Problem, bidder: Bidder, options: SuggestOptions): Suggestions {
  const { kinds = BID_KINDS, limit = DEFAULT_LIMIT } = options;
  const listed = [...new Set(kinds)].map((kind) => errandsOf(problem, bidder, kind));
  const tours = listed
    .flatMap(({ errands }) => errands.flatMap((errand) => cheapestTour(problem.travel, bidder, errand) ?? []))
    .filter(({ distance }) => bidder.rate * distance <= MAGNITUDES.amount)
    .sort((a, b) => a.distance / a.tasks.length - b.distance / b.tasks.length);
  const ids = freeIds(problem, bidder.id);
  return {
    bids: tours.slice(0, limit).map((tour) => bidFor(tour, bidder, ids.next().value)),
    truncated: tours.length > limit || listed.some(({ truncated }) => truncated),
  };
}

const optionsSchema: z.ZodType<SuggestOptions> = z.strictObject({
  kinds: optional(z.array(z.enum(BID_KINDS))),
  limit: optional(z.int().min(1).max(SIZE_LIMITS.bids)),
});

/** The bids that a driver could carry out, each priced by its shortest punctual tour (Su et al., section 3.1). */
export function suggestBids(input: Problem, bidder: Bidder, options: SuggestOptions = {}): Suggestions {
  const problem = parseBidProblem(input);
  return feasibleBids(problem, parseBidder(bidder, problem), parseArgument('options', optionsSchema, options));
}
