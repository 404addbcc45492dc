import type { Transaction } from '../../../adapters/database.ts';
import type { JobTask, Prisma, StopStatus, Task } from '../../../generated/prisma/client.ts';
import { lockJobs, type OwnedJob, WITH_OWNER } from '../jobs/job.ts';
import { isAtWork } from './settle-jobs.ts';

/** Whoever has one leg of a parcel. */
export interface Bearer {
  job: OwnedJob;
  ride: JobTask;
  /** False for an offer without an answer, and for a bid whose no-show has stranded this parcel. */
  isAtWork: boolean;
}

/** What a job that has or had the task says of it. */
export interface Entry {
  driverId: string | null;
  status: StopStatus;
}

/** A task with all that decides who may report what. */
export interface Parcel {
  task: Task;
  /** Undefined while nobody has the task. Where it changes no hands, the two are one object. */
  legs?: { first: Bearer; last: Bearer };
  /** Whether the first bearer has left it at the facility. */
  isHandedOver: boolean;
  history: Entry[];
}

const WITH_WORK = {
  holds: { orderBy: { leg: 'asc' } },
  jobTasks: { include: { job: { include: WITH_OWNER } } },
  bidTasks: { select: { bid: { select: { driverId: true } } } },
} satisfies Prisma.TaskInclude;

type TaskWithWork = Prisma.TaskGetPayload<{ include: typeof WITH_WORK }>;

export async function holdersOf(tx: Transaction, taskIds: string[]): Promise<string[]> {
  const holds = await tx.hold.findMany({ where: { taskId: { in: taskIds } } });
  return [...new Set(holds.map(({ jobId }) => jobId))];
}

/**
 * Locks the jobs that hold the tasks, and then the tasks. Without the first, two last reports could each see the other
 * still to come, and neither would complete the work.
 */
export async function lockParcels(tx: Transaction, taskIds: string[]): Promise<void> {
  await lockJobs(tx, await holdersOf(tx, taskIds));
  await tx.$executeRaw`SELECT FROM "Task" WHERE id = ANY(${taskIds}::uuid[]) ORDER BY id FOR NO KEY UPDATE`;
  // A task may have changed hands during the wait.
  await lockJobs(tx, await holdersOf(tx, taskIds));
}

function parcelOf({ holds, jobTasks, bidTasks, ...task }: TaskWithWork): Parcel {
  const history: Entry[] = [
    ...jobTasks.map(({ job, status }) => ({ driverId: job.offer?.driverId ?? job.driverId, status })),
    ...bidTasks.map(({ bid }) => ({ driverId: bid.driverId, status: 'PLANNED' as const })),
  ];
  if (holds.length < 2) return { task, history, isHandedOver: false };
  const [first, last] = holds.map(({ jobId }): Bearer => {
    const ride = jobTasks.find((candidate) => candidate.jobId === jobId);
    if (!ride) throw new Error(`The job ${jobId} holds task ${task.id} without having it.`);
    // One who has handed the parcel over still has its first leg, and may repeat that report.
    return { job: ride.job, ride, isAtWork: ride.status === 'DONE' || isAtWork(ride.job) };
  });
  if (first.job.id === last.job.id) return { task, history, legs: { first, last: first }, isHandedOver: false };
  return { task, history, legs: { first, last }, isHandedOver: first.ride.status === 'DONE' };
}

/** Locks and reads the tasks that exist among these, by id. */
export async function readParcels(tx: Transaction, taskIds: string[]): Promise<Map<string, Parcel>> {
  await lockParcels(tx, taskIds);
  const tasks = await tx.task.findMany({ where: { id: { in: taskIds } }, include: WITH_WORK });
  return new Map(tasks.map((task) => [task.id, parcelOf(task)]));
}
