import type { Route, Stop } from '../../documents/plan.ts';
import type { Lateness } from '../../documents/problem.ts';
import type { Catalogue } from '../../verifier/catalogue.ts';
import { perCatalogue } from '../../verifier/catalogue.ts';
import { type Findings, ignoredFindings, TOLERANCE } from '../../verifier/findings.ts';
import { type FollowedRoute, followRoute } from '../../verifier/follow-route.ts';
import {
  calibratedDelay,
  expectedDelay,
  lateProbability,
  MEASURE_OF,
  meanOf,
  type Samples,
} from '../../verifier/measures.ts';
import { checkedCost } from '../../verifier/route-cost.ts';
import {
  type DrivingTimes,
  delaysAlong,
  excessLoads,
  loadSampleCount,
  plannedTimes,
} from '../../verifier/scenarios.ts';
import type { RouteScope } from '../../verifier/scope.ts';

interface Terms extends Required<Pick<Lateness, 'measure' | 'gamma'>> {
  times: DrivingTimes;
  loadSamples: number;
}

const ROUTES: RouteScope = {
  vehicles: ['driver', 'fleet'],
  stops: ['delivery'],
  leavesAtOnce: true,
  hasSoftDeadlines: true,
};

const NEVER_LATE: Samples = Float64Array.of(0);

const termsOf = perCatalogue(({ problem }): Terms => {
  const { measure, gamma = 1 } = problem.lateness as Lateness;
  return { measure, gamma, times: plannedTimes(problem), loadSamples: loadSampleCount(problem) };
});

/** Roots and exponentials magnify rounding, so a measure is held to the objective's relative tolerance. */
function compareMeasure(findings: Findings, field: string, reported: number | undefined, actual: number): void {
  if (reported !== undefined && Math.abs(reported - actual) > TOLERANCE * actual)
    findings.compare(field, reported, actual);
}

function checkReportedRisk(stop: Stop, delays: Samples, gamma: number, findings: Findings): void {
  findings.compareIfGiven('lateProbability', stop.lateProbability, lateProbability(delays));
  findings.compareIfGiven('expectedDelay', stop.expectedDelay, expectedDelay(delays));
  if (!stop.delayEnvelope) return;
  const scale = calibratedDelay(delays, gamma);
  if (scale === Infinity) findings.add('delayEnvelope', `is given, but the stop is late too often for gamma ${gamma}.`);
  else compareMeasure(findings, 'delayEnvelope.scale', stop.delayEnvelope.scale, scale);
  // For a stop that is never late, any gamma tells the truth.
  if (scale > 0) findings.compare('delayEnvelope.gamma', stop.delayEnvelope.gamma, gamma);
}

/** The measure at one point. `fault` words what a positive sample means there. */
function scorePoint(samples: Samples, { measure, gamma }: Terms, fault: string, findings: Findings): number {
  const mean = meanOf(samples);
  if (mean > TOLERANCE) findings.add('', `${fault} by ${mean} on average.`);
  const score = MEASURE_OF[measure](samples, gamma);
  if (score === Infinity) {
    findings.add('', `${fault} in ${lateProbability(samples)} of the samples, which is not below gamma, ${gamma}.`);
  }
  return score;
}

function scoreDelays(route: Route, { journey }: FollowedRoute, terms: Terms, findings: Findings): number {
  const withoutDeadline = new Set(route.stops.keys());
  let total = 0;
  for (const [position, delays] of delaysAlong(journey.itinerary, terms.times)) {
    const i = position - 1;
    if (withoutDeadline.delete(i)) {
      total += scorePoint(delays, terms, 'starts late', findings.under(`stops[${i}]`));
      checkReportedRisk(route.stops[i], delays, terms.gamma, findings.under(`stops[${i}]`));
    } else total += scorePoint(delays, terms, position === 0 ? 'reaches the depot late' : 'ends late', findings);
  }
  for (const i of withoutDeadline)
    checkReportedRisk(route.stops[i], NEVER_LATE, terms.gamma, findings.under(`stops[${i}]`));
  return total;
}

function scoreOverload(route: Route, { vehicle, tasks }: FollowedRoute, terms: Terms, findings: Findings): number {
  const { capacity } = vehicle.entry;
  const certain = terms.loadSamples === 0 || capacity === undefined;
  const excess = certain ? NEVER_LATE : excessLoads(tasks, capacity, terms.loadSamples);
  findings.compareIfGiven('overloadProbability', route.overloadProbability, lateProbability(excess));
  return scorePoint(excess, terms, 'is over its capacity', findings);
}

/** What a route takes of the budget. Undefined where it cannot be followed. */
export function routeCost(catalogue: Catalogue, route: Route): number | undefined {
  const followed = followRoute(catalogue, route, ROUTES, ignoredFindings());
  return followed && checkedCost(catalogue, route, followed, ignoredFindings());
}

/** Checks a route, and sums the measure over its deadlines and its load. */
export function routeLateness(catalogue: Catalogue, route: Route, findings: Findings): number | undefined {
  const terms = termsOf(catalogue);
  const followed = followRoute(catalogue, route, { ...ROUTES, hasSampledLoad: terms.loadSamples > 0 }, findings);
  // Without a depot no task is on board, which has been reported.
  if (!followed || route.depotId === null) return undefined;
  checkedCost(catalogue, route, followed, findings);
  const total = scoreDelays(route, followed, terms, findings) + scoreOverload(route, followed, terms, findings);
  // The calibrated measure is infinite where it has no value; the exponential one only where the sum overflows.
  if (total === Infinity && terms.measure === 'calibrated') return undefined;
  const lateness = Math.min(total, Number.MAX_VALUE);
  compareMeasure(findings, 'lateness', route.lateness, lateness);
  return lateness;
}
