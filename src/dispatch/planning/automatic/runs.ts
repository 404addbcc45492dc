// A run of automatic dispatch from its beginning to its end. Each step is one transaction, so a sweep may die anywhere.
import type { Database, Transaction } from '../../../adapters/database.ts';
import { recordEvents } from '../../../adapters/event-log.ts';
import { isOutage } from '../../../adapters/outage.ts';
import { type DispatchRun, Prisma } from '../../../generated/prisma/client.ts';
import { reasonToPlan } from '../../../solver/index.ts';
import { conflict, DispatchError } from '../../common/errors.ts';
import { minutesAfter } from '../../common/minutes.ts';
import type { Services } from '../../common/services.ts';
import { readSettings, type Settings } from '../../records/settings/settings.ts';
import { UNFINISHED } from '../solves/change-solves.ts';
import { poseFromRecords } from '../solves/pose-problem.ts';
import { sendSolve } from '../solves/send-solves.ts';
import { storeSolve } from '../solves/store-solve.ts';
import { carryOut, type Outcome } from './carry-out.ts';
import { runEvent } from './dispatch-log.ts';
import { policyOf, readHappenings, type Seen } from './news.ts';
import { ifNoOtherSweep, requireFresh } from './unattended.ts';
import { reasonInWords } from './wording.ts';

export interface RunCounts {
  automaticPlans: number;
  tasksOutsourced: number;
}

const SOLVED: Prisma.DispatchRunWhereInput = { status: 'PLANNING', solve: { status: { notIn: UNFINISHED } } };

/** What fell short is tried again at once, but not twice running, so that a lasting fault does not keep a worker busy. */
function retryAt({ seen }: DispatchRun, { automatic }: Settings): Date {
  return minutesAfter(new Date(), (seen as Seen).fellShort ? automatic.intervalMinutes : 0);
}

async function endRun(tx: Transaction, { id }: DispatchRun, data: Prisma.DispatchRunUpdateInput): Promise<void> {
  const ended = await tx.dispatchRun.update({ where: { id }, data: { ...data, finishedAt: new Date() } });
  await recordEvents(tx, [runEvent(ended)]);
}

function failRun(tx: Transaction, run: DispatchRun, error: string, nextAt: Date): Promise<void> {
  return endRun(tx, run, { status: 'FAILED', error, nextAt, seen: { ...(run.seen as Seen), fellShort: true } });
}

/** Returns the id of the solve, if there is reason to plan and a problem could be posed. */
async function beginRun(services: Services, tx: Transaction, settings: Settings): Promise<string | undefined> {
  const last = await tx.dispatchRun.findFirst({ where: { seen: { not: Prisma.DbNull } } });
  if (last?.status === 'PLANNING') return undefined;
  const start = new Date();
  const policy = policyOf(settings);
  // Read before the problem is posed. A change in between is then planned twice, and never not at all.
  const happenings = await readHappenings(tx, last, settings, start);
  const trigger = reasonToPlan(happenings.news, policy);
  if (!trigger) return undefined;

  if (last) await tx.dispatchRun.update({ where: { id: last.id }, data: { seen: Prisma.DbNull } });
  const reason = await reasonInWords(tx, trigger, happenings);
  const run = await tx.dispatchRun.create({ data: { trigger, reason, seen: happenings.seen, createdAt: start } });
  try {
    const { marginMinutes } = policy;
    const posed = await poseFromRecords(services, { model: 'COMBINED', start, replan: true, marginMinutes });
    const terms = { timeLimitSeconds: settings.automatic.timeLimitSeconds, createdAt: start, sentAt: start };
    const { id: solveId } = await storeSolve(tx, { ...posed, ...terms, purpose: 'AUTOMATIC' });
    await tx.dispatchRun.update({ where: { id: run.id }, data: { solveId } });
    await recordEvents(tx, [runEvent(run)]);
    return solveId;
  } catch (error) {
    if (!(error instanceof DispatchError)) throw error;
    const nextAt = minutesAfter(start, policy.intervalMinutes);
    await failRun(tx, run, `The day could not be planned. ${error.message}`, nextAt);
    return undefined;
  }
}

/** Returns how many tasks it outsourced. */
async function finishRun({ logger }: Services, tx: Transaction, settings: Settings): Promise<number> {
  const run = await tx.dispatchRun.findFirst({ where: SOLVED, include: { solve: true } });
  if (!run?.solve) return 0;
  const { solve } = run;
  if (solve.status === 'CANCELLED') {
    const nextAt = minutesAfter(new Date(), settings.automatic.intervalMinutes);
    await failRun(tx, run, 'A dispatcher cancelled its solve.', nextAt);
    return 0;
  }
  let outcome: Outcome;
  try {
    if (!settings.automatic.enabled) throw conflict('Automatic dispatch was turned off.');
    if (solve.status === 'FAILED') throw conflict(`Its solve failed. ${solve.error}`);
    requireFresh(solve);
    // A savepoint, so that a plan which is refused halfway leaves only its entry in the log.
    outcome = await (tx as Database).$transaction((within) => carryOut(within, solve, run.seen as Seen, settings));
  } catch (error) {
    if (isOutage(error)) throw error;
    const isRefusal = error instanceof DispatchError;
    if (!isRefusal) logger.error({ err: error, solveId: solve.id }, 'could not carry out the automatic plan');
    const reason = isRefusal ? error.message : "A fault stopped it, which the server's log describes.";
    await failRun(tx, run, reason, retryAt(run, settings));
    return 0;
  }
  const { actions, seen, nextAt, outsourcedIds } = outcome;
  const soonest = Math.min(Number(nextAt ?? Infinity), seen.fellShort ? Number(retryAt(run, settings)) : Infinity);
  await endRun(tx, run, { status: 'DONE', actions, seen, nextAt: soonest < Infinity ? new Date(soonest) : null });
  return outsourcedIds.length;
}

/** Carries out the plan that has been found, and asks for the next if the policy sees a reason. */
export async function dispatchAutomatically(services: Services): Promise<RunCounts> {
  const { db } = services;
  const settings = await readSettings(db);
  const isSolved = (await db.dispatchRun.count({ where: SOLVED })) > 0;
  const outsourced = isSolved && (await ifNoOtherSweep(db, (tx) => finishRun(services, tx, settings)));
  const solveId = settings.automatic.enabled && (await ifNoOtherSweep(db, (tx) => beginRun(services, tx, settings)));
  if (solveId) await sendSolve(services, solveId);
  return { automaticPlans: solveId ? 1 : 0, tasksOutsourced: outsourced || 0 };
}
