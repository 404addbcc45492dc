import type { Model, SolvePurpose, SolveSource, SolveStatus, TravelSource } from '../../../generated/prisma/client.ts';
import type { Plan, Unserved } from '../../../solver/index.ts';
import { modelOf } from '../../../solver/models/models.ts';
import { entryOf } from '../../../solver/route/itinerary.ts';
import type { Sense } from '../../../solver/verifier/claims.ts';
import { checkId } from '../../common/input/check.ts';
import type { Timed } from '../../common/minutes.ts';
import { type Page, type PageArgs, readPage } from '../../common/page.ts';
import type { Relations } from '../../common/relations.ts';
import type { Services } from '../../common/services.ts';
import { requireAdmin, type Viewer } from '../../common/viewer.ts';
import { dispatchModel, documentNameOf } from '../models/models.ts';
import { type SolveWithPlan, WITHOUT_EXTRAS, WITHOUT_PLAN } from './change-solves.ts';
import { explainUnserved } from './explain-unserved.ts';
import { withGeography } from './geography.ts';
import { type StopOfRoute, windowOfStop } from './plan-places.ts';
import { storedVersionsOf } from './record-versions.ts';
import { seenRouteOf } from './rest-of-day.ts';
import { listOutOfScope, type OutOfScopeTask } from './scope.ts';
import type { SolveRecord } from './solve-record.ts';
import { storedProblemOf } from './stored-problem.ts';

export interface SolveListArgs extends PageArgs {
  status?: SolveStatus | null;
  model?: Model | null;
  purpose?: SolvePurpose | null;
  source?: SolveSource | null;
  published?: boolean | null;
}

const parsedPlans = new WeakMap<SolveRecord, Promise<Plan | null>>();

async function readPlan(related: Relations, solve: SolveRecord): Promise<Plan | null> {
  const { plan } = 'plan' in solve ? solve : await related.planOfSolve.load(solve.id);
  return plan === null ? null : JSON.parse(plan);
}

/** Reads and parses the plan once, however many fields draw on it. */
export function planOf(related: Relations, solve: SolveRecord): Promise<Plan | null> {
  const plan = parsedPlans.get(solve) ?? readPlan(related, solve);
  parsedPlans.set(solve, plan);
  return plan;
}

export async function problemOf(related: Relations, solve: SolveRecord): Promise<unknown> {
  return (await storedProblemOf(related, solve)).problem;
}

export async function outOfScopeOf(related: Relations, solve: SolveRecord): Promise<OutOfScopeTask[]> {
  return listOutOfScope((await storedVersionsOf(related, solve))?.outOfScope);
}

export async function openTaskCountOf(related: Relations, solve: SolveRecord): Promise<number> {
  const versions = await storedVersionsOf(related, solve);
  if (!versions) return withGeography(related, solve, ({ tasks }) => tasks.size);
  return Object.keys(versions.tasks).length + listOutOfScope(versions.outOfScope).length;
}

/** A vehicle that has a published route is in the problem under that route's id. */
export async function vehicleTypeIdOf(related: Relations, solve: SolveRecord, fleetId: string): Promise<string> {
  return seenRouteOf((await storedVersionsOf(related, solve))?.rest, fleetId)?.live.fleetId ?? fleetId;
}

export async function ownWindowOf(related: Relations, solve: SolveRecord, stop: StopOfRoute): Promise<Timed> {
  const { taskId } = stop.route.stops[stop.position];
  const given = (await storedVersionsOf(related, solve))?.rest?.given.tasks.find(({ id }) => id === taskId);
  return withGeography(related, solve, (geography) => windowOfStop(geography, stop, solve.createdAt, given));
}

export async function explanationOf(
  related: Relations,
  solve: SolveRecord,
  { taskId, reason }: Unserved,
): Promise<string> {
  const unusedVehicles = (await storedVersionsOf(related, solve))?.unusedVehicles ?? [];
  const model = dispatchModel(solve.model);
  return withGeography(related, solve, (geography) =>
    explainUnserved(reason, entryOf(geography.tasks, taskId), { model, geography, unusedVehicles }),
  );
}

export function senseOf({ model }: SolveRecord): Sense {
  return modelOf(documentNameOf(model)).rules.sense;
}

/** Solves that an earlier release stored have no `travel`, and knew no roads. */
export function travelOf({ travel, source, objective }: SolveRecord): TravelSource | null {
  if (travel) return travel;
  if (source === 'DOCUMENT') return 'DOCUMENT';
  return objective === null ? null : 'GREAT_CIRCLE';
}

export async function findSolve({ db }: Services, viewer: Viewer, id: string): Promise<SolveWithPlan | null> {
  requireAdmin(viewer);
  return db.solve.findUnique({ where: { id: checkId(id) }, omit: WITHOUT_EXTRAS });
}

export async function listSolves({ db }: Services, viewer: Viewer, args: SolveListArgs): Promise<Page<SolveRecord>> {
  requireAdmin(viewer);
  return readPage(args, {
    order: 'newest-first',
    where: {
      status: args.status ?? undefined,
      model: args.model ?? undefined,
      purpose: args.purpose ?? { notIn: ['COMPARISON', 'AUTOMATIC'] satisfies SolvePurpose[] },
      source: args.source ?? undefined,
      publishedAt: args.published == null ? undefined : args.published ? { not: null } : null,
    },
    find: (slice) => db.solve.findMany({ ...slice, omit: WITHOUT_PLAN }),
    count: (query) => db.solve.count(query),
  });
}
