import { DRIVER_CLASSES } from '../documents/driver-classes.ts';
import { refuse } from '../documents/input-error.ts';
import type { Lateness, ModelName, Pool, Problem } from '../documents/problem.ts';
import { hasCertainTimes } from '../verifier/scenarios.ts';
import { withFirstDrivers } from './baselines.ts';
import { type Field, firstOf, multiplierIn, numberIn } from './field.ts';

export interface NamedField extends Field {
  /** The models whose plans it can change. */
  models: ModelName[];
}

function setDrivers(problem: Problem, value: string): Problem {
  return withFirstDrivers(problem, firstOf(problem.drivers ?? [], value, 'drivers').length);
}

function setDriverClass(problem: Problem, value: string): Problem {
  const classes = value === 'mixed' ? DRIVER_CLASSES : DRIVER_CLASSES.filter((_, i) => value === String(i + 1));
  if (classes.length === 0) refuse('is not a class. Use 1, 2, 3 or mixed.');
  const drivers = problem.drivers?.map((driver, i) => ({
    ...driver,
    acceptance: driver.acceptance && { ...driver.acceptance, ...classes[i % classes.length] },
  }));
  return { ...problem, drivers };
}

function poolOf({ pool }: Problem): Pool {
  return pool ?? refuse('needs a pool, and this problem has none.');
}

function scalePoolPay(problem: Problem, value: string): Problem {
  const multiplier = multiplierIn(value);
  const { fixedCost = 0, distanceCost = 1, timeCost, ...pool } = poolOf(problem);
  const costs = { fixedCost: multiplier * fixedCost, distanceCost: multiplier * distanceCost };
  return { ...problem, pool: { ...pool, ...costs, timeCost: timeCost && multiplier * timeCost } };
}

function setPoolTurnout(problem: Problem, value: string): Problem {
  const { supply, ...pool } = poolOf(problem);
  if (!('size' in supply)) refuse('needs a pool.supply of the form {size, probability}.');
  return { ...problem, pool: { ...pool, supply: { size: supply.size, probability: numberIn(value) } } };
}

function scaleBidPrices(problem: Problem, value: string): Problem {
  const multiplier = multiplierIn(value);
  return { ...problem, bids: problem.bids?.map((bid) => ({ ...bid, price: multiplier * bid.price })) };
}

function setSamples(problem: Problem, value: string): Problem {
  const lateness = problem.lateness as Lateness;
  if (hasCertainTimes(problem)) {
    const tasks = problem.tasks.map(({ loadSamples, ...task }) => ({
      ...task,
      loadSamples: loadSamples && firstOf(loadSamples, value, 'load samples'),
    }));
    return { ...problem, tasks };
  }
  const { samples, draw } = lateness;
  const changed = samples
    ? { samples: firstOf(samples, value, 'samples') }
    : { draw: { ...draw, count: numberIn(value) } };
  return { ...problem, lateness: { ...lateness, ...changed } };
}

function setBudgetFactor(problem: Problem, value: string): Problem {
  const { budget: _, ...lateness } = problem.lateness as Lateness;
  return { ...problem, lateness: { ...lateness, budgetFactor: numberIn(value) } };
}

function setMargins(problem: Problem, value: string): Problem {
  return { ...problem, margins: value.split('/').map(numberIn) };
}

/** What the papers' sensitivity studies vary, where that is more than one number of the problem. */
export const NAMED_FIELDS: ReadonlyMap<string, NamedField> = new Map<string, NamedField>([
  [
    'drivers',
    { set: setDrivers, models: ['combined', 'bundle-offers', 'mixed-fleet', 'on-time', 'crowd-pool', 'margin-menus'] },
  ],
  ['driver-class', { set: setDriverClass, models: ['combined', 'bundle-offers'] }],
  ['pool-pay', { set: scalePoolPay, models: ['combined', 'crowd-pool'] }],
  ['pool-turnout', { set: setPoolTurnout, models: ['combined', 'crowd-pool'] }],
  ['bid-prices', { set: scaleBidPrices, models: ['combined', 'bid-selection'] }],
  ['samples', { set: setSamples, models: ['on-time'], isKnowledge: true }],
  ['budget-factor', { set: setBudgetFactor, models: ['on-time'] }],
  ['margins', { set: setMargins, models: ['margin-menus'] }],
]);
