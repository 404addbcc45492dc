// Whether a driver can carry work that no plan has matched to them: a pool route, or a bid of their own.
import type { Driver, Task } from '../../../generated/prisma/client.ts';
import { hasSkillsFor, overloadsOf } from '../routes/journeys.ts';
import type { CarriedTask, ShownContents } from './read-jobs.ts';

type Amounts = Record<string, number>;

function misfitAlong(driver: Driver, stops: { on: Task[]; off: Task[] }[]): string | undefined {
  for (const { reference, skills } of stops.flatMap(({ on }) => on)) {
    const lacking = skills.find((skill) => !hasSkillsFor(driver, { skills: [skill] }));
    if (lacking !== undefined) return `Task "${reference}" needs the skill "${lacking}", which you do not have.`;
  }
  const cargoOf = ({ load, loads }: Task): { load: number; loads: Amounts } => ({ load, loads: loads as Amounts });
  const [overload] = overloadsOf(
    { capacity: driver.capacity ?? undefined, capacities: driver.capacities as Amounts },
    stops.map(({ on, off }) => ({ on: on.map(cargoOf), off: off.map(cargoOf) })),
  );
  if (!overload) return undefined;
  const { dimension, peak, limit } = overload;
  const of = dimension === undefined ? '' : ` in "${dimension}"`;
  return `The load${of} is ${Number(peak.toFixed(6))}, but you carry ${limit} at most.`;
}

/** Why the driver cannot have all of these tasks aboard at once, if they cannot. */
export function misfitOf(driver: Driver, tasks: Task[]): string | undefined {
  return misfitAlong(driver, [{ on: tasks, off: [] }]);
}

/** The same for a job, along its stops. */
export function misfitOfJob(driver: Driver, { stops, tasks }: ShownContents): string | undefined {
  const tasksAt = (end: keyof CarriedTask, stopId: string | null): Task[] =>
    tasks.flatMap((ride) => (ride.status === 'PLANNED' && ride[end] === stopId ? ride.task : []));
  const stopIds = [null, ...stops.map(({ id }) => id)];
  return misfitAlong(
    driver,
    stopIds.map((id) => ({ on: tasksAt('onStopId', id), off: tasksAt('offStopId', id) })),
  );
}
