// What chance does to a day's cost, saving or profit under each model.
import { backupFleet, backupTask, rescueCost } from '../analysis/no-shows/backups.ts';
import { disruptionOf, type StrandedTask } from '../analysis/no-shows/disruption.ts';
import type { SimulationSettings } from '../analysis/simulation/options.ts';
import type { Plan } from '../documents/plan.ts';
import type { ModelName } from '../documents/problem.ts';
import type { Random } from '../documents/random.ts';
import { deliveredIds, entryOf, itineraryOf, journeyOf } from '../route/itinerary.ts';
import type { Catalogue } from '../verifier/catalogue.ts';
import { poolTermsOf } from '../verifier/pool-terms.ts';
import { fallbackTotal } from './fallback-total.ts';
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
  /** The settings that only this model reads, which the result then states. */
  assumes?: 'noShowProbability'[];
  /** Whether its plans are chosen on samples of lateness, and so have to be judged on fresh ones. */
  isAboutLateness?: boolean;
  prepare(inPlay: PlanInPlay): PlayDay;
}

/** For a model in which chance changes nothing but the times: every day's outcome is the objective. */
function sameEachDay({ objective }: PlanInPlay): PlayDay {
  return () => objective;
}

/** A day's saving on the offers that are accepted. */
function withRefusals({ catalogue: { tasks }, plan }: PlanInPlay): PlayDay {
  const offers = plan.routes.map(({ stops, pay = 0, acceptProbability = 0 }) => {
    const avoided = fallbackTotal({ tasks: deliveredIds({ stops }).map((id) => entryOf(tasks, id)) });
    return { acceptProbability, saving: avoided - pay };
  });
  return (random, count) => {
    let total = 0;
    for (const { acceptProbability, saving } of offers) {
      if (random() < acceptProbability) total += saving;
      else count('declinedOffers');
    }
    return total;
  };
}

function withRandomSupply({ catalogue, plan, objective }: PlanInPlay): PlayDay {
  const { costs, costOfMissing } = poolTermsOf(catalogue.problem);
  const poolRoutes = plan.routes.flatMap((route) => {
    if (route.priority === undefined) return [];
    // A plan need not state its spans.
    const journey = journeyOf(catalogue.problem, itineraryOf(catalogue, route));
    const extent = { ...journey, leastPay: route.pay };
    return { ...costs(route.priority, extent), extraCost: costOfMissing(extent) };
  });
  const ifAllCome = poolRoutes.reduce((cost, { recourseCost }) => cost - recourseCost, objective);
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

function withRefusalsAndSupply(inPlay: PlanInPlay): PlayDay {
  const { catalogue, plan } = inPlay;
  const playSupply = catalogue.problem.pool ? withRandomSupply(inPlay) : sameEachDay(inPlay);
  const offers = plan.routes.flatMap(({ driverId, stops, pay = 0, acceptProbability = 0 }) => {
    if (driverId === undefined || !entryOf(catalogue.drivers, driverId).acceptance) return [];
    const costs = deliveredIds({ stops }).map((id) => refusalCostOf(entryOf(catalogue.tasks, id)) ?? 0);
    return { acceptProbability, saving: costs.reduce((sum, cost) => sum + cost, -pay) };
  });
  return (random, count) => {
    let cost = playSupply(random, count);
    for (const { acceptProbability, saving } of offers) {
      const isAccepted = random() < acceptProbability;
      cost += (acceptProbability - Number(isAccepted)) * saving;
      if (!isAccepted) count('declinedOffers');
    }
    return cost;
  };
}

function withNoShows({ catalogue, plan, objective, settings }: PlanInPlay): PlayDay {
  const { noShowProbability, backupFleetId, backupFrom } = settings;
  const backups = backupFleet(catalogue, { backupFleetId, backupFrom });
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
    if (failed.length === 0) return objective;
    for (const _ of failed) count('failedBids');
    const { stranded, cost } = disruptionOf(catalogue, plan, new Set(failed));
    let total = cost;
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

const SIMULATIONS: Record<ModelName, ModelSimulation> = {
  combined: { outcomeName: 'cost', events: ['declinedOffers', 'routesWithoutDriver'], prepare: withRefusalsAndSupply },
  'bundle-offers': { outcomeName: 'saving', events: ['declinedOffers'], prepare: withRefusals },
  'mixed-fleet': { outcomeName: 'cost', prepare: sameEachDay },
  'on-time': { outcomeName: 'cost', isAboutLateness: true, prepare: sameCostEachDay },
  'crowd-pool': { outcomeName: 'cost', events: ['routesWithoutDriver'], prepare: withRandomSupply },
  'bid-selection': {
    outcomeName: 'cost',
    events: ['failedBids', 'undeliveredTasks'],
    assumes: ['noShowProbability'],
    prepare: withNoShows,
  },
  'margin-menus': { outcomeName: 'profit', prepare: sameEachDay },
};

export function simulationOf(name: ModelName): ModelSimulation {
  return SIMULATIONS[name];
}
