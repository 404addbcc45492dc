import type { Model, SolveSource } from '../../../generated/prisma/enums.ts';
import { type InputIssue, type Problem, parseProblem } from '../../../solver/index.ts';
import { fieldError, problemError } from '../../common/errors.ts';
import type { Services } from '../../common/services.ts';
import type { Settings } from '../../records/settings/settings.ts';
import type { OpenRecords } from '../models/dispatch-model.ts';
import { dispatchModel, modelNamed } from '../models/models.ts';
import { type RecordVersions, readOpenRecords, versionsOf } from './open-records.ts';
import { roadPlacesOf } from './road-problem.ts';

/** A Problem that the solver will accept, ready to be stored. */
export interface PosedProblem {
  model: Model;
  source: SolveSource;
  document: string;
  versions?: RecordVersions;
}

/** What to plan from the records. */
export interface Question {
  model: Model;
  /** Minute 0 of the Problem. */
  start: Date;
  /** In place of the setting. */
  payFloor?: Settings['payFloor'];
  /** Only these of the open tasks. */
  taskIds?: string[];
}

/** The caller never saw the Problem, so `tasks[3]` would tell them nothing: name the record. */
function nameRecord(records: OpenRecords, { path, message }: InputIssue): InputIssue {
  const names: Record<string, (index: number) => [list: string, name: string]> = {
    depots: (i) => ['depots', records.depots[i].name],
    tasks: (i) => ['tasks', records.tasks[i].reference],
    drivers: (i) => ['trips', records.trips[i].id],
    fleet: (i) => ['vehicleTypes', records.vehicleTypes[i].name],
    facilities: (i) => ['facilities', records.facilities[i].name],
    bids: (i) => ['bids', records.bids[i].id],
  };
  const named = path
    .replace(/^(?=(pool|lateness|margins|payFloor)\b)/, 'settings.')
    .replace(/^(depots|tasks|drivers|fleet|facilities|bids)\[(\d+)\]/, (_, part: string, index: string) => {
      const [list, name] = names[part](Number(index));
      return `${list}[${JSON.stringify(name)}]`;
    });
  return { path: named || 'input.model', message };
}

export async function poseFromRecords({ db, osrmUrl }: Services, question: Question): Promise<PosedProblem> {
  const { model, start, payFloor, taskIds } = question;
  const { buildProblem, plansBids = false } = dispatchModel(model);
  const records = await readOpenRecords(db, { start, plansBids, taskIds });
  if (records.depots.length === 0) {
    throw fieldError([{ path: 'depots', message: 'there is none to plan from. Add one with createDepot.' }]);
  }
  const settings = { ...records.settings, payFloor: payFloor ?? records.settings.payFloor };
  const problem: Problem = buildProblem({ ...records, settings });
  const document = JSON.stringify(problem);
  try {
    // Checks the text, which is what the worker will read.
    parseProblem(JSON.parse(document));
    if (osrmUrl) roadPlacesOf(problem);
  } catch (error) {
    throw problemError(error, (issue) => nameRecord(records, issue));
  }
  return { model, source: 'RECORDS', document, versions: versionsOf(records, problem) };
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
