import type { Prisma } from '../../../generated/prisma/client.ts';
import type { Settings } from '../../records/settings/settings.ts';
import { UNFINISHED } from '../solves/change-solves.ts';

/** What is stored beside a round's problem. */
export type RoundContext = {
  /** The tasks that it counts as a round for, whether or not it can offer them. */
  taskIds: string[];
  /** The floor of the request that it follows, if that gave one. */
  payFloor?: Settings['payFloor'];
};

/** A round that could not be published keeps the reason in `error`, and is not tried again. */
export const AWAITING_PUBLICATION = {
  purpose: 'ROUND',
  status: 'SUCCEEDED',
  publishedAt: null,
  error: null,
} satisfies Prisma.SolveWhereInput;

export const UNDER_WAY: Prisma.SolveWhereInput = {
  OR: [{ purpose: 'ROUND', status: { in: UNFINISHED } }, AWAITING_PUBLICATION],
};

export function contextOf(solve: { problem: { context: Prisma.JsonValue } | null }): Partial<RoundContext> {
  return (solve.problem?.context ?? {}) as Partial<RoundContext>;
}
