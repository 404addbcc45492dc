import type { Transaction } from '../../../adapters/database.ts';
import { recordEvents } from '../../../adapters/event-log.ts';
import type { Model, Prisma, Solve, SolvePurpose, SolveSource } from '../../../generated/prisma/client.ts';
import { solveEvent } from './change-solves.ts';
import type { RecordVersions } from './record-versions.ts';

export interface NewSolve {
  model: Model;
  /** RECORDS unless given: the problem's ids are those of stored records, and a worker may put it on roads. */
  source?: SolveSource;
  purpose: SolvePurpose;
  round?: number;
  /** The Problem as JSON text. */
  document: string;
  versions?: RecordVersions;
  /** What a round or a repair needs to be published. */
  context?: Prisma.InputJsonValue;
  timeLimitSeconds: number;
  idempotencyKey?: string;
  /** Minute 0 of the Problem. */
  createdAt: Date;
  /** For a caller that will call `sendSolve` itself, so that the sweep sends no second message at once. */
  sentAt?: Date;
}

/**
 * Puts a solve in line within the caller's transaction. The next sweep sends its message; `sendSolve` after the commit
 * starts it sooner.
 */
export async function storeSolve(tx: Transaction, newSolve: NewSolve): Promise<Solve> {
  const { document, versions, context, source = 'RECORDS', ...columns } = newSolve;
  const travel = source === 'DOCUMENT' ? 'DOCUMENT' : null;
  const solve = await tx.solve.create({ data: { ...columns, source, travel } });
  await tx.solveProblem.createMany({
    data: { solveId: solve.id, document, versions: versions as Prisma.InputJsonValue | undefined, context },
  });
  await recordEvents(tx, [solveEvent(solve)]);
  return solve;
}
