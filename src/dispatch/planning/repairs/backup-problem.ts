import type { Problem, Task, VehicleType, Window } from '../../../solver/index.ts';
import { type Catalogue, entryOf } from '../../work/routes/journeys.ts';

type Parcel = { id: string; atDepotId: string | null };

export interface Backup {
  /** Minutes from the start of the planned problem to the start of this one. */
  elapsed: number;
  tasks: Parcel[];
  /** After a failed delivery bid: where the parcels wait, and from which minute of this problem. */
  dropped?: { facilityId: string; minute: number };
  vehicle: VehicleType | undefined;
  /** How many of that type have no route. Undefined if it has no limit. */
  count?: number;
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

function backupTask(planned: Catalogue, { id, atDepotId }: Parcel, { elapsed, dropped }: Backup): Task {
  const { pickup, release, depotIds, ...task } = withShiftedWindows(entryOf(planned.tasks, id), elapsed);
  if (dropped) {
    const { location } = entryOf(planned.facilities, dropped.facilityId);
    return { ...task, pickup: { location, window: [dropped.minute, null] } };
  }
  if (pickup) return { ...task, pickup: withShiftedWindows(pickup, elapsed) };
  const isPlannedFrom = atDepotId !== null && planned.depots.has(atDepotId);
  return {
    ...task,
    depotIds: isPlannedFrom ? [atDepotId] : depotIds,
    release: release && Math.max(0, release - elapsed),
  };
}

function backupFleet({ vehicle, count, elapsed }: Backup): VehicleType[] {
  // A type whose hours are over has no vehicle to send.
  if (!vehicle || count === 0 || (vehicle.window?.[1] ?? Infinity) < elapsed) return [];
  // A vehicle that sets out after a break could have been taken, or can no longer be, does not owe it.
  const breaks = vehicle.breaks
    ?.filter(({ window: [earliest, latest], duration }) => elapsed < Math.min(earliest + duration, latest ?? Infinity))
    .map((rest) => withShiftedWindows(rest, elapsed));
  return [{ ...withShiftedWindows(vehicle, elapsed), count, breaks }];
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
    tasks: backup.tasks.map((parcel) => backupTask(planned, parcel, backup)),
    fleet: backupFleet(backup),
  };
}
