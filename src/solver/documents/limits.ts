/** The most that one problem may hold. */
export const SIZE_LIMITS = {
  tasks: 50_000,
  drivers: 20_000,
  depots: 1_000,
  fleet: 1_000,
  facilities: 1_000,
  bids: 100_000,
  /** Tasks in one bid. */
  bidTasks: 100,
  /** The most drivers that a pool's supply may reach. */
  supply: 100_000,
  /** Different names in all drivers' `acceptance.features`. */
  features: 100,
  /** Breaks of one vehicle. */
  breaks: 8,
  /** Windows of one delivery or pickup. */
  windows: 100,
  /** Different names in all `loads` and `capacities`. */
  dimensions: 16,
  /** Different names in all `skills`. */
  skills: 1_000,
  profiles: 16,
  /** Entries of `margins`. */
  margins: 100,
  /** Rows of one matrix, and cells of one row. */
  matrixSide: 5_000,
  /** Scenarios: `lateness.samples`, `lateness.draw.count` or one task's `loadSamples`. */
  samples: 10_000,
  /** Cells of all `lateness.samples` together. */
  sampleCells: 50_000_000,
  /** Days that one simulation plays. */
  draws: 1_000_000,
  /** Values of the field that a comparison varies. */
  variedValues: 100,
  /** Levels of lists and objects. A valid problem has six at most. */
  nesting: 32,
  fileBytes: 256 * 2 ** 20,
} as const;

/** The largest magnitudes. Within them, sums along a route stay exact to the 1e-6 that comparisons allow. */
export const MAGNITUDES = {
  /** Coordinates and matrix cells. */
  distance: 1e8,
  minutes: 1e8,
  /** Money, loads and task features. */
  amount: 1e9,
  /** Acceptance coefficients, rates and speeds. */
  coefficient: 1e6,
  /** Deadlines, capacities and other limits, which are compared but never added up. */
  limit: 1e12,
} as const;
