import type { Transaction } from '../../../adapters/database.ts';
import type { Model, Prisma, Solve } from '../../../generated/prisma/client.ts';
import { contextOf, type RoundContext } from './round.ts';

export type PastRound = Pick<Solve, 'status' | 'error' | 'createdAt' | 'finishedAt'>;

/** An open task that came back from an offer, and has not been given out since. */
export interface ReturnedTask {
  id: string;
  version: number;
  returnedAt: Date;
  windowUntil: Date | null;
  /** How it was last planned. Missing if it has only ever been given out by hand. */
  terms?: { model: Model; payFloor: RoundContext['payFloor'] };
  /** Its rounds since a request last offered it, oldest first. */
  rounds: PastRound[];
}

const CONTEXT = { select: { context: true } } as const;

const OFFER = { select: { solve: { select: { model: true, purpose: true, problem: CONTEXT } } } } as const;

const HISTORY = {
  jobTasks: { select: { job: { select: { createdAt: true, offer: OFFER } } }, orderBy: { job: { createdAt: 'desc' } } },
} satisfies Prisma.TaskInclude;

type TaskWithHistory = Prisma.TaskGetPayload<{ include: typeof HISTORY }>;

/** A task that is open after a failed delivery or a withdrawal is the dispatcher's, even if it was once returned. */
function isStillReturned({ returnedAt, jobTasks }: TaskWithHistory): boolean {
  return jobTasks.every(({ job }) => Number(job.createdAt) <= Number(returnedAt));
}

function lastRequested({ jobTasks, createdAt }: TaskWithHistory): Date {
  return jobTasks.find(({ job }) => job.offer?.solve?.purpose === 'REQUEST')?.job.createdAt ?? createdAt;
}

async function readRoundsByTask(tx: Transaction, since: Date): Promise<Map<string, PastRound[]>> {
  const rounds = await tx.solve.findMany({
    where: { purpose: 'ROUND', createdAt: { gte: since } },
    select: { status: true, error: true, createdAt: true, finishedAt: true, problem: CONTEXT },
    orderBy: { id: 'asc' },
  });
  const byTask = new Map<string, PastRound[]>();
  for (const round of rounds) {
    for (const id of contextOf(round).taskIds ?? []) byTask.set(id, [...(byTask.get(id) ?? []), round]);
  }
  return byTask;
}

/** Longest waiting first. */
export async function readReturnedTasks(tx: Transaction): Promise<ReturnedTask[]> {
  const open = await tx.task.findMany({
    where: { status: 'OPEN', returnedAt: { not: null } },
    include: HISTORY,
    orderBy: [{ returnedAt: 'asc' }, { id: 'asc' }],
  });
  const tasks = open.filter(isStillReturned);
  if (tasks.length === 0) return [];
  const since = new Date(tasks.reduce((earliest, task) => Math.min(earliest, Number(lastRequested(task))), Infinity));
  const rounds = await readRoundsByTask(tx, since);
  return tasks.map((task) => {
    const solve = task.jobTasks.find(({ job }) => job.offer?.solve)?.job.offer?.solve;
    return {
      id: task.id,
      version: task.version,
      returnedAt: task.returnedAt as Date,
      windowUntil: task.windowUntil,
      terms: solve ? { model: solve.model, payFloor: contextOf(solve).payFloor } : undefined,
      rounds: (rounds.get(task.id) ?? []).filter(({ createdAt }) => createdAt >= lastRequested(task)),
    };
  });
}
