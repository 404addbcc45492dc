import type { Prisma } from '../../../generated/prisma/client.ts';

const OPEN_TASK = { task: { status: 'OPEN' } } as const;

/**
 * A filter for the declined offers whose bundle could be planned again. `some` follows from `every`, but lets Postgres
 * start from the open tasks and not from every offer that was ever declined.
 */
export const DECLINED_AND_STILL_OPEN = {
  status: 'DECLINED',
  job: { tasks: { some: OPEN_TASK, every: OPEN_TASK } },
} satisfies Prisma.OfferWhereInput;
