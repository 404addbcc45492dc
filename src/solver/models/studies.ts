import type { ModelName, Problem } from '../documents/problem.ts';
import { studyPunctuality } from './on-time/study.ts';
import type { StudyResult, StudyTools } from './study.ts';

/** A comparison for a model whose simpler plans are not valid plans of it, and so cannot be baselines. */
type Study = (problem: Problem, tools: StudyTools) => Promise<StudyResult>;

const STUDIES: Partial<Record<ModelName, Study>> = { 'on-time': studyPunctuality };

export function studyOf(name: ModelName): Study | undefined {
  return STUDIES[name];
}
