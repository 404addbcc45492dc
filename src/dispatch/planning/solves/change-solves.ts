import { type Database, transact } from '../../../adapters/database.ts';
import { type ChangeEvent, recordEvents } from '../../../adapters/event-log.ts';
import type { Prisma, Solve, SolveStatus } from '../../../generated/prisma/client.ts';

export type SolveChange = Prisma.SolveUpdateManyMutationInput;

/** For a query's `omit`. A trace and baselines are read only by the fields that show them. */
export const WITHOUT_EXTRAS = { trace: true, baselines: true } as const;
export const WITHOUT_PLAN = { ...WITHOUT_EXTRAS, plan: true } as const;

export type SolveWithPlan = Omit<Solve, keyof typeof WITHOUT_EXTRAS>;
export type SolveWithoutPlan = Omit<Solve, keyof typeof WITHOUT_PLAN>;

export const UNFINISHED: SolveStatus[] = ['QUEUED', 'RUNNING'];

const NO_LEASE = { leaseId: null, leaseExpiresAt: null };

/** Puts a solve back in line, with its message due. */
export const REQUEUED: SolveChange = { status: 'QUEUED', sentAt: null, ...NO_LEASE };

export function ended(status: 'SUCCEEDED' | 'CANCELLED'): SolveChange {
  return { status, finishedAt: new Date(), ...NO_LEASE };
}

export function failed(reason: string): SolveChange {
  // The reason may quote the problem, and Postgres cannot store NUL.
  return { status: 'FAILED', error: reason.replaceAll('\0', ''), finishedAt: new Date(), ...NO_LEASE };
}

export function solveEvent({ id, status }: SolveWithoutPlan): ChangeEvent {
  return { kind: 'solve', subjectId: id, status, driverId: null };
}

/** One conditional update that subscribers hear of. Returns the solves that it changed. */
export function changeSolves(
  db: Database,
  where: Prisma.SolveWhereInput,
  change: SolveChange,
): Promise<SolveWithoutPlan[]> {
  return transact(db, async (tx) => {
    const data = { ...change, revision: { increment: 1 } };
    const solves = await tx.solve.updateManyAndReturn({ where, data, omit: WITHOUT_PLAN });
    await recordEvents(tx, solves.map(solveEvent));
    return solves;
  });
}
