import { pruneEvents } from '../adapters/event-log.ts';
import { isOutage } from '../adapters/outage.ts';
import { endStalledTransactions } from '../adapters/stalled-transactions.ts';
import { tendDemo } from '../demo/tend-demo.ts';
import { minutesAfter } from '../dispatch/common/minutes.ts';
import type { Services } from '../dispatch/common/services.ts';
import { deliverWebhooks } from '../dispatch/live/webhooks/deliver-webhooks.ts';
import { pruneRuns } from '../dispatch/planning/automatic/prune-runs.ts';
import { dispatchAutomatically } from '../dispatch/planning/automatic/runs.ts';
import { pruneRegions } from '../dispatch/planning/regions/stored-regions.ts';
import { publishDueRepairs } from '../dispatch/planning/repairs/publish-repairs.ts';
import { advanceRounds } from '../dispatch/planning/rounds/advance-rounds.ts';
import { publishDueRounds } from '../dispatch/planning/rounds/publish-rounds.ts';
import { reclaimLapsedLeases } from '../dispatch/planning/solves/reclaim-leases.ts';
import { sendDueSolves } from '../dispatch/planning/solves/send-solves.ts';
import { expireOffers } from '../dispatch/work/offers/expire-offers.ts';

export interface SweepReport {
  transactionsEnded: number;
  solvesRequeued: number;
  solvesFailed: number;
  solvesSent: number;
  offersExpired: number;
  roundsStarted: number;
  automaticPlans: number;
  tasksOutsourced: number;
  solvesPublished: number;
  webhooksSent: number;
  eventsPruned: number;
  simulatedMoves: number;
}

const EVENTS_KEPT_MINUTES = 24 * 60;

/**
 * Does whatever has fallen due, going by the database alone. Any number of sweeps may run at once. A step that fails
 * holds up no other, and its error is thrown at the end.
 */
async function sweep(services: Services): Promise<SweepReport> {
  const { db, leaseSeconds } = services;
  const errors: unknown[] = [];
  function keep(error: unknown): undefined {
    if (isOutage(error)) throw error;
    errors.push(error);
  }
  const counted = async (step: Promise<number>): Promise<number> => (await step.catch(keep)) ?? 0;

  const transactionsEnded = await counted(endStalledTransactions(db, leaseSeconds));
  const reclaimed = await reclaimLapsedLeases(db).catch(keep);
  const solvesSent = await counted(sendDueSolves(services));
  const offersExpired = await counted(expireOffers(db));
  const solvesPublished = (await counted(publishDueRounds(services))) + (await counted(publishDueRepairs(services)));
  const rounds = await advanceRounds(services).catch(keep);
  const automatic = await dispatchAutomatically(services).catch(keep);
  const webhooksSent = await counted(deliverWebhooks(services));
  const eventsPruned = await counted(pruneEvents(db, minutesAfter(new Date(), -EVENTS_KEPT_MINUTES)));
  await pruneRegions(db).catch(keep);
  if (automatic?.automaticPlans) await pruneRuns(db).catch(keep);
  const simulatedMoves = await counted(tendDemo(services));
  if (!reclaimed || !rounds || !automatic || errors.length > 0)
    throw new AggregateError(errors, 'Some steps of the sweep failed.');
  return {
    transactionsEnded,
    solvesRequeued: reclaimed.requeued,
    solvesFailed: reclaimed.failed,
    solvesSent,
    offersExpired,
    roundsStarted: rounds.roundsStarted,
    automaticPlans: automatic.automaticPlans,
    tasksOutsourced: rounds.tasksOutsourced + automatic.tasksOutsourced,
    solvesPublished,
    webhooksSent,
    eventsPruned,
    simulatedMoves,
  };
}

export type SweepHandler = () => Promise<SweepReport>;

/** For a timer to call: the oftener, the sooner an interrupted solve goes on and an overdue offer expires. */
export function createSweepHandler(services: Services): SweepHandler {
  return async () => {
    const report = await sweep(services);
    if (Object.values(report).some((count) => count > 0)) services.logger.info(report, 'swept');
    return report;
  };
}
