import { z } from 'zod';
import { type Database, transact } from '../../adapters/database.ts';
import { recordEvents } from '../../adapters/event-log.ts';
import { Model, type Solve } from '../../generated/prisma/client.ts';
import { fieldError } from '../errors.ts';
import { checkInput } from '../input/check.ts';
import { money, text } from '../input/fields.ts';
import { LIMITS } from '../limits.ts';
import type { Services } from '../services.ts';
import { requireAdmin, type Viewer } from '../viewer.ts';
import { solveEvent } from './change-solves.ts';
import { type PosedProblem, poseFromDocument, poseFromRecords } from './pose-problem.ts';
import { sendSolve } from './send-solves.ts';

export const DEFAULT_TIME_LIMIT_SECONDS = 60;

const floorPart = money.nullish().transform((amount) => Number(amount ?? 0));

const solveInput = z.object({
  model: z.enum(Model).nullish(),
  problem: z.unknown().optional(),
  timeLimitSeconds: z.number().positive('is not above 0.').nullish(),
  idempotencyKey: text.nullish(),
  payFloor: z.object({ base: floorPart, perTask: floorPart, perKm: floorPart }).nullish(),
});

export type SolveInput = z.input<typeof solveInput>;
type SolveRequest = z.output<typeof solveInput>;

function checkTimeLimit(seconds: number): number {
  if (seconds <= LIMITS.timeLimitSeconds) return seconds;
  const message = `${seconds} is above the limit of ${LIMITS.timeLimitSeconds}.`;
  throw fieldError([{ path: 'input.timeLimitSeconds', message }], 'LIMIT_EXCEEDED');
}

async function poseProblem(db: Database, { model, problem, payFloor }: SolveRequest, now: Date): Promise<PosedProblem> {
  if (problem == null) {
    if (!model) throw fieldError([{ path: 'input', message: 'needs a model, or else a problem.' }]);
    const floor = payFloor
      ? { base: payFloor.base, perTask: payFloor.perTask, perDistance: payFloor.perKm }
      : undefined;
    return poseFromRecords(db, model, { payFloor: floor }, now);
  }
  if (payFloor) {
    throw fieldError([{ path: 'input.payFloor', message: 'does not apply to a problem document. Put it in there.' }]);
  }
  const posed = poseFromDocument(problem);
  if (model && model !== posed.model) {
    throw fieldError([{ path: 'input.model', message: `is ${model}, but the problem is for ${posed.model}.` }]);
  }
  return posed;
}

/** Stores the solve and queues it. The same idempotency key returns the same solve, whatever else is asked. */
export async function requestSolve(services: Services, viewer: Viewer, input: SolveInput): Promise<Solve> {
  requireAdmin(viewer);
  const { db } = services;
  const request = checkInput(solveInput, input, 'input');
  const timeLimitSeconds = checkTimeLimit(request.timeLimitSeconds ?? DEFAULT_TIME_LIMIT_SECONDS);
  const idempotencyKey = request.idempotencyKey ?? undefined;
  const earlier = idempotencyKey && (await db.solve.findUnique({ where: { idempotencyKey } }));
  if (earlier) return earlier;

  const now = new Date();
  const { model, source, document, versions } = await poseProblem(db, request, now);
  const created = await transact(db, async (tx): Promise<Solve | undefined> => {
    const [solve] = await tx.solve.createManyAndReturn({
      data: { model, source, idempotencyKey, timeLimitSeconds, createdAt: now, sentAt: new Date() },
      skipDuplicates: true,
    });
    if (!solve) return undefined;
    await tx.solveProblem.createMany({ data: { solveId: solve.id, document, versions } });
    await recordEvents(tx, [solveEvent(solve)]);
    return solve;
  });
  // A racing request with the same key was stored first.
  if (!created) return db.solve.findUniqueOrThrow({ where: { idempotencyKey } });
  await sendSolve(services, created.id);
  return created;
}
