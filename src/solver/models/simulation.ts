import type { SimulationSettings } from '../analysis/simulation/options.ts';
import type { CallOf } from '../analysis/simulation/punctuality.ts';
import type { Plan } from '../documents/plan.ts';
import type { Random } from '../documents/random.ts';
import type { Catalogue } from '../verifier/catalogue.ts';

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
  callOf?: CallOf;
}

/** For a model in which chance changes nothing but the times: every day's outcome is the objective. */
export function sameEachDay({ objective }: PlanInPlay): PlayDay {
  return () => objective;
}
