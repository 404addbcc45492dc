import type { Viewer } from './viewer.ts';

/** The most that one request may ask for. Going past any of these gives LIMIT_EXCEEDED. */
export const LIMITS = {
  /** Room for a distance and a duration matrix over about 2,000 places. */
  bodyBytes: 64 * 2 ** 20,
  /** Levels of braces and brackets in the text of a query. */
  queryNesting: 64,
  /** Levels of fields, with fragments written out. The introspection query has 15. */
  queryDepth: 20,
  /** Fields and fragments in one document, with fragments written out. */
  querySelections: 10_000,
  queryFragments: 200,
  /** How often one field may be asked for in one place. Validation compares every pair of them. */
  queryRepeats: 50,
  queryComplexity: 1_500_000,
  tasksPerCall: 20_000,
  pageSize: 1000,
  webhooks: 20,
  /** A solve that outlasts a function's time runs in slices. */
  timeLimitSeconds: 14_400,
} as const;

/** The limits that depend on who calls. */
export interface Allowance {
  bodyBytes: number;
  /** Names, values and punctuation in the text of a query. */
  queryTokens: number;
  aliases: number;
  requestsPerMinute: number;
  /** Open at once in one process. */
  subscriptions: number;
}

export type Allowances = Record<Viewer['role'], Allowance>;
export type AllowanceChanges = { [Role in Viewer['role']]?: Partial<Allowance> };

const SMALL = { bodyBytes: 256 * 2 ** 10, queryTokens: 10_000, aliases: 50, requestsPerMinute: 1200 };

const DEFAULT_ALLOWANCES: Allowances = {
  admin: {
    bodyBytes: LIMITS.bodyBytes,
    queryTokens: 2_000_000,
    aliases: 500,
    requestsPerMinute: 30_000,
    subscriptions: 1000,
  },
  driver: { ...SMALL, subscriptions: 20 },
  stranger: { ...SMALL, subscriptions: 0 },
};

export function allowancesWith(changes: AllowanceChanges = {}): Allowances {
  function changed(role: Viewer['role']): Allowance {
    const given = Object.entries(changes[role] ?? {}).filter(([, value]) => value !== undefined);
    return { ...DEFAULT_ALLOWANCES[role], ...Object.fromEntries(given) };
  }
  return { admin: changed('admin'), driver: changed('driver'), stranger: changed('stranger') };
}
