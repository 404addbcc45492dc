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
function shifted(window: Window, elapsed: number): Window {
  const earliest = Math.max(0, window[0] - elapsed);
  const latest = window[1] === null ? null : window[1] - elapsed;
  return [Math.min(earliest, latest ?? earliest), latest];
}

function withShiftedWindows<Timed extends Pick<Task, 'window' | 'windows'>>(timed: Timed, elapsed: number): Timed {
  const windows = timed.windows?.map((window) => shifted(window, elapsed));
  return {
    ...timed,
    window: timed.window && shifted(timed.window, elapsed),
    // Of those that have passed, one stays if it is the last: without any, the task could be served at any time.
    windows: windows?.filter(([, latest], i) => (latest ?? 0) >= 0 || i === windows.length - 1),
  };
}

function backupTask(planned: Catalogue, id: string, { elapsed, dropped }: Backup): Task {
  const { pickup, release, depotIds, ...task } = withShiftedWindows(entryOf(planned.tasks, id), elapsed);
  if (dropped) {
    const { location } = entryOf(planned.facilities, dropped.facilityId);
    return { ...task, pickup: { location, window: [dropped.minute, null] } };
  }
  if (pickup) return { ...task, pickup: withShiftedWindows(pickup, elapsed) };
  return { ...task, depotIds, release: release && Math.max(0, release - elapsed) };
}

function backupFleet({ vehicle, elapsed }: Backup): VehicleType[] {
  // A type whose hours are over has no vehicle to send.
  if (!vehicle || (vehicle.window?.[1] ?? Infinity) < elapsed) return [];
  // A vehicle that sets out after a break could have been taken, or can no longer be, does not owe it.
  const breaks = vehicle.breaks
    ?.filter(({ window: [earliest, latest], duration }) => elapsed < Math.min(earliest + duration, latest ?? Infinity))
    .map((rest) => withShiftedWindows(rest, elapsed));
  return [{ ...withShiftedWindows(vehicle, elapsed), count: undefined, breaks }];
}

/** Pickup and delivery of the stranded tasks, each from where it waits, on the planned problem's travel. */
export function backupProblem(planned: Catalogue, backup: Backup): Problem {
  const { model, travel, profiles, depots, facilities } = planned.problem;
  return {
    model,
    travel,
    profiles,
    facilities: facilities?.filter(({ id }) => id === backup.dropped?.facilityId),
    depots: depots.map((depot) => withShiftedWindows(depot, backup.elapsed)),
    tasks: backup.taskIds.map((id) => backupTask(planned, id, backup)),
    fleet: backupFleet(backup),
  };
}
