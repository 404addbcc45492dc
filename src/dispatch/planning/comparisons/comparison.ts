import type { Database } from '../../../adapters/database.ts';
import type { Prisma, SolveStatus } from '../../../generated/prisma/client.ts';

/** What one simpler way of planning gave. */
export type Baseline = {
  name: string;
  description: string;
  objective: number;
  cost: number | null;
  routes: number;
  unserved: number;
  optimal: boolean;
  difference: number | null;
};

/** An entry of `Solve.baselines`. One that was given up is stored too, so that a later attempt passes over it. */
export type BaselineOutcome = Baseline | { name: string; failure: string };

export interface Comparison {
  status: SolveStatus;
  error: string | null;
  baselines: Baseline[];
}

export function outcomesOf(stored: Prisma.JsonValue): BaselineOutcome[] {
  return (stored ?? []) as BaselineOutcome[];
}

export async function comparisonsOfSolves(db: Database, ids: readonly string[]): Promise<(Comparison | null)[]> {
  const rows = await db.solve.findMany({
    where: { comparedId: { in: [...ids] } },
    select: { comparedId: true, status: true, error: true, baselines: true },
  });
  const byParent = new Map(
    rows.map(({ comparedId, baselines, ...state }) => [
      comparedId,
      { ...state, baselines: outcomesOf(baselines).filter((outcome) => 'objective' in outcome) },
    ]),
  );
  return ids.map((id) => byParent.get(id) ?? null);
}

export async function comparisonIdsAmong(db: Database, solveIds: string[]): Promise<Set<string>> {
  if (solveIds.length === 0) return new Set();
  const rows = await db.$queryRaw<{ id: string }[]>`
    SELECT id FROM "Solve" WHERE purpose = 'COMPARISON' AND id = ANY(${solveIds}::uuid[])`;
  return new Set(rows.map(({ id }) => id));
}
