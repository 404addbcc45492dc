import type { Problem, Task, VehicleType, Window } from '../../../solver/index.ts';
import { type Catalogue, entryOf } from '../../work/routes/journeys.ts';

export interface Backup {
  /** Minutes from the start of the planned problem to the start of this one. */
  elapsed: number;
  taskIds: string[];
  /** After a failed delivery bid: where the parcels wait, and from which minute of this problem. */
  dropped?: { facilityId: string; minute: number };
  vehicle: VehicleType | undefined;
}

/** A window that has begun opens at 0. One that has passed lies before 0, where no route can meet it. */
function shifted(window: Window | undefined, elapsed: number): Window | undefined {
  if (!window) return undefined;
  const earliest = Math.max(0, window[0] - elapsed);
  const latest = window[1] === null ? null : window[1] - elapsed;
  return [Math.min(earliest, latest ?? earliest), latest];
}

function backupTask(planned: Catalogue, id: string, { elapsed, dropped }: Backup): Task {
  const { pickup, ...task } = entryOf(planned.tasks, id);
  return {
    ...task,
    window: shifted(task.window, elapsed),
    pickup: dropped
      ? { location: entryOf(planned.facilities, dropped.facilityId).location, window: [dropped.minute, null] }
      : pickup && { ...pickup, window: shifted(pickup.window, elapsed) },
  };
}

function backupFleet({ vehicle, elapsed }: Backup): VehicleType[] {
  // A type whose hours are over has no vehicle to send.
  if (!vehicle || (vehicle.window?.[1] ?? Infinity) < elapsed) return [];
  return [{ ...vehicle, count: undefined, window: shifted(vehicle.window, elapsed) }];
}

/** Pickup and delivery of the stranded tasks, each from where it waits, on the planned problem's travel. */
export function backupProblem(planned: Catalogue, backup: Backup): Problem {
  const { model, travel, depots, facilities } = planned.problem;
  return {
    model,
    travel,
    facilities: facilities?.filter(({ id }) => id === backup.dropped?.facilityId),
    depots: depots.map((depot) => ({ ...depot, window: shifted(depot.window, backup.elapsed) })),
    tasks: backup.taskIds.map((id) => backupTask(planned, id, backup)),
    fleet: backupFleet(backup),
  };
}
