import type { Transaction } from '../../../adapters/database.ts';
import type { Hold, JobTask, Prisma, Task } from '../../../generated/prisma/client.ts';
import { lockJobs, WITH_OWNER } from '../jobs/job.ts';

const WITH_WORK = {
  holds: { orderBy: { leg: 'asc' } },
  jobTasks: {
    include: { job: { include: WITH_OWNER }, offStop: true },
    orderBy: [{ createdAt: 'asc' }, { jobId: 'asc' }],
  },
  bidTasks: { select: { bid: { select: { driverId: true } } } },
  reports: { orderBy: { id: 'asc' }, omit: { before: true } },
} satisfies Prisma.TaskInclude;

type TaskWithWork = Prisma.TaskGetPayload<{ include: typeof WITH_WORK }>;

/** One try of one job at a task. */
export type Attempt = TaskWithWork['jobTasks'][number];

/** A task with all that decides who may report what. */
export interface Parcel {
  task: Task;
  holds: Hold[];
  /** Undefined while nobody has the task. Where it changes no hands, the two are one object. */
  legs?: { first: Attempt; last: Attempt };
  /** Whether the first bearer has left it at the facility. */
  isHandedOver: boolean;
  /** Oldest first, as are the reports. */
  attempts: Attempt[];
  reports: TaskWithWork['reports'];
  /** The drivers who have had it, been offered it or bid on it. To any other it does not exist. */
  knownTo: (string | null)[];
}

/** Whether the parcel is aboard by this one of the task's rides: the last that its job has picked it up on. */
export function isAboardOn(ride: JobTask, { aboardJobId }: Task, rides: JobTask[]): boolean {
  const isLater = (other: JobTask): boolean => other.jobId === ride.jobId && other.createdAt > ride.createdAt;
  return aboardJobId === ride.jobId && !rides.some((other) => isLater(other) && other.pickedUpAt);
}

export async function holdersOf(tx: Transaction, taskIds: string[]): Promise<string[]> {
  const holds = await tx.hold.findMany({ where: { taskId: { in: taskIds } } });
  return [...new Set(holds.map(({ jobId }) => jobId))];
}

/**
 * Locks the jobs that have or had the tasks, and then the tasks. Without the first, two last reports could each see the
 * other still to come, and neither would complete the work.
 */
export async function lockParcels(tx: Transaction, taskIds: string[]): Promise<void> {
  async function lockTheirJobs(): Promise<void> {
    const rides = await tx.jobTask.findMany({ where: { taskId: { in: taskIds } }, select: { jobId: true } });
    await lockJobs(tx, [...new Set(rides.map(({ jobId }) => jobId))]);
  }
  await lockTheirJobs();
  await tx.$executeRaw`SELECT FROM "Task" WHERE id = ANY(${taskIds}::uuid[]) ORDER BY id FOR NO KEY UPDATE`;
  // A task may have changed hands during the wait.
  await lockTheirJobs();
}

function parcelOf({ holds, jobTasks: attempts, bidTasks, reports, ...task }: TaskWithWork): Parcel {
  const knownTo = [
    ...attempts.map(({ job }) => job.offer?.driverId ?? job.driverId),
    ...bidTasks.map(({ bid }) => bid.driverId),
  ];
  // A parcel that is planned from a facility has only its last leg left.
  const [first, last = first] = holds.map(({ jobId }): Attempt => {
    const attempt = attempts.findLast((candidate) => candidate.jobId === jobId);
    if (!attempt) throw new Error(`The job ${jobId} holds task ${task.id} without having it.`);
    return attempt;
  });
  return {
    task,
    holds,
    legs: first && { first, last },
    isHandedOver: first?.status === 'DONE',
    attempts,
    reports,
    knownTo,
  };
}

/** Locks and reads the tasks that exist among these, by id. */
export async function readParcels(tx: Transaction, taskIds: string[]): Promise<Map<string, Parcel>> {
  await lockParcels(tx, taskIds);
  const tasks = await tx.task.findMany({ where: { id: { in: taskIds } }, include: WITH_WORK });
  return new Map(tasks.map((task) => [task.id, parcelOf(task)]));
}
