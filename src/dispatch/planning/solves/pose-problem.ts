import type { Model, SolveSource } from '../../../generated/prisma/enums.ts';
import { type InputIssue, type Problem, parseProblem } from '../../../solver/index.ts';
import { fieldError, problemError } from '../../common/errors.ts';
import type { Services } from '../../common/services.ts';
import type { Settings } from '../../records/settings/settings.ts';
import type { OpenRecords } from '../models/dispatch-model.ts';
import { dispatchModel, modelNamed } from '../models/models.ts';
import { readOpenRecords } from './open-records.ts';
import { type RecordVersions, versionsOf } from './record-versions.ts';
import { restOfDay } from './rest-of-day.ts';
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
  /** With `replan`: plans each stop this long before its window closes, where it can. */
  marginMinutes?: number;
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
    fleet: (i) => ['vehicleTypes', records.vehicleTypes[i]?.name ?? 'on the road'],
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

/** The other types stay in the problem without vehicles, since the pool may name one as its backup. */
function withFleetOf(depotIds: string[] | undefined, problem: Problem): Problem {
  if (!depotIds) return problem;
  const fleet = problem.fleet?.map((type) => (depotIds.includes(type.depotId ?? '') ? type : { ...type, count: 0 }));
  return { ...problem, fleet };
}

export async function poseFromRecords({ db, osrmUrl }: Services, question: Question): Promise<PosedProblem> {
  const { model, payFloor, replan, depotIds, marginMinutes } = question;
  const planner = dispatchModel(model);
  if (replan && !planner.replans) {
    throw fieldError([
      { path: 'input.model', message: `${model} cannot plan around vehicles on the road. Use COMBINED.` },
    ]);
  }
  const records = await readOpenRecords(db, planner, question);
  if (records.depots.length === 0) {
    throw fieldError([{ path: 'depots', message: 'there is none to plan from. Add one with createDepot.' }]);
  }
  const settings = { ...records.settings, payFloor: payFloor ?? records.settings.payFloor };
  const all = { ...records, settings, tasks: [...records.tasks, ...records.onRoutes] };
  const terms = replan ? { minSaving: settings.minSaving, marginMinutes } : undefined;
  const { problem, rest } = restOfDay(withFleetOf(depotIds, planner.buildProblem(all)), records, terms);
  const document = JSON.stringify(problem);
  try {
    // Checks the text, which is what the worker will read.
    parseProblem(JSON.parse(document));
    if (osrmUrl) roadPlacesOf(problem);
  } catch (error) {
    throw problemError(error, (issue) => nameRecord(all, issue));
  }
  return {
    model,
    source: 'RECORDS',
    document,
    versions: versionsOf(records, planner, problem, payFloor !== undefined, rest),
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
