import type { Database } from '../../adapters/database.ts';
import type { Model, SolveSource } from '../../generated/prisma/enums.ts';
import { type InputIssue, parseProblem } from '../../solver/index.ts';
import { fieldError, problemError } from '../errors.ts';
import type { OpenRecords, Terms } from '../models/dispatch-model.ts';
import { dispatchModel, modelNamed } from '../models/models.ts';
import { type RecordVersions, readOpenRecords, versionsOf } from './open-records.ts';

/** A Problem that the solver will accept, ready to be stored. */
export interface PosedProblem {
  model: Model;
  source: SolveSource;
  document: string;
  versions?: RecordVersions;
}

/** The caller never saw the Problem, so `tasks[3]` would tell them nothing: name the record. */
function nameRecord({ depots, tasks, trips }: OpenRecords, { path, message }: InputIssue): InputIssue {
  const named = path.replace(/^(depots|tasks|drivers)\[(\d+)\]/, (_, list: string, index: string) => {
    if (list === 'depots') return `depots[${JSON.stringify(depots[Number(index)].name)}]`;
    if (list === 'tasks') return `tasks[${JSON.stringify(tasks[Number(index)].reference)}]`;
    return `trips["${trips[Number(index)].id}"]`;
  });
  return { path: named || 'input.model', message };
}

export async function poseFromRecords(db: Database, model: Model, terms: Terms, start: Date): Promise<PosedProblem> {
  const { buildProblem } = dispatchModel(model);
  const records = await readOpenRecords(db, start);
  if (records.depots.length === 0) {
    throw fieldError([{ path: 'depots', message: 'there is none to plan from. Add one with createDepot.' }]);
  }
  const document = JSON.stringify(buildProblem(records, terms));
  try {
    // Checks the text, which is what the worker will read.
    parseProblem(JSON.parse(document));
  } catch (error) {
    throw problemError(error, (issue) => nameRecord(records, issue));
  }
  return { model, source: 'RECORDS', document, versions: versionsOf(records) };
}

/** Keeps the document as it was given, with no default filled in. */
export function poseFromDocument(problem: unknown): PosedProblem {
  try {
    const { model } = parseProblem(problem);
    return { model: modelNamed(model), source: 'DOCUMENT', document: JSON.stringify(problem) };
  } catch (error) {
    throw problemError(error, ({ path, message }) => ({
      path: /^\w/.test(path) ? `input.problem.${path}` : `input.problem${path}`,
      message,
    }));
  }
}
