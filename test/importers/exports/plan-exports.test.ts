import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { planCsv } from '../../../src/importers/exports/plan-csv.ts';
import { planGeoJson } from '../../../src/importers/exports/plan-geojson.ts';
import type { Plan, Problem } from '../../../src/solver/index.ts';
import { relay, relayPlan, stop } from '../../support/bid-problems.ts';
import { planOf, twoLoads, twoLoadsPlan } from '../../support/real-routes.ts';

const rowsOf = (csv: string) => parse(csv, { columns: true }) as Record<string, string>[];

const at = (lng: number) => ({ lat: 52, lng });
const city: Problem = {
  model: 'crowd-pool',
  travel: { kind: 'haversine' },
  depots: [{ id: 'store', location: at(4) }],
  tasks: [1, 2, 3].map((n) => ({ id: `t${n}`, location: at(4 + n) })),
  drivers: [{ id: 'd', origin: at(3) }],
};
const cityPlan: Plan = {
  ...relayPlan(),
  bidIds: undefined,
  routes: [
    { driverId: 'd', depotId: 'store', stops: [stop('delivery', 't1', 5)], distance: 2 },
    { priority: 1, depotId: 'store', stops: [stop('delivery', 't2', 9)], distance: 4 },
  ],
  unserved: [{ taskId: 't3', reason: 'Too heavy, by far' }],
};

it('lists stops where they happen, and each winning bid with its price', () => {
  const rows = rowsOf(planCsv(relay(), relayPlan()));
  expect(rows.map((row) => [row.carrier, row.kind, row.task_id || row.bid_id, row.x, row.distance, row.pay])).toEqual([
    ['fleet', 'pickup', 'own', '1', '20', ''],
    ['fleet', 'pickup', 'out', '2', '', ''],
    ['fleet', 'delivery', 'own', '3', '', ''],
    ['fleet', 'drop', 'take', '10', '', ''],
    ['fleet', 'collect', 'bring', '10', '', ''],
    ['fleet', 'delivery', 'in', '4', '', ''],
    ['bidder', 'pickup', 'in', '10', '', '3'],
    ['bidder', 'delivery', 'out', '30', '', '4'],
    ['bidder', 'request', 'far', '-25', '', '6'],
  ]);
});

it("keeps users' text as text, and gives the reason for an unserved task", () => {
  const names: Record<string, string> = { d: '=1+1', t1: '0042' };
  const [first, second, third] = rowsOf(planCsv(city, cityPlan, { nameOf: (id) => names[id] }));
  expect(first).toMatchObject({ carrier_name: "'=1+1", reference: "'0042", lat: '52', lng: '5' });
  expect(second).toMatchObject({ carrier: 'pool', priority: '1' });
  expect(third).toMatchObject({ kind: 'unserved', task_id: 't3', reason: 'Too heavy, by far' });
});

it('draws open and closed routes longitude first', () => {
  const { features } = planGeoJson(city, cityPlan);
  const line = (...lngs: number[]) => lngs.map((lng) => [lng, 52]);
  expect(features.map(({ properties, geometry }) => [properties.feature, geometry.coordinates])).toEqual([
    ['depot', [4, 52]],
    ['route', line(3, 4, 5)],
    ['stop', [5, 52]],
    ['route', line(4, 6, 4)],
    ['stop', [6, 52]],
    ['unserved', [7, 52]],
  ]);
});

it('says so when a problem has no latitudes', () => {
  expect(() => planGeoJson(relay(), relayPlan())).toThrow(/needs latitudes .* \{"x":0,"y":0\}/);
});

it('puts a break where the vehicle is, and a later load at its depot', () => {
  const rows = rowsOf(planCsv(twoLoads(), twoLoadsPlan()));
  expect(rows.map((row) => [row.kind, row.x, row.break_id, row.departure_minute, row.span])).toEqual([
    ['delivery', '10', '', '5', '97'],
    ['break', '10', 'lunch', '', ''],
    ['load', '0', '', '', ''],
    ['delivery', '-20', '', '', ''],
  ]);
});

it("draws a vehicle's own start and end, and no depot for a route that loads at none", () => {
  const problem: Problem = {
    ...city,
    tasks: [{ id: 't', location: at(6), pickup: { location: at(5) } }],
    fleet: [{ id: 'van', origin: at(2), destination: at(9) }],
  };
  const stops = [stop('pickup', 't', 1), stop('delivery', 't', 2)];
  const plan = planOf(problem, [{ fleetId: 'van', depotId: null, stops, distance: 7 }], 7);
  expect(planGeoJson(problem, plan).features[1].geometry.coordinates).toEqual([2, 5, 6, 9].map((lng) => [lng, 52]));
  expect(rowsOf(planCsv(problem, plan)).map((row) => row.depot_id)).toEqual(['', '']);
});
