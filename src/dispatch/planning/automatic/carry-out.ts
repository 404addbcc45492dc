// Does what the policy decides of a finished plan, and gives an account of it.
import type { Transaction } from '../../../adapters/database.ts';
import type { Solve, Task } from '../../../generated/prisma/client.ts';
import { decide, type Plan, type Problem } from '../../../solver/index.ts';
import { groupBy } from '../../common/group-by.ts';
import { MINUTES_A_DAY, minutesAfter, minutesBetween } from '../../common/minutes.ts';
import type { Settings } from '../../records/settings/settings.ts';
import { preparePublication } from '../publishing/publication.ts';
import { publish } from '../publishing/publish-solve.ts';
import { inScopeFrom, type PlanDay } from '../solves/plan-day.ts';
import { type RecordVersions, versionById } from '../solves/record-versions.ts';
import { fingerprintOf } from '../solves/rest-of-day.ts';
import type { DispatchAction } from './dispatch-log.ts';
import { policyOf, readDelays, type Seen } from './news.ts';
import { outsourceUnchanged } from './unattended.ts';
import { Account, readDescribedJobs } from './wording.ts';

export interface Outcome {
  actions: DispatchAction[];
  seen: Seen;
  nextAt?: Date;
  outsourcedIds: string[];
}

/** The policy takes a task without a deadline to be due when the depots close, which one without hours does at midnight. */
function closingAtMidnight(problem: Problem, start: Date, day: PlanDay): Problem {
  const midnight = minutesBetween(start, new Date(day.from)) + MINUTES_A_DAY;
  const depots = problem.depots.map((depot) => {
    const [opens, closes] = depot.window ?? [0, null];
    return { ...depot, window: [opens, closes ?? Math.max(opens, midnight)] as [number, number] };
  });
  return { ...problem, depots };
}

/** Whether the open task is still as it was planned, be it as an open one or on a route that has now let it go. */
function isAsPlanned(task: Task, { tasks, rest }: RecordVersions): boolean {
  return (
    task.status === 'OPEN' && (tasks[task.id] === task.version || rest?.fingerprints[task.id] === fingerprintOf(task))
  );
}

/** A dispatcher has taken these back from the outside carrier, or it has failed them. The log of events knows for a day. */
async function backFromOutside(tx: Transaction, taskIds: string[]): Promise<string[]> {
  if (taskIds.length === 0) return [];
  const where = { kind: 'task', status: 'OUTSOURCED', subjectId: { in: taskIds } };
  const events = await tx.event.findMany({ where, select: { subjectId: true }, distinct: 'subjectId' });
  return events.map(({ subjectId }) => subjectId);
}

async function outsource(tx: Transaction, due: Task[], account: Account): Promise<string[]> {
  const barred = await backFromOutside(
    tx,
    due.map(({ id }) => id),
  );
  const ids = await outsourceUnchanged(
    tx,
    due.filter(({ id }) => !barred.includes(id)),
  );
  account.add(
    'OUTSOURCED',
    ids,
    (names) => `Gave ${names} to the outside carrier: the cut-off has come, and the plan has no cheaper way.`,
  );
  account.add(
    'ATTENTION',
    barred,
    (names) => `${names} came back from the outside carrier, and the plan has no other way.`,
  );
  return ids;
}

/** The solve must have ended with a plan. Throws a `DispatchError` if nothing of that holds any more. */
export async function carryOut(tx: Transaction, solve: Solve, before: Seen, settings: Settings): Promise<Outcome> {
  const { id: solveId, createdAt: start } = solve;
  const stored = await tx.solveProblem.findUniqueOrThrow({ where: { solveId } });
  const [problem, plan]: [Problem, Plan] = [JSON.parse(stored.document), JSON.parse(solve.plan as string)];
  const versions = stored.versions as unknown as RecordVersions;
  const day = versions.day as PlanDay;
  const policy = policyOf(settings);
  const decision = decide(closingAtMidnight(problem, start, day), plan, minutesBetween(start, new Date()), policy);

  const routes = await readDescribedJobs(tx, { id: { in: versions.rest?.routes?.map(({ live }) => live.id) ?? [] } });
  const publication = await preparePublication(tx, solveId, settings, decision);
  const {
    offers,
    routes: fresh,
    bidIds,
    changedRouteIds,
    omitted,
  } = await publish(tx, publication, policy.offerMinutes);

  const ofOtherDays = versions.outOfScope?.['other-day'] ?? [];
  const taskIds = [...problem.tasks.map(({ id }) => id), ...ofOtherDays];
  const tasks = await tx.task.findMany({ where: { id: { in: taskIds } }, orderBy: { id: 'asc' } });
  const account = new Account(tasks, settings, start);
  const newIds = [...[...fresh, ...offers].map(({ id }) => id), ...bidIds];
  for (const job of await readDescribedJobs(tx, { id: { in: [...newIds, ...changedRouteIds] } })) {
    const earlier = routes.find(({ id }) => id === job.id);
    if (earlier) account.changed(earlier, job);
    else account.published(job);
  }
  const left = tasks.filter((task) => isAsPlanned(task, versions));
  const outsourcedIds = await outsource(
    tx,
    left.filter(({ id }) => decision.outsourcedIds.includes(id)),
    account,
  );
  for (const [reason, parts] of groupBy(omitted, (part) => part.reason)) {
    const ids = [...new Set(parts.flatMap((part) => part.taskIds))];
    account.add('WAITING', ids, (names) => `The plan for ${names} was not carried out. ${reason}`);
  }
  account.waiting(decision.waits);

  const times = [decision.nextAt < Infinity ? Number(minutesAfter(start, decision.nextAt)) : Infinity];
  const later = tasks.filter(({ id, status }) => status === 'OPEN' && ofOtherDays.includes(id));
  if (later.length > 0) {
    const time = new Date(
      Math.max(inScopeFrom(later, day, start), Number(minutesAfter(start, policy.intervalMinutes))),
    );
    account.waitsUntil(
      later.map(({ id }) => id),
      time,
      'That is work for another day.',
    );
    times.push(Number(time));
  }
  const given = new Set([...tasks.filter(({ status }) => status !== 'OPEN').map(({ id }) => id), ...outsourcedIds]);
  const soonest = Math.min(...times);
  return {
    actions: account.actions,
    outsourcedIds,
    nextAt: soonest < Infinity ? new Date(soonest) : undefined,
    // What this plan has done itself is no news.
    seen: {
      ...before,
      tasks: {
        ...Object.fromEntries(Object.entries(before.tasks).filter(([id]) => !given.has(id))),
        ...versionById(left.filter(({ id }) => !given.has(id))),
      },
      delays: await readDelays(tx, new Date()),
      fellShort: omitted.some(({ part }) => part !== 'STOP'),
    },
  };
}
