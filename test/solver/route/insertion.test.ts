import { describe, expect, it } from 'vitest';
import { NO_DEPOT } from '../../../src/solver/model/vehicle-types.ts';
import { Insertion } from '../../../src/solver/route/insertion.ts';
import { Route } from '../../../src/solver/route/route.ts';
import { formulate } from '../oracle/engine.ts';
import { expectClose, forSeeds } from '../oracle/property.ts';
import { dice } from '../oracle/random-problem.ts';
import { FEATURES } from '../oracle/real-routes/features.ts';
import { modelsWith, randomRealProblem } from '../oracle/real-routes/random-problem.ts';

const EDITS = 60;

/** Ten to fifteen tasks, and vehicles whose limits are widened so that routes grow long. */
function largerProblem(seed, { whole, chance, pick }) {
  const features = Object.keys(FEATURES).filter(() => chance(0.2));
  const { problem } = randomRealProblem(seed, pick(modelsWith()), features, whole(10, 15));
  const factor = whole(1, 4);
  for (const entry of [problem.fleet, problem.drivers, problem.pool, problem.depots].flatMap((list) => list ?? [])) {
    for (const limit of ['capacity', 'maxTasks', 'maxDuration', 'maxDistance', 'maxSpan'])
      entry[limit] &&= factor * entry[limit];
    if (entry.window) entry.window[1] *= factor;
  }
  return problem;
}

/** Takes a task off a route, with whatever shares a bid with it. */
function cutTask({ stops }, route, task) {
  const gone = new Set([task]);
  for (const each of gone) {
    for (const stop of route.slice())
      if (stops.tasksAt[stop].includes(each)) for (const other of stops.tasksAt[stop]) gone.add(other);
  }
  const isGone = (stop) => stops.tasksAt[stop].some((each) => gone.has(each));
  const visits = route.slice();
  route.cutWhere(isGone, 1 + visits.findIndex(isGone), 2 + visits.findLastIndex(isGone));
}

/** Grows and shrinks a route of each vehicle type at random. `onOption` comes before an insertion, `onEdit` after any change. */
function editRoutes(seed, { onOption = undefined, onEdit = undefined }) {
  const roll = dice(seed + 1);
  const formulation = formulate(largerProblem(seed, roll));
  const { network } = formulation;
  const { stops: table } = network;
  const insertion = new Insertion(formulation);
  for (const type of network.types.keys()) {
    if (type === network.crowd) continue;
    const route = new Route(formulation);
    for (let edit = 0; edit < EDITS; edit++) {
      const task = roll.whole(0, network.tasks.count - 1);
      const option = roll.pick(table.options[task]);
      const items = route.slice().flatMap((stop) => table.itemsAt[stop]);
      if (items.includes(task) && roll.chance(0.5)) cutTask(network, route, task);
      else if (option.items.some((item) => items.includes(item))) continue;
      else if (route.size === 0) {
        if (insertion.alone(type, option) === Infinity) continue;
        route.assign(
          type,
          insertion.depot === NO_DEPOT ? option.stops : [table.loadAt(insertion.depot), ...option.stops],
        );
      } else {
        onOption?.(insertion, route, option);
        if (insertion.cheapest(route, option) === Infinity) continue;
        insertion.placement.applyTo(route);
      }
      if (route.size > 0) onEdit?.(formulation, route);
      if (route.cost === Infinity) route.assign(type, []);
    }
  }
}

function expectSame(actual, expected) {
  if (Number.isFinite(expected)) expectClose(actual, expected);
  else expect(actual).toBe(expected);
}

describe('on random real routes', () => {
  it('the cheapest insertion is that of trying every placement, wherever it claims to be exact', async () => {
    const seen = { fits: 0, misfits: 0, longest: 0 };
    function onOption(insertion, route, option) {
      if (!insertion.isExactOn(route, option)) return;
      const least = insertion.exhaustively(route, option);
      expectSame(insertion.cheapest(route, option), least);
      seen[least < Infinity ? 'fits' : 'misfits']++;
      seen.longest = Math.max(seen.longest, route.size);
    }
    await forSeeds(300, (seed) => editRoutes(seed, { onOption }));
    expect(Math.min(seen.fits, seen.misfits)).toBeGreaterThan(1000);
    expect(seen.longest).toBeGreaterThan(10);
  });

  it('a route that was edited is the same as one assigned afresh', async () => {
    function onEdit(formulation, route) {
      const { evaluator } = formulation;
      expectSame(route.cost, evaluator.costOfVisits(route.type, route.slice()));
      if (route.cost === Infinity) return;
      const figuresOf = ({ distance, detour, duration, span, taskCount, loadCount, size, schedule, cargo }) => [
        ...[distance, detour, duration, span, taskCount, loadCount, ...cargo.total],
        ...(schedule.isTimed ? [...schedule.leaves.slice(1, size + 1), ...schedule.dues.slice(1, size + 2)] : []),
      ];
      const [edited, fresh] = [figuresOf(route), figuresOf(evaluator.route)];
      const differs = (figure, at) => figure !== fresh[at] && !(Math.abs(figure - fresh[at]) < 1e-6);
      expect(edited.filter(differs), `${edited} against ${fresh}`).toEqual([]);
    }
    await forSeeds(300, (seed) => editRoutes(seed, { onEdit }));
  });
});

it('never lets a new load take over all that an earlier load put on', () => {
  const at = (x) => ({ x, y: 0 });
  const [aboard, small, large] = [0, 1, 2];
  const formulation = formulate({
    model: 'mixed-fleet',
    travel: { kind: 'euclidean' },
    depots: [{ id: 'depot', location: at(0) }],
    tasks: [
      { id: 'aboard', location: at(-1), load: 4, aboard: { fleetId: 'van' } },
      { id: 'small', location: at(10), load: 1 },
      { id: 'large', location: at(9), load: 3 },
    ],
    fleet: [{ id: 'van', count: 1, origin: at(1), capacity: 5, maxLoads: 2 }],
  });
  const { stops } = formulation.network;
  const [route, insertion] = [new Route(formulation), new Insertion(formulation)];
  route.assign(0, [stops.loadAt(0), aboard, small]);
  // The large task fits once the one aboard is off. A second load just there would leave the first with nothing.
  expect(insertion.cheapest(route, stops.options[large][0])).toBeLessThan(Infinity);
  expect(formulation.evaluator.costOfVisits(0, insertion.placement.visitsOn(route))).toBeLessThan(Infinity);
});
