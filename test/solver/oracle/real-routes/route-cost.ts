import { sumOf } from './route.ts';

/** Searches over the pay, and so needs no formula for the best one. The cost is minus the expected saving. */
function bestOffer({ payFloor = {} }, { vehicle: { acceptance }, tasks, detour, extraMinutes }) {
  const { base = 0, perTask = 0, perDistance = 0, perMinute = 0, probability = 0 } = payFloor;
  const utility = acceptance.intercept + acceptance.detour * detour + acceptance.size * tasks.length;
  const chanceAt = (pay) => 1 / (1 + Math.exp(-utility - acceptance.pay * pay));
  const avoided = sumOf(tasks, ({ fallbackCost }) => fallbackCost);
  const savingAt = (pay) => chanceAt(pay) * (avoided - pay);
  const persuasive = (Math.log(probability / (1 - probability)) - utility) / acceptance.pay;
  let low = Math.max(0, persuasive, base + perTask * tasks.length + perDistance * detour + perMinute * extraMinutes);
  let high = avoided;
  while (high - low > 1e-9) {
    const third = (high - low) / 3;
    if (savingAt(low + third) < savingAt(high - third)) low += third;
    else high -= third;
  }
  return { cost: -savingAt(low), offer: { pay: low, acceptProbability: chanceAt(low) } };
}

/** What a route costs without its bids, and in bundle-offers the `offer` that goes with it. */
export function costOf(problem, route) {
  const { vehicle, distance, detour, span } = route;
  if (problem.model === 'bundle-offers') return bestOffer(problem, route);
  if (vehicle.owner.driverId !== undefined) return { cost: (vehicle.detourRate ?? 1) * detour };
  const costOn = ({ fixedCost = 0, distanceCost = 1, timeCost = 0 }) =>
    fixedCost + distanceCost * distance + timeCost * span;
  const { miss, penalty, backup } = vehicle;
  return { cost: backup ? (1 - miss) * costOn(vehicle) + miss * penalty * costOn(backup) : costOn(vehicle) };
}
