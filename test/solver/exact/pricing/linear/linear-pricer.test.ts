import { afterEach, describe, expect, it, vi } from 'vitest';
import { Labelling } from '../../../../../src/solver/exact/pricing/linear/labelling.ts';
import { reducedCostUnder } from '../../../../../src/solver/exact/reduced-cost.ts';
import { admits } from '../../../../../src/solver/formulation/decision.ts';
import { maskOf, ordersOf } from '../../../oracle/brute-force.ts';
import { forever, formulate } from '../../../oracle/engine.ts';
import { forSeeds } from '../../../oracle/property.ts';
import { dice, randomFleetProblem } from '../../../oracle/random-problem.ts';

const TASKS = 6;
const ORDERS = ordersOf([...Array(TASKS).keys()]);

/** A problem, arbitrary duals, cuts and decisions, and every route with its reduced cost under them. */
function pricingCase(seed) {
  const { between, whole, list, chance } = dice(seed + 1);
  const formulation = formulate(randomFleetProblem(seed, { tasks: TASKS, drivers: 2 }, 'crowd-pool'));
  const { network } = formulation;
  const cuts = list(4, () => {
    const first = whole(0, TASKS);
    const members = list(3, (i) => (first + i) % TASKS);
    const memory = [...members, whole(0, TASKS - 1)];
    return chance(0.3)
      ? { kind: 'capacity', members, maxArcs: 1 }
      : { kind: 'subset-row', members, weights: [1, 1, 1], divisor: 2, memory };
  });
  const prices = {
    task: Float64Array.from(list(TASKS, () => between(-1, 6))),
    type: Float64Array.from(network.types, () => between(-4, 1)),
    cuts,
    penalties: list(4, () => between(0, 3)),
  };
  const decisions = [
    { kind: 'follows', stop: 0, next: 1, tasks: [0, 1], holds: chance(0.5) },
    { kind: 'assigned', task: 2, type: whole(0, network.types.length - 1), holds: chance(0.3) },
  ];
  const reducedCost = reducedCostUnder(prices);
  const routes = [...network.types.keys()]
    .flatMap((type) => network.vehiclesOf(type))
    .flatMap((vehicle) =>
      ORDERS.map((stops) => ({ ...vehicle, stops, cost: formulation.evaluator.cost(vehicle, stops) })),
    )
    .filter((column) => column.cost < Infinity && decisions.every((decision) => admits(decision, column)))
    .map((column) => ({ ...column, reduced: reducedCost(column, Infinity) }));
  return { pricer: formulation.createPricer(), request: { prices, decisions, clock: forever }, routes };
}

describe('the linear pricer', () => {
  it('finds the least reduced cost over all vehicle types, and no floor is above a real one', () =>
    forSeeds(30, (seed) => {
      const { pricer, request, routes } = pricingCase(seed);
      const { floors, exhaustive } = pricer.price(request, pricer.efforts - 1);
      expect(exhaustive).toBe(true);
      expect(routes.filter(({ type, reduced }) => floors[type] > reduced + 1e-7)).toEqual([]);
      expect(Math.min(0, ...floors)).toBeCloseTo(
        routes.reduce((least, { reduced }) => Math.min(least, reduced), 0),
        6,
      );
    }));

  it('after fixing arcs, still lists each set of tasks whose cheapest route is within the gap', () =>
    forSeeds(30, (seed) => {
      const { pricer, request, routes } = pricingCase(seed);
      const keyOf = ({ type, stops }) => `${type} ${maskOf(stops)}`;
      const columns = pricer.enumerate({ ...request, liveArcs: pricer.liveArcs(request, 1, Infinity) }, 1, Infinity);
      const listed = new Map(columns.map((column) => [keyOf(column), column.cost]));
      const cheapest = new Map();
      for (const route of routes)
        if (route.cost < (cheapest.get(keyOf(route))?.cost ?? Infinity)) cheapest.set(keyOf(route), route);
      const ties = (route) => routes.filter((other) => keyOf(other) === keyOf(route) && other.cost < route.cost + 1e-9);
      for (const [key, route] of cheapest) {
        if (ties(route).every(({ reduced }) => reduced < 1 - 1e-7)) expect(listed.get(key)).toBeCloseTo(route.cost, 6);
      }
    }));
});

describe('the linear pricer, when its labels outgrow their room', () => {
  const { meet } = Labelling.prototype;
  afterEach(() => vi.restoreAllMocks());

  /** The kernel gives up in the same way for want of work as of room, and filling its room would take too long. */
  function leaveRoomFor(neighbours) {
    vi.spyOn(Labelling.prototype, 'meet').mockImplementation(function (priced, dominance, workLimit, clock) {
      return meet.call(this, priced, dominance, priced.neighbourhoods.size > neighbours ? 0 : workLimit, clock);
    });
  }

  it.each([4, 2])('still proves floors under every route, with room for %i neighbours', (neighbours) => {
    leaveRoomFor(neighbours);
    return forSeeds(30, (seed) => {
      const { pricer, request, routes } = pricingCase(seed);
      const { floors, exhaustive } = pricer.price({ ...request, claims: new Int32Array(1) }, pricer.efforts - 1);
      expect(exhaustive).toBe(true);
      expect(floors).not.toContain(-Infinity);
      expect(routes.filter(({ type, reduced }) => floors[type] > reduced + 1e-7)).toEqual([]);
    });
  });

  it('claims no floor if there is no room even for the fewest', () => {
    leaveRoomFor(0);
    const { pricer, request, routes } = pricingCase(1);
    const { floors, exhaustive } = pricer.price(request, pricer.efforts - 1);
    expect(exhaustive).toBe(false);
    expect(new Set(routes.map(({ type }) => floors[type]))).toEqual(new Set([-Infinity]));
  });
});
