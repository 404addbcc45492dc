import { checkShape } from '../../solver/documents/checks/shape.ts';
import { shortlist } from '../../solver/documents/checks/shortlist.ts';
import { grouped } from '../../solver/documents/checks/wording.ts';
import { isObject } from '../../solver/documents/fields.ts';
import { InputError, type InputIssue, LimitError } from '../../solver/documents/input-error.ts';
import { SIZE_LIMITS } from '../../solver/documents/limits.ts';
import type { Problem } from '../../solver/documents/problem.ts';
import { parseProblem } from '../../solver/models/parse-problem.ts';
import { type Fleet, fleetOf } from './fleet.ts';
import { inputSchema, unknownFields } from './format.ts';
import type { NamedSite } from './legs.ts';
import { type Parcel, parcelsOf, tasksOf, visitsOf } from './parcels.ts';
import { Reading } from './reading.ts';
import { Roads } from './roads.ts';

export interface VroomOptions {
  /** For profiles without a matrix of durations. Default: by the profile's name. */
  speedKmh?: number;
}

/** A VROOM input as a problem, with what it takes to say a plan in the input's own terms again. */
export interface VroomProblem extends Pick<Fleet, 'vehiclesOf'> {
  problem: Problem;
  /** Where the problem differs from what VROOM would solve. */
  warnings: InputIssue[];
  /** The second that is minute 0. */
  epoch: number;
  dimensions: number;
  parcels: Map<string, Parcel>;
  roads: Roads;
}

const LIST_LIMITS = { jobs: SIZE_LIMITS.tasks, shipments: SIZE_LIMITS.tasks, vehicles: SIZE_LIMITS.drivers };

function checkSize(document: unknown): void {
  for (const [path, limit] of Object.entries(LIST_LIMITS)) {
    const list = isObject(document) && document[path];
    if (!Array.isArray(list) || list.length <= limit) continue;
    throw new LimitError([{ path, message: `has ${grouped(list.length)} entries. The limit is ${grouped(limit)}.` }]);
  }
}

/** What is left to go wrong, such as a place far from all others, is named by the task or the vehicle that has it. */
function checkConverted(problem: Problem): void {
  try {
    parseProblem(problem);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const named = (_: string, list: 'tasks' | 'fleet' | 'depots', at: string): string =>
      problem[list]?.[Number(at)].id ?? '';
    throw new InputError(
      error.issues.map(({ path, message }) => ({
        path: path.replace(/^(tasks|fleet|depots)\[(\d+)\]/, named),
        message,
      })),
    );
  }
}

/** Turns VROOM's input into a `combined` problem. Throws an `InputError` that names each bad field. */
export function readVroom(document: unknown, { speedKmh }: VroomOptions = {}): VroomProblem {
  checkSize(document);
  const { value: input, issues } = checkShape(inputSchema, document);
  if (!input) throw new InputError(shortlist(issues));
  const reading = new Reading(input);
  for (const path of unknownFields(input))
    reading.warn(path, `VROOM has no field ${JSON.stringify(path.split('.').at(-1))} here, so it is not read.`);

  const parcels = parcelsOf(reading);
  const sites = visitsOf(parcels).map(
    ({ path, task }): NamedSite => ({ site: task, paths: [`${path}.location`, `${path}.location_index`] }),
  );
  const roads = new Roads(
    reading,
    sites,
    parcels.some(({ delivery }) => !delivery),
    speedKmh,
  );
  const { depots, fleet, vehiclesOf } = fleetOf(reading, roads, parcels);
  reading.throwFaults();
  const problem: Problem = {
    model: 'combined',
    ...roads.travel,
    depots,
    tasks: tasksOf(reading, roads, parcels),
    fleet,
  };
  checkConverted(problem);
  const { warnings, epoch, dimensions } = reading;
  return {
    problem,
    warnings,
    epoch,
    dimensions,
    parcels: new Map(parcels.map((parcel) => [parcel.id, parcel])),
    roads,
    vehiclesOf,
  };
}
