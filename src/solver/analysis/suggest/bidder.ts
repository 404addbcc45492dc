import * as z from 'zod';
import { placesOf, unfitLocations } from '../../documents/checks/locations.ts';
import { strayPoints } from '../../documents/checks/stray-points.ts';
import { id, limit, optional, window } from '../../documents/fields.ts';
import { InputError } from '../../documents/input-error.ts';
import { MAGNITUDES } from '../../documents/limits.ts';
import { parseArgument } from '../../documents/parse-argument.ts';
import { type Location, location, type Problem, type Window } from '../../documents/problem.ts';

/** A driver who may bid: what section 3.1 of Su et al. calls a crowdshipper's private information. */
export interface Bidder {
  /** Becomes the `driverId` of each bid, so that at most one of them wins. */
  id: string;
  /** Where each tour starts and ends. */
  location: Location;
  /** Only places this near count, by the shorter of the way there and the way back. */
  radius: number;
  /** The price of a unit of distance. */
  rate: number;
  /** [can leave at, is back by]. Default: from minute 0, without end. */
  window?: Window;
  /** Default: unlimited. */
  capacity?: number;
  /** A task that needs any other skill is passed over. Default: none. */
  skills?: string[];
  /** The most tasks in one bid. Default 2. */
  maxTasks?: number;
}

/** Every order of a bid's visits is tried, and six have 720. */
const MOST_SUGGESTED_TASKS = 6;

const bidderSchema: z.ZodType<Bidder> = z.strictObject({
  id,
  location,
  radius: z.number().min(0),
  rate: z.number().min(0).max(MAGNITUDES.coefficient),
  window: optional(window),
  capacity: optional(limit),
  skills: optional(z.array(id)),
  maxTasks: optional(z.int().min(1).max(MOST_SUGGESTED_TASKS)),
});

export function parseBidder(input: unknown, problem: Problem): Bidder {
  const bidder = parseArgument('bidder', bidderSchema, input);
  const { travel } = problem;
  const home = { path: 'bidder.location', location: bidder.location, isDepot: false };
  const issues = [
    ...unfitLocations(travel, [home]),
    ...(travel.kind === 'haversine' ? strayPoints([...placesOf(problem), home]) : []),
  ];
  if (issues.length > 0) throw new InputError(issues);
  return bidder;
}
