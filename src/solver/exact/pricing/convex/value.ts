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
 * Limits on a route's value (its tasks' `visitCosts` less its cost) where that is a convex, increasing function of one additive score.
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
  /** For each task, a part of the cost that is no part of the value; undefined where all are 0. */
  visitCosts: Float64Array | undefined;
  /** A second limit that holds for every route that is worth driving. */
  ceiling: Tally | undefined;
  /** Whether a route that takes longer can be worth less. */
  paysTime: boolean;
  /** Whether a longer way through the same tasks can be worth more, so that no order dominates another. */
  rewardsDetours: boolean;
}
