import { describe, expect, it } from 'vitest';
import { nearestFinder } from '../../../src/solver/heuristic/nearest.ts';
import { TravelTable, toTravelData } from '../../../src/solver/model/travel-table.ts';
import { bestBundleObjective } from '../oracle/brute-force.ts';
import { anneal, formulate } from '../oracle/engine.ts';
import { forSeeds } from '../oracle/property.ts';
import { dice, randomBundleProblem } from '../oracle/random-problem.ts';

describe('the heuristic', () => {
  it('keeps every route valid and rightly costed, also where removing a stop makes a route late', () =>
    forSeeds(100, (seed) => {
      const formulation = formulate(randomBundleProblem(seed, { tasks: 30, drivers: 6 }));
      const { columns } = anneal(formulation, 8);
      const stops = columns.flatMap((column) => column.stops);
      expect(new Set(stops).size).toBe(stops.length);
      expect(new Set(columns.map(({ type }) => type)).size).toBe(columns.length);
      for (const { type, depot, stops, cost } of columns) {
        expect(formulation.evaluator.cost(formulation.network.vehicleAt(type, depot), stops)).toBeCloseTo(cost, 8);
      }
    }));

  it('finds the optimum of nine in ten small problems on its own', async () => {
    const hits = [];
    await forSeeds(100, (seed) => {
      const problem = randomBundleProblem(seed, { tasks: 6, drivers: 3 });
      hits.push(-anneal(formulate(problem), 20).cost > bestBundleObjective(problem) - 1e-6);
    });
    expect(hits.filter(Boolean).length / hits.length).toBeGreaterThanOrEqual(0.9);
  });
});

describe('nearestFinder', () => {
  it('finds with its tree what sorting all places finds', () => {
    const { between, list } = dice(1);
    const locations = list(2500, () => ({ lat: between(-23, -22), lng: between(-44, -43) }));
    const travel = new TravelTable(toTravelData({ kind: 'haversine' }, locations));
    const find = nearestFinder(travel, Int32Array.from(locations.keys()));
    for (const place of [0, 700, 2499]) {
      const sorted = [...locations.keys()].sort((a, b) => travel.distance(place, a) - travel.distance(place, b));
      expect([...find(place, 40)]).toEqual(sorted.slice(0, 40));
    }
  });
});
