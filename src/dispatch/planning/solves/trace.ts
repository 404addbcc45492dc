import type { Database } from '../../../adapters/database.ts';
import { isComplete, type Plan } from '../../../solver/index.ts';

export type SolvePoint = { seconds: number; objective: number; bound: number | null };

export const MAX_POINTS = 300;

/** The area by which the two step curves would move without the point. The first bound is never given up. */
function weightOf(before: SolvePoint, point: SolvePoint, after: SolvePoint): number {
  if ((before.bound === null) !== (point.bound === null)) return Infinity;
  const step = Math.abs(point.objective - before.objective) + Math.abs((point.bound ?? 0) - (before.bound ?? 0));
  return step * (after.seconds - point.seconds);
}

/** Drops the point that shows least, which is never the first or the last. */
function thinned(trace: SolvePoint[]): SolvePoint[] {
  let [lightest, least] = [1, Infinity];
  for (let i = 1; i < trace.length - 1; i++) {
    const weight = weightOf(trace[i - 1], trace[i], trace[i + 1]);
    if (weight < least) [lightest, least] = [i, weight];
  }
  return trace.toSpliced(lightest, 1);
}

/** A partial plan gets no point, as its objective covers less work. Nor does one that moves neither curve. */
export function extendTrace(trace: SolvePoint[], plan: Plan, seconds: number): SolvePoint[] {
  const { objective, bound } = plan;
  const last = trace.at(-1);
  if (!isComplete(plan) || (last?.objective === objective && last.bound === bound)) return trace;
  const longer = [...trace, { seconds, objective, bound }];
  return longer.length > MAX_POINTS ? thinned(longer) : longer;
}

export async function tracesOfSolves(db: Database, ids: readonly string[]): Promise<SolvePoint[][]> {
  const solves = await db.solve.findMany({ where: { id: { in: [...ids] } }, select: { id: true, trace: true } });
  const byId = new Map(solves.map(({ id, trace }) => [id, trace as SolvePoint[] | null]));
  return ids.map((id) => byId.get(id) ?? []);
}
