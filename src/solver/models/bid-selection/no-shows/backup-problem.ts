import * as z from 'zod';
import { show } from '../../../documents/checks/wording.ts';
import { count, moment, optional } from '../../../documents/fields.ts';
import { InputError } from '../../../documents/input-error.ts';
import { parseArgument } from '../../../documents/parse-argument.ts';
import type { Facility, Problem, Task, VehicleType } from '../../../documents/problem.ts';
import type { Catalogue } from '../../../verifier/catalogue.ts';
import type { StrandedTask } from './disruption.ts';

export interface BackupOptions {
  /** The type of the backup vehicles. Default: the first fleet entry. */
  backupFleetId?: string;
  /** They come on top of that type's own `count`. Default: unlimited. */
  backupCount?: number;
  /** The minute from which they can leave. Default: as their type's window allows. */
  backupFrom?: number;
}

const optionsSchema: z.ZodType<BackupOptions> = z.object({
  backupFleetId: optional(z.string()),
  backupCount: optional(count),
  backupFrom: optional(moment),
});

function backupType({ fleet, problem }: Catalogue, id: string | undefined): VehicleType | undefined {
  if (id === undefined) return problem.fleet?.[0];
  if (fleet.has(id)) return fleet.get(id);
  const message = `${show(id)} is not in the fleet. A type that is only for backups can be listed there with count 0.`;
  throw new InputError([{ path: 'options.backupFleetId', message }]);
}

export function backupFleet(catalogue: Catalogue, options: BackupOptions): VehicleType[] {
  const { backupFleetId, backupCount, backupFrom = -Infinity } = parseArgument('options', optionsSchema, options);
  const type = backupType(catalogue, backupFleetId);
  if (!type) return [];
  const [opens, closes] = type.window ?? [0, null];
  const leaves = Math.max(opens, backupFrom);
  // A type whose hours are over by then has no vehicle to send.
  return leaves > (closes ?? Infinity) ? [] : [{ ...type, count: backupCount, window: [leaves, closes] }];
}

export function backupTask(
  { tasks, facilities }: Catalogue,
  { taskId, facilityId, droppedAt = 0 }: StrandedTask,
): Task {
  const task = tasks.get(taskId) as Task;
  if (facilityId === undefined) return task;
  const { location } = facilities.get(facilityId) as Facility;
  return { ...task, pickup: { location, window: [droppedAt, null] } };
}

/** Pickup and delivery of the stranded tasks, each from where it waits, by the backup vehicles alone. */
export function backupProblem(catalogue: Catalogue, stranded: StrandedTask[], options: BackupOptions): Problem {
  const tasks = stranded.map((task) => backupTask(catalogue, task));
  return { ...catalogue.problem, tasks, fleet: backupFleet(catalogue, options), bids: [] };
}
