import type { Transaction } from '../../../adapters/database.ts';
import type { Plan, Problem, Task } from '../../../solver/index.ts';
import { windowsOf } from '../../../solver/model/windows.ts';
import { conflict, notFound } from '../../common/errors.ts';
import type { Settings } from '../../records/settings/settings.ts';
import type { Frame } from '../../work/jobs/draft-job.ts';
import { floorOfSettings } from '../../work/pay.ts';
import { type Catalogue, catalogueOf, entryOf } from '../../work/routes/journeys.ts';
import { contextOf } from '../rounds/round.ts';
import { type SolveWithPlan, UNFINISHED, WITHOUT_EXTRAS } from '../solves/change-solves.ts';
import type { RecordVersions } from '../solves/record-versions.ts';
import { withOwnWindows } from '../solves/rest-of-day.ts';
import type { Floors } from './draft-offers.ts';
import { type Choice, type Part, partsOf } from './plan-parts.ts';

/** All that is known of a plan without the records. It is read before the transaction, which so stays short. */
export interface Publication {
  solve: SolveWithPlan;
  plan: Plan;
  /** With the customers' own windows, which is how stops are stored. */
  frame: Frame;
  /** With the windows that a route has to keep: the customers' own, or the wider ones of a task that is late anyway. */
  binding: Catalogue;
  versions: RecordVersions;
  floors: Floors;
  parts: Part[];
  choice?: Choice;
}

function finishedPlan(solve: SolveWithPlan): Plan {
  if (solve.purpose === 'COMPARISON') throw conflict('This is a comparison. Publish the solve that it compares.');
  if (solve.source === 'DOCUMENT') {
    throw conflict('This solve is of a problem document, so it has no stored tasks or drivers to make offers of.');
  }
  if (solve.purpose === 'REPAIR') throw conflict('This solve repairs a no-show, and is published by itself.');
  if (UNFINISHED.includes(solve.status)) {
    throw conflict(`This solve is still ${solve.status}. Wait for it to end, or cancel it to keep its best plan.`);
  }
  if (solve.status === 'FAILED' || solve.plan === null) {
    throw conflict(`This solve is ${solve.status} and has no plan to publish. Request a new solve.`);
  }
  return JSON.parse(solve.plan);
}

function bindingTask(posed: Task, own: Task): Task {
  const closeOf = (task: Task): number => windowsOf(task).at(-1)?.[1] ?? Infinity;
  return closeOf(posed) >= closeOf(own) ? posed : { ...own, pickup: posed.pickup };
}

export async function preparePublication(
  db: Transaction,
  id: string,
  settings: Settings,
  choice?: Choice,
): Promise<Publication> {
  const solve = await db.solve.findUnique({ where: { id }, omit: WITHOUT_EXTRAS });
  if (!solve) throw notFound('solve', id);
  const plan = finishedPlan(solve);
  const stored = await db.solveProblem.findUniqueOrThrow({ where: { solveId: id } });
  const versions = stored.versions as unknown as RecordVersions;
  const problem: Problem = JSON.parse(stored.document);
  const posed = catalogueOf(problem);
  const own = withOwnWindows(versions.rest, posed.tasks);
  const binding = new Map(problem.tasks.map((task) => [task.id, bindingTask(task, entryOf(own, task.id))]));
  const planned = problem.payFloor ?? floorOfSettings(settings);
  // A floor that the request gave stands in place of the setting.
  const present = contextOf({ problem: stored }).payFloor ? planned : floorOfSettings(settings);
  return {
    solve,
    plan,
    frame: { catalogue: { ...posed, tasks: own }, start: solve.createdAt, solveId: id },
    binding: { ...posed, tasks: binding },
    versions,
    floors: { planned, present },
    parts: partsOf(posed, plan, versions.rest, choice),
    choice,
  };
}
