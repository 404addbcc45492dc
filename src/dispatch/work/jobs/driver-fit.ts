// Whether a driver can carry work that no plan has matched to them: a pool route, or a bid of their own.
import type { Driver, Task } from '../../../generated/prisma/client.ts';
import { namedNumber } from '../../../solver/model/instance.ts';
import { ALLOWANCE } from '../../../solver/route/timetable.ts';
import { ridesOf } from '../progress/stop-progress.ts';
import { hasSkillsFor } from '../routes/journeys.ts';
import type { ShownContents } from './read-jobs.ts';

type Amounts = Record<string, number>;

/** Why the driver cannot have all of these tasks aboard at once, if they cannot. */
export function misfitOf(driver: Driver, tasks: Task[]): string | undefined {
  for (const { reference, skills } of tasks) {
    const lacking = skills.find((skill) => !hasSkillsFor(driver, { skills: [skill] }));
    if (lacking !== undefined) return `Task "${reference}" needs the skill "${lacking}", which you do not have.`;
  }
  const limits = Object.entries(driver.capacities as Amounts).map(([name, most]) => ({
    of: ` in "${name}"`,
    most,
    amounts: tasks.map(({ loads }) => namedNumber(loads as Amounts, name, 0)),
  }));
  const plain = { of: '', most: driver.capacity ?? Infinity, amounts: tasks.map(({ load }) => load) };
  for (const { of, most, amounts } of [plain, ...limits]) {
    const load = amounts.reduce((sum, amount) => sum + amount, 0);
    if (load > most + ALLOWANCE) return `The load${of} is ${Number(load.toFixed(6))}, but you carry ${most} at most.`;
  }
  return undefined;
}

/** The same for a job, after each stop at which tasks go on. */
export function misfitOfJob(driver: Driver, contents: ShownContents): string | undefined {
  const rides = ridesOf(contents).filter(({ status }) => status === 'PLANNED');
  for (const position of new Set(rides.map(({ on }) => on?.position ?? -1))) {
    const aboard = rides.filter(({ on, off }) => (on?.position ?? -1) <= position && position < off.position);
    const misfit = misfitOf(
      driver,
      aboard.map(({ task }) => task),
    );
    if (misfit) return misfit;
  }
  return undefined;
}
