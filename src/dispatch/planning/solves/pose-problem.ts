import type { Model, SolveSource } from '../../../generated/prisma/enums.ts';
import { type InputIssue, type Problem, parseProblem } from '../../../solver/index.ts';
import { fieldError, problemError } from '../../common/errors.ts';
import type { Services } from '../../common/services.ts';
import type { Settings } from '../../records/settings/settings.ts';
import type { OpenRecords } from '../models/dispatch-model.ts';
import { dispatchModel, modelNamed } from '../models/models.ts';
import { readOpenRecords } from './open-records.ts';
import { type RecordVersions, versionsOf } from './record-versions.ts';
import { roadPlacesOf } from './road-problem.ts';
import type { Scope } from './scope.ts';

/** A Problem that the solver will accept, ready to be stored. */
export interface PosedProblem {
  model: Model;
  source: SolveSource;
  document: string;
  versions?: RecordVersions;
}

/** What to plan from the records. */
export interface Question extends Scope {
  model: Model;
  /** In place of the setting. */
  payFloor?: Settings['payFloor'];
}

/** The fields that the API calls by another name than a Problem does. */
const FIELD_NAMES: Record<string, string> = {
  service: 'serviceMinutes',
  release: 'readyAt',
  maxDistance: 'maxKm',
  maxDuration: 'maxMinutes',
  maxSpan: 'maxSpanMinutes',
  timeCost: 'costPerHour',
};
const TRIP_FIELDS = ['origin', 'destination', 'window'];

/** The caller never saw the Problem, so `tasks[3]` would tell them nothing: name the record. */
function nameRecord(records: OpenRecords, { path, message }: InputIssue): InputIssue {
  const { trips } = records;
  const names: Record<string, (index: number, field: string) => [list: string, name: string]> = {
    depots: (i) => ['depots', records.depots[i].name],
    tasks: (i) => ['tasks', records.tasks[i].reference],
    drivers: (i, field) => (TRIP_FIELDS.includes(field) ? ['trips', trips[i].id] : ['drivers', trips[i].driver.name]),
    fleet: (i) => ['vehicleTypes', records.vehicleTypes[i].name],
    facilities: (i) => ['facilities', records.facilities[i].name],
    bids: (i) => ['bids', records.bids[i].id],
  };
  const named = path
    .replace(/^(?=(pool|lateness|margins|payFloor|profiles)\b)/, 'settings.')
    .replace(
      /^(depots|tasks|drivers|fleet|facilities|bids)\[(\d+)\](?:\.(\w+))?/,
      (_, part: string, index: string, field = '') => {
        const [list, name] = names[part](Number(index), field);
        return `${list}[${JSON.stringify(name)}]${field && `.${FIELD_NAMES[field] ?? field}`}`;
      },
    );
  return { path: named || 'input.model', message };
}

export async function poseFromRecords({ db, osrmUrl }: Services, question: Question): Promise<PosedProblem> {
  const { model, payFloor } = question;
  const planner = dispatchModel(model);
  const records = await readOpenRecords(db, planner, question);
  if (records.depots.length === 0) {
    throw fieldError([{ path: 'depots', message: 'there is none to plan from. Add one with createDepot.' }]);
  }
  const settings = { ...records.settings, payFloor: payFloor ?? records.settings.payFloor };
  const problem: Problem = planner.buildProblem({ ...records, settings });
  const document = JSON.stringify(problem);
  try {
    // Checks the text, which is what the worker will read.
    parseProblem(JSON.parse(document));
    if (osrmUrl) roadPlacesOf(problem);
  } catch (error) {
    throw problemError(error, (issue) => nameRecord(records, issue));
  }
  return {
    model,
    source: 'RECORDS',
    document,
    versions: versionsOf(records, planner, problem, payFloor !== undefined),
  };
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
