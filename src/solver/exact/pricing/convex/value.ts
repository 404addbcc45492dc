/** A number that adds up along a route: `offset + perDetour * detour + the sum of perTask`. */
export interface Tally {
  offset: number;
  /** Never positive. */
  perDetour: number;
  perTask: Float64Array;
}

/** The line `offset + slope * score`, with a slope of 0 or more. */
export interface Chord {
  offset: number;
  slope: number;
}

/**
 * Limits on a route's value (its cost, negated) where that is a convex, increasing function of one additive score.
 * The value is at most the highest of the chords, and each chord is additive, so each gives an ordinary completion
 * bound. Vehicle types whose scores differ only by a constant share one ConvexValue, and so one set of bounds.
 */
export interface ConvexValue {
  types: number[];
  /** The constant in each of those vehicle types' scores. */
  intercepts: number[];
  score: Tally;
  /** At most 31, given the most tasks that a route can have. */
  chords(maxTasks: number): Chord[];
  /** A second limit that holds for every route of positive value. */
  ceiling: Tally | undefined;
  /** Whether a route that takes longer can be worth less. */
  paysTime: boolean;
}
