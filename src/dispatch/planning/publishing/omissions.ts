// The parts of a plan that publishing left out, and why. They are kept with the solve.
import type { Database } from '../../../adapters/database.ts';
import type { Relations } from '../../common/relations.ts';
import type { SolveRecord } from '../solves/solve-record.ts';

export type Omission = {
  /** A STOP was dropped from a route that was published without it. */
  part: 'ROUTE' | 'STOP' | 'BID';
  /** The position among the plan's routes. */
  routeIndex?: number;
  /** The published route that was to change. */
  routeId?: string;
  bidId?: string;
  taskIds: string[];
  reason: string;
};

export async function readOmissions(db: Database, solveIds: readonly string[]): Promise<Omission[][]> {
  const rows = await db.solveProblem.findMany({
    where: { solveId: { in: [...new Set(solveIds)] } },
    select: { solveId: true, omitted: true },
  });
  const byId = new Map(rows.map(({ solveId, omitted }) => [solveId, omitted as Omission[] | null]));
  return solveIds.map((id) => byId.get(id) ?? []);
}

export async function omissionsOf(related: Relations, { id, publishedAt }: SolveRecord): Promise<Omission[]> {
  return publishedAt ? related.follow(readOmissions).load(id) : [];
}
