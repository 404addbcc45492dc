import { sumOf } from './route.ts';

function leastPay({ payFloor = {} }, { tasks, detour, extraMinutes }) {
  const { base = 0, perTask = 0, perDistance = 0, perMinute = 0 } = payFloor;
  return Math.max(0, base + perTask * tasks.length + perDistance * detour + perMinute * extraMinutes);
}

/** Searches over the pay, and so needs no formula for the best one. The cost is minus the expected saving. */
function bestOffer(problem, route, avoided) {
  const { vehicle, tasks, detour } = route;
  const { acceptance } = vehicle;
  const { probability = 0 } = problem.payFloor ?? {};
  const utility = acceptance.intercept + acceptance.detour * detour + acceptance.size * tasks.length;
  const chanceAt = (pay) => 1 / (1 + Math.exp(-utility - acceptance.pay * pay));
  const savingAt = (pay) => chanceAt(pay) * (avoided - pay);
  const persuasive = (Math.log(probability / (1 - probability)) - utility) / acceptance.pay;
  let low = Math.max(persuasive, leastPay(problem, route));
  let high = avoided;
  while (high - low > 1e-9) {
    const third = (high - low) / 3;
    if (savingAt(low + third) < savingAt(high - third)) low += third;
    else high -= third;
  }
  return { cost: -savingAt(low), offer: { pay: low, acceptProbability: chanceAt(low) } };
}

function expectedCost(problem, route) {
  const costs = route.tasks.map(({ refusalCost, fallbackCost }) => refusalCost ?? fallbackCost);
  if (costs.includes(undefined)) return { cost: Infinity };
  const avoided = sumOf(costs, (cost) => cost);
  const { cost, offer } = bestOffer(problem, route, avoided);
  return { cost: avoided + cost, offer };
}

/** What a route costs without its bids, and for a driver who may refuse, the `offer` that goes with it. */
export function costOf(problem, route) {
  const { model, payFloor } = problem;
  const { vehicle, tasks, distance, detour, span } = route;
  const fallbacks = sumOf(tasks, ({ fallbackCost }) => fallbackCost);
  if (model === 'bundle-offers') return bestOffer(problem, route, fallbacks);
  if (model === 'combined' && vehicle.acceptance) return expectedCost(problem, route);
  const floor = payFloor?.bindsAll ? leastPay(problem, route) : -Infinity;
  if (vehicle.owner.driverId !== undefined) {
    return {
      cost: Math.max((vehicle.detourRate ?? 1) * detour, model === 'combined' ? leastPay(problem, route) : floor),
    };
  }
  const costOn = ({ fixedCost = 0, distanceCost = 1, timeCost = 0 }) =>
    fixedCost + distanceCost * distance + timeCost * span;
  const { miss, penalty, backup } = vehicle;
  if (!backup) return { cost: costOn(vehicle) };
  return { cost: (1 - miss) * Math.max(costOn(vehicle), floor) + miss * penalty * costOn(backup) };
}
