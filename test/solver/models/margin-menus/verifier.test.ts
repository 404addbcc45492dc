import { expect, it } from 'vitest';
import { createRandom, type Random } from '../../../../src/solver/documents/random.ts';
import { type Driver, type Problem, type Task, verifyPlan } from '../../../../src/solver/index.ts';
import { oneMenu } from '../../../support/menu-problems.ts';
import { ordersOf } from '../../oracle/brute-force.ts';

type Matrix = number[][];

/** The tasks are places 1 to n, the depot is place 0, and the driver's origin and destination follow the tasks. */
function randomMenu(random: Random): { problem: Problem; distances: Matrix; durations: Matrix } {
  const upTo = (most: number) => Math.floor(random() * (most + 1));
  const maybe = <Value>(value: Value) => (random() < 0.5 ? value : undefined);
  const size = 1 + upTo(4);
  const places = [...Array(size + 3).keys()];
  // The order shown is short, or it would hardly ever be the best.
  const matrix = () => places.map((from) => places.map((to) => (from === to ? 0 : upTo(to === from + 1 ? 4 : 9))));
  const [distances, durations] = [matrix(), matrix()];
  const tasks = places.slice(1, -2).map((index): Task => {
    const opens = upTo(4 * index);
    return {
      id: `t${index}`,
      location: { index },
      price: 9,
      pay: upTo(12),
      service: upTo(1),
      window: maybe([opens, opens + 4 + upTo(12)]),
    };
  });
  const driver: Driver = {
    id: 'a',
    origin: { index: size + 2 },
    destination: maybe({ index: size + 1 }),
    window: maybe([upTo(2), 15 + upTo(15)]),
    maxDuration: maybe(10 + upTo(15)),
    distanceCost: upTo(2),
  };
  const depots = [{ id: 'depot', location: { index: 0 } }];
  const travel = { kind: 'matrix', distances, durations } as const;
  return { problem: { model: 'margin-menus', travel, depots, tasks, drivers: [driver] }, distances, durations };
}

function earnings(driver: Driver, order: Task[], distances: Matrix, durations: Matrix): number {
  const [origin, destination] = [driver.origin?.index as number, driver.destination?.index];
  const end = { location: driver.destination ?? order[order.length - 1].location, window: driver.window };
  let [here, clock, busy, length, pay] = [origin, driver.window?.[0] ?? 0, 0, 0, 0];
  for (const stop of [{ location: { index: 0 } }, ...order, end] as Task[]) {
    const there = stop.location.index as number;
    clock = Math.max(clock + durations[here][there], stop.window?.[0] ?? 0);
    busy += durations[here][there] + (stop.service ?? 0);
    if (clock > (stop.window?.[1] ?? Infinity) || busy > (driver.maxDuration ?? Infinity)) return -Infinity;
    [clock, length, pay, here] = [
      clock + (stop.service ?? 0),
      length + distances[here][there],
      pay + (stop.pay ?? 0),
      there,
    ];
  }
  return pay - (driver.distanceCost as number) * (length - (destination ? distances[origin][destination] : 0));
}

it('accepts a menu exactly if no order of any part of it earns more', () => {
  const random = createRandom(1);
  const verdicts = { accepted: 0, refused: 0 };
  for (let round = 0; round < 4000; round++) {
    const { problem, distances, durations } = randomMenu(random);
    const earn = (order: Task[]) => earnings((problem.drivers as Driver[])[0], order, distances, durations);
    const whole = earn(problem.tasks);
    if (whole === -Infinity) continue;
    const isBest = whole >= Math.max(0, ...ordersOf(problem.tasks).map(earn));
    expect(verifyPlan(problem, oneMenu(problem)).valid, JSON.stringify(problem)).toBe(isBest);
    verdicts[isBest ? 'accepted' : 'refused']++;
  }
  expect(Math.min(verdicts.accepted, verdicts.refused)).toBeGreaterThan(300);
});
