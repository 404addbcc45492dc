import { z } from 'zod';
import { type Transaction, transact } from '../../../adapters/database.ts';
import { Model } from '../../../generated/prisma/client.ts';
import { SIZE_LIMITS } from '../../../solver/documents/limits.ts';
import { DispatchError, fieldError } from '../../common/errors.ts';
import { checkInput } from '../../common/input/check.ts';
import { id, listOf, money, text } from '../../common/input/fields.ts';
import { LIMITS } from '../../common/limits.ts';
import type { Services } from '../../common/services.ts';
import { requireAdmin, type Viewer } from '../../common/viewer.ts';
import { floorProbability } from '../../records/settings/settings-input.ts';
import { type SolveWithPlan, UNFINISHED, WITHOUT_EXTRAS } from './change-solves.ts';
import { isDate } from './plan-day.ts';
import { type PosedProblem, poseFromDocument, poseFromRecords } from './pose-problem.ts';
import { sendSolve } from './send-solves.ts';
import { storeSolve } from './store-solve.ts';

export const DEFAULT_TIME_LIMIT_SECONDS = 60;
/** For planning again: published routes need little search, so the time grows with the tasks that are on none. */
const REPLAN_SECONDS = { fixed: 0.2, perNewTask: 0.1, withNone: 5 };
/** Rounds and repairs do not count, and are never refused. */
export const MAX_UNFINISHED_SOLVES = 100;

const floorPart = money.nullish().transform((amount) => Number(amount ?? 0));

const idsInScope = listOf(id, SIZE_LIMITS.tasks)
  .refine((ids) => ids.length > 0, 'is empty. Leave it out for all.')
  .nullish();

const solveInput = z.object({
  model: z.enum(Model).nullish(),
  problem: z.unknown().optional(),
  timeLimitSeconds: z.number().positive('is not above 0.').nullish(),
  idempotencyKey: text.nullish(),
  day: z.string().refine(isDate, 'is not a date such as 2030-01-31.').nullish(),
  depotIds: idsInScope,
  taskIds: idsInScope,
  replan: z.boolean().nullish(),
  payFloor: z
    .object({
      base: floorPart,
      perTask: floorPart,
      perKm: floorPart,
      perHour: floorPart,
      probability: floorProbability.nullish().transform((chance) => chance ?? 0),
    })
    .nullish(),
});

export type SolveInput = z.input<typeof solveInput>;
type SolveRequest = z.output<typeof solveInput>;

function checkTimeLimit(seconds: number): number {
  if (seconds <= LIMITS.timeLimitSeconds) return seconds;
  const message = `${seconds} is above the limit of ${LIMITS.timeLimitSeconds}.`;
  throw fieldError([{ path: 'input.timeLimitSeconds', message }], 'LIMIT_EXCEEDED');
}

async function poseProblem(services: Services, request: SolveRequest, start: Date): Promise<PosedProblem> {
  const { problem, payFloor, day, depotIds, taskIds, replan } = request;
  const model = request.model ?? (replan && problem == null ? 'COMBINED' : undefined);
  if (problem == null) {
    if (!model) throw fieldError([{ path: 'input', message: 'needs a model, or else a problem.' }]);
    return poseFromRecords(services, {
      model,
      start,
      payFloor: payFloor ?? undefined,
      day: day ?? undefined,
      depotIds: depotIds ?? undefined,
      taskIds: taskIds ?? undefined,
      replan: replan ?? undefined,
    });
  }
  const [scoped] = Object.entries({ day, depotIds, taskIds, replan }).find(([, given]) => given) ?? [];
  if (scoped)
    throw fieldError([{ path: `input.${scoped}`, message: 'applies to stored records, not to a problem document.' }]);
  if (payFloor) {
    throw fieldError([{ path: 'input.payFloor', message: 'does not apply to a problem document. Put it in there.' }]);
  }
  const posed = poseFromDocument(problem);
  if (model && model !== posed.model) {
    throw fieldError([{ path: 'input.model', message: `is ${model}, but the problem is for ${posed.model}.` }]);
  }
  return posed;
}

/** In seconds, for a request that gives none. */
export function defaultTimeLimit({ versions }: PosedProblem): number {
  if (!versions?.rest?.routes?.length) return DEFAULT_TIME_LIMIT_SECONDS;
  const newTasks = Object.keys(versions.tasks).length;
  // With no new task, the dispatcher asks for better routes.
  const seconds = newTasks > 0 ? REPLAN_SECONDS.fixed + REPLAN_SECONDS.perNewTask * newTasks : REPLAN_SECONDS.withNone;
  return Math.min(DEFAULT_TIME_LIMIT_SECONDS, Number(seconds.toFixed(1)));
}

async function checkRoom(tx: Transaction): Promise<void> {
  const unfinished = await tx.solve.count({ where: { purpose: 'REQUEST', status: { in: UNFINISHED } } });
  if (unfinished < MAX_UNFINISHED_SOLVES) return;
  const message = `${unfinished} solves are queued or running, and the limit is ${MAX_UNFINISHED_SOLVES}. Wait for one to end, or cancel one.`;
  throw new DispatchError('LIMIT_EXCEEDED', message);
}

/** Stores the solve and queues it. The same idempotency key returns the same solve, whatever else is asked. */
export async function requestSolve(services: Services, viewer: Viewer, input: SolveInput): Promise<SolveWithPlan> {
  requireAdmin(viewer);
  const { db } = services;
  const request = checkInput(solveInput, input, 'input');
  const askedSeconds = request.timeLimitSeconds && checkTimeLimit(request.timeLimitSeconds);
  const idempotencyKey = request.idempotencyKey ?? undefined;
  const earlier = idempotencyKey && (await db.solve.findUnique({ where: { idempotencyKey }, omit: WITHOUT_EXTRAS }));
  if (earlier) return earlier;

  const createdAt = new Date();
  const posed = await poseProblem(services, request, createdAt);
  const timeLimitSeconds = askedSeconds ?? defaultTimeLimit(posed);
  // The rounds that follow keep to the request's floor.
  const context = request.payFloor ? { payFloor: request.payFloor } : undefined;
  const { solve, isNew } = await transact(db, async (tx) => {
    // Requests take turns, so that two cannot share a key or the last free place.
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('crowdship.request-solve'))`;
    const rival = idempotencyKey && (await tx.solve.findUnique({ where: { idempotencyKey }, omit: WITHOUT_EXTRAS }));
    if (rival) return { solve: rival, isNew: false };
    await checkRoom(tx);
    const terms = { context, timeLimitSeconds, idempotencyKey, createdAt, sentAt: new Date() };
    return { solve: await storeSolve(tx, { ...posed, ...terms, purpose: 'REQUEST' }), isNew: true };
  });
  if (isNew) await sendSolve(services, solve.id);
  return solve;
}
