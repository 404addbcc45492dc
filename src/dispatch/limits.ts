/** The most that one request may ask for. Going past any of these gives LIMIT_EXCEEDED. */
export const LIMITS = {
  /** Room for a distance and a duration matrix over about 2,000 places. */
  bodyBytes: 64 * 2 ** 20,
  /** Levels of braces and brackets in the text of a query. */
  queryNesting: 64,
  tasksPerCall: 20_000,
  pageSize: 1000,
  /** Leaves a minute of a Lambda function's fifteen for loading the problem and storing the plan. */
  timeLimitSeconds: 840,
} as const;
