// What chance does to a day's cost, saving or profit under each model.
import { backupFleet, backupTask, rescueCost } from '../analysis/no-shows/backups.ts';
import { disruptionOf, type StrandedTask } from '../analysis/no-shows/disruption.ts';
import type { SimulationSettings } from '../analysis/simulation/options.ts';
import type { Plan } from '../documents/plan.ts';
import type { ModelName, Task } from '../documents/problem.ts';
import type { Random } from '../documents/random.ts';
import { deliveredIds, entryOf } from '../route/itinerary.ts';
import type { Catalogue } from '../verifier/catalogue.ts';
import { poolTermsOf } from '../verifier/pool-terms.ts';
import { poolExtentOf } from './baselines.ts';
import { refusalCostOf } from './least-cost.ts';
import { costOf } from './on-time/rules.ts';

/** A plan that has passed the verifier. */
export interface PlanInPlay {
  catalogue: Catalogue;
  plan: Plan;
  objective: number;
  settings: SimulationSettings;
}

/** Draws one day, tells `count` of each event in it, and returns the day's outcome. */
export type PlayDay = (random: Random, count: (event: string) => void) => number;

/** A model's own part of a simulation. Driving times and loads are drawn alike for all models. */
export interface ModelSimulation {
  /** What a day's outcome is, such as `cost`. */
  outcomeName: string;
  /** The events that a day can count. */
  events?: string[];
  /** In a model with bids: the chance of a no-show where the options give none. Without one, all bidders come. */
  bidders?: { noShowProbability?: number };
  /** Whether its plans are chosen on samples of lateness, and so have to be judged on fresh ones. */
  isAboutLateness?: boolean;
  prepare(inPlay: PlanInPlay): PlayDay;
}

/** What the offers save on a day, each against what `costIfRefused` says of its tasks, and on average. */
function offersOf(
  { catalogue: { tasks, drivers }, plan }: PlanInPlay,
  costIfRefused: (task: Task) => number | undefined,
): { playSaving: PlayDay; expectedSaving: number } {
  const offers = plan.routes.flatMap(({ driverId, stops, pay = 0, acceptProbability = 0 }) => {
    if (driverId === undefined || !entryOf(drivers, driverId).acceptance) return [];
    const avoided = deliveredIds({ stops }).reduce((sum, id) => sum + (costIfRefused(entryOf(tasks, id)) ?? 0), 0);
    return { acceptProbability, saving: avoided - pay };
  });
  return {
    expectedSaving: offers.reduce((sum, { acceptProbability, saving }) => sum + acceptProbability * saving, 0),
    playSaving(random, count) {
      let total = 0;
      for (const { acceptProbability, saving } of offers) {
        if (random() < acceptProbability) total += saving;
        else count('declinedOffers');
      }
      return total;
    },
  };
}

function savingOnOffers(inPlay: PlanInPlay): PlayDay {
  return offersOf(inPlay, ({ fallbackCost }) => fallbackCost).playSaving;
}

/** A day's cost under chances that are independent of each other. Each says what it adds to the objective that day. */
function costUnder(...chances: ((inPlay: PlanInPlay) => PlayDay)[]): (inPlay: PlanInPlay) => PlayDay {
  return (inPlay) => {
    const plays = chances.map((chance) => chance(inPlay));
    return (random, count) => plays.reduce((cost, play) => cost + play(random, count), inPlay.objective);
  };
}

function refusals(inPlay: PlanInPlay): PlayDay {
  const { playSaving, expectedSaving } = offersOf(inPlay, refusalCostOf);
  return (random, count) => expectedSaving - playSaving(random, count);
}

function turnout({ catalogue, plan }: PlanInPlay): PlayDay {
  if (!catalogue.problem.pool) return () => 0;
  const { costs, costOfMissing } = poolTermsOf(catalogue.problem);
  const poolRoutes = plan.routes.flatMap((route) => {
    if (route.priority === undefined) return [];
    const extent = poolExtentOf(catalogue, route);
    return { ...costs(route.priority, extent), extraCost: costOfMissing(extent) };
  });
  const ifAllCome = poolRoutes.reduce((cost, { recourseCost }) => cost - recourseCost, 0);
  return (random, count) => {
    // All routes share one supply. At this quantile of its law, it is below just the priorities more likely to miss.
    const quantile = random();
    let cost = ifAllCome;
    for (const { missProbability, extraCost } of poolRoutes) {
      if (quantile >= missProbability) continue;
      cost += extraCost;
      count('routesWithoutDriver');
    }
    return cost;
  };
}

function noShows({ catalogue, plan, settings }: PlanInPlay): PlayDay {
  const { noShowProbability, backupFleetId, backupFrom } = settings;
  if (noShowProbability === undefined) return () => 0;
  const backups = backupFleet(catalogue, { backupFleetId, backupFrom });
  // Only the routes that meet a bidder can change.
  const exposed = {
    ...plan,
    routes: plan.routes.filter(({ stops }) => stops.some(({ bidId }) => bidId)),
    unserved: [],
  };
  const plannedCost = disruptionOf(catalogue, exposed, new Set()).cost;
  // The same few rescues come up day after day.
  const rescues = new Map<string, number>();
  function rescueOf(task: StrandedTask): number {
    const key = JSON.stringify(task);
    const cost = rescues.get(key) ?? rescueCost(catalogue, backups, backupTask(catalogue, task));
    rescues.set(key, cost);
    return cost;
  }
  return (random, count) => {
    const failed = (plan.bidIds ?? []).filter(() => random() < noShowProbability);
    if (failed.length === 0) return 0;
    for (const _ of failed) count('failedBids');
    const { stranded, cost } = disruptionOf(catalogue, exposed, new Set(failed));
    let total = cost - plannedCost;
    for (const task of stranded) {
      const rescue = rescueOf(task);
      if (rescue < Infinity) total += rescue;
      else count('undeliveredTasks');
    }
    return total;
  };
}

/** The objective of on-time is lateness, so its cost is worked out apart. */
function sameCostEachDay({ catalogue, plan }: PlanInPlay): PlayDay {
  const cost = costOf(catalogue, plan);
  return () => cost;
}

export const NO_SHOW_EVENTS: string[] = ['failedBids', 'undeliveredTasks'];

const SIMULATIONS: Record<ModelName, ModelSimulation> = {
  combined: {
    outcomeName: 'cost',
    events: ['declinedOffers', 'routesWithoutDriver'],
    bidders: {},
    prepare: costUnder(refusals, turnout, noShows),
  },
  'bundle-offers': { outcomeName: 'saving', events: ['declinedOffers'], prepare: savingOnOffers },
  'mixed-fleet': { outcomeName: 'cost', prepare: costUnder() },
  'on-time': { outcomeName: 'cost', isAboutLateness: true, prepare: sameCostEachDay },
  'crowd-pool': { outcomeName: 'cost', events: ['routesWithoutDriver'], prepare: costUnder(turnout) },
  'bid-selection': { outcomeName: 'cost', bidders: { noShowProbability: 0.1 }, prepare: costUnder(noShows) },
  'margin-menus': {
    outcomeName: 'profit',
    prepare:
      ({ objective }) =>
      () =>
        objective,
  },
};

export function simulationOf(name: ModelName): ModelSimulation {
  return SIMULATIONS[name];
}
