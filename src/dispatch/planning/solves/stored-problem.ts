import type { Problem } from '../../../solver/index.ts';
import type { Relations } from '../../common/relations.ts';
import type { SolveRecord } from './solve-record.ts';

export interface StoredProblem {
  /** As it was given: a document may have `null` wherever a field is optional. */
  problem: Problem;
  characters: number;
}

const parsedProblems = new WeakMap<Relations, Map<string, Promise<StoredProblem>>>();

async function readProblem(related: Relations, solveId: string): Promise<StoredProblem> {
  const { problem } = await related.problemOfSolve.load(solveId);
  if (!problem) throw new Error(`The problem of solve ${solveId} is missing.`);
  return { problem: JSON.parse(problem.document), characters: problem.document.length };
}

/** Reads and parses a solve's problem once a request, however many fields draw on it. A comparison has its parent's. */
export function storedProblemOf(related: Relations, { id, comparedId, travel }: SolveRecord): Promise<StoredProblem> {
  const parsed = parsedProblems.get(related) ?? new Map<string, Promise<StoredProblem>>();
  parsedProblems.set(related, parsed);
  // A subscription lasts long enough to see the one change that a problem undergoes, when its travel is settled.
  const key = `${comparedId ?? id} ${travel}`;
  const stored = parsed.get(key) ?? readProblem(related, comparedId ?? id);
  parsed.set(key, stored);
  return stored;
}
