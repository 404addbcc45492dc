import { describe, expect, it } from 'vitest';
import { isComplete, solve, verifyPlan } from '../../src/solver/index.ts';
import { bestMenuProfit } from './oracle/menu-optimum.ts';
import { expectClose, forSeeds } from './oracle/property.ts';
import { tradeOffs } from './oracle/punctual-optimum.ts';
import { dice, randomMenuProblem, randomOnTimeProblem } from './oracle/random-problem.ts';
import { FEATURES } from './oracle/real-routes/features.ts';
import { bestRealPlan } from './oracle/real-routes/optimum.ts';
import { modelsWith, randomRealProblem } from './oracle/real-routes/random-problem.ts';
import { fitsAlone, fitsInRoutes } from './oracle/real-routes/room.ts';

const ALL = Object.keys(FEATURES);
/** With any of these, a solve need not prove anything. */
const UNPROVEN = ['somePickups', 'aboard', 'reloads', 'breaks', 'maxSpan', 'timeCost'];
const PROVEN = ALL.filter((feature) => !UNPROVEN.includes(feature));
/** The reasons that hold for every plan. */
const OBSTACLES = ['too-heavy', 'no-skill', 'unreachable', 'too-far', 'window'];

const slackAt = (cost) => 1e-6 * Math.max(1, Math.abs(cost));
const asCost = ({ model }, objective) => (model === 'bundle-offers' ? -objective : objective);
const taskOf = ({ tasks }, taskId) => tasks.find(({ id }) => id === taskId);

const shortfallOf = (problem, { unserved }) =>
  unserved.filter(({ taskId }) => taskOf(problem, taskId).fallbackCost === undefined).length;

/** 1 for a plan that is worse than the optimum, 0 for one as good, and -1 for one that cannot be. */
function rankOf(problem, plan, { shortfall, cost }) {
  const excess = asCost(problem, plan.objective) - cost;
  return Math.sign(shortfallOf(problem, plan) - shortfall || (Math.abs(excess) > slackAt(cost) ? excess : 0));
}

function expectTrueClaims(problem, plan, best) {
  const rank = rankOf(problem, plan, best);
  expect(rank, `${plan.objective} beats the optimum`).not.toBe(-1);
  expect(isComplete(plan), `the status ${plan.status}`).toBe(shortfallOf(problem, plan) === 0);
  if (plan.status === 'optimal') expect(rank, `${plan.objective} is not optimal`).toBe(0);
  if (best.shortfall > 0) return;
  expect(plan.status).not.toBe('infeasible');
  if (plan.bound !== null)
    expect(asCost(problem, plan.bound), 'the bound').toBeLessThanOrEqual(best.cost + slackAt(best.cost));
}

function expectTrueReasons(problem, plan, { routes }) {
  for (const { taskId, reason } of plan.unserved) {
    const task = taskOf(problem, taskId);
    const claim = `${taskId} is left as ${reason}, but`;
    if (OBSTACLES.includes(reason)) {
      expect(
        routes.some(({ tasks }) => tasks.includes(task)),
        `${claim} a route can serve it`,
      ).toBe(false);
    }
    if (reason !== 'no-capacity') continue;
    expect(fitsInRoutes(problem, plan, task), `${claim} fits in a route`).toBe(false);
    expect(fitsAlone(problem, routes, plan, task), `${claim} fits on a free vehicle`).toBe(false);
  }
}

/** Holds a solve against brute force, and says whether it found the optimum. */
async function check(problem, mustProve) {
  const best = bestRealPlan(problem);
  expect(verifyPlan(problem, best.plan).violations, "brute force's plan").toEqual([]);

  const heard = [];
  const plan = await solve(problem, { threads: 1, onProgress: (progress) => heard.push(progress) });
  const resumed = await solve(problem, { threads: 1, initialPlan: best.plan, timeLimitSeconds: 0 });
  for (const each of [plan, resumed]) expect(verifyPlan(problem, each).violations).toEqual([]);
  for (const each of [...heard, plan, resumed]) expectTrueClaims(problem, each, best);
  expectTrueReasons(problem, plan, best);
  expect(rankOf(problem, resumed, best), "the start from brute force's plan").toBe(0);

  const isBest = rankOf(problem, plan, best) === 0;
  if (mustProve) expect([plan.status, isBest]).toEqual([best.shortfall > 0 ? 'infeasible' : 'optimal', true]);
  return isBest;
}

/** Shares the runs among the models. A failure names the call that makes its problem. */
async function checkMany(runs, models, featuresFor) {
  const [unproven, missed] = [[], []];
  for (const [at, model] of models.entries()) {
    await forSeeds(Math.ceil(runs / models.length), async (drawn) => {
      const seed = drawn ^ (at << 20);
      const { problem, features } = randomRealProblem(seed, model, featuresFor(dice(seed + 1)));
      const name = `randomRealProblem(${seed}, '${model}', ${JSON.stringify(features)})`;
      // Only linear costs have a pricer for pickups.
      const { drivers = [], payFloor } = problem;
      const isLinear = !payFloor?.bindsAll && (drivers.length === 0 || !['bundle-offers', 'combined'].includes(model));
      const isPriced = isLinear || !features.includes('allPickups');
      const mustProve = isPriced && features.every((feature) => PROVEN.includes(feature));
      const isBest = await check(problem, mustProve).catch((cause) => {
        throw new Error(`${name}: ${cause.message}`, { cause });
      });
      if (!mustProve) unproven.push(name);
      if (!isBest) missed.push(name);
    });
  }
  expect(missed.length, `the optimum is missed in ${missed.join(', ')}`).toBeLessThanOrEqual(
    Math.max(1, unproven.length / 10),
  );
}

describe('real routes against brute force', () => {
  const some = ({ chance }, features) => features.filter(() => chance(0.3));

  it('proves the optimum with none of their fields', () => checkMany(20, modelsWith(), () => []));

  // In bid-selection a release needs a depot task beside the pickups, so there it need not be proven.
  it.each(PROVEN)('proves the optimum with %s alone', (feature) => checkMany(16, modelsWith(feature), () => [feature]));

  it('proves the optimum with a mix of those', () => checkMany(60, modelsWith(), (roll) => some(roll, PROVEN)));

  it.each(UNPROVEN)('mostly finds the optimum with %s alone, and claims nothing false', (feature) =>
    checkMany(12, modelsWith(feature), () => [feature]),
  );

  it.each(['breaks', 'maxSpan', 'timeCost'])('holds a vehicle that is under way to its departure, with %s', (feature) =>
    checkMany(8, modelsWith(feature), () => [feature, 'underWay']),
  );

  it('mostly finds the optimum with a mix of all, and claims nothing false', () =>
    checkMany(40, modelsWith(), (roll) => [roll.pick(UNPROVEN), ...some(roll, ALL)]));
});

describe.each([[['loads']], [['skills']], [['loads', 'skills']]])('the other models with %j', (features) => {
  function withFeatures(problem, seed) {
    for (const feature of features) FEATURES[feature](problem, dice(seed + 3));
    return JSON.parse(JSON.stringify(problem));
  }

  it('proves the least lateness in on-time', () =>
    forSeeds(15, async (seed) => {
      const { pick } = dice(seed + 2);
      const measure = pick(['probability', 'expected', 'exponential', 'calibrated']);
      const problem = withFeatures(randomOnTimeProblem(seed, { tasks: 4, drivers: 1 + (seed % 2) }, measure), seed);
      const plans = tradeOffs(problem);
      problem.lateness.budget = (pick(plans)?.cost ?? 50) + 0.001;
      const best = plans.findLast(({ cost }) => cost <= problem.lateness.budget);
      const plan = await solve(problem, { threads: 1 });
      expect(verifyPlan(problem, plan).violations).toEqual([]);
      expect(plan.status).toBe(best ? 'optimal' : 'infeasible');
      if (best) expectClose(plan.objective, best.risk);
    }));

  it('proves the most profit in margin-menus', () =>
    forSeeds(15, async (seed) => {
      const problem = withFeatures(randomMenuProblem(seed, { tasks: 5, drivers: 1 + (seed % 3) }), seed);
      const plan = await solve(problem, { threads: 1 });
      expect(verifyPlan(problem, plan).violations).toEqual([]);
      expect(plan.status).toBe('optimal');
      expectClose(plan.objective, bestMenuProfit(problem));
    }));
});
