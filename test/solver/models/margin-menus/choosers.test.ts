import { describe, expect, it, onTestFinished } from 'vitest';
import { LinearProgram, sharedHighs } from '../../../../src/solver/exact/linear-program.ts';
import { toInstance } from '../../../../src/solver/model/instance.ts';
import { CuttingChooser } from '../../../../src/solver/models/margin-menus/choice/cutting-chooser.ts';
import { LabellingChooser } from '../../../../src/solver/models/margin-menus/choice/labelling-chooser.ts';
import { Menu } from '../../../../src/solver/models/margin-menus/choice/menu.ts';
import { SubsetTours } from '../../../../src/solver/models/margin-menus/choice/subset-tours.ts';
import { TableChooser } from '../../../../src/solver/models/margin-menus/choice/table-chooser.ts';
import { Terms } from '../../../../src/solver/models/margin-menus/terms.ts';
import { forever } from '../../oracle/engine.ts';
import { drivingCosts } from '../../oracle/menu-optimum.ts';
import { expectClose, forSeeds } from '../../oracle/property.ts';
import { dice, randomMenuProblem } from '../../oracle/random-problem.ts';

/** All the tasks of a problem as one menu, and the three ways to solve it. */
async function choosersFor(seed, tasks, windows = tasks) {
  const drawn = randomMenuProblem(seed, { tasks, drivers: 1 });
  const driver = { ...drawn.drivers[0], capacity: undefined, maxTasks: undefined, excludedTaskIds: undefined };
  const plain = ({ window, ...task }, at) => ({
    ...task,
    depotIds: undefined,
    window: at < windows ? window : undefined,
  });
  const problem = { ...drawn, drivers: [driver], tasks: drawn.tasks.map(plain) };
  const { network, rates } = new Terms(toInstance(problem), true);
  const [vehicle] = network.vehiclesOf(0);
  if (!vehicle) return undefined;
  const points = [...problem.tasks.keys()];
  const menu = new Menu(network, vehicle, points);
  const tours = new SubsetTours(menu);
  tours.build(Infinity);
  const lp = new LinearProgram(await sharedHighs(), forever);
  onTestFinished(() => lp.dispose());
  const earnings = (chooser, pays) => {
    const choice = chooser.choose(pays, -1, Infinity);
    expectClose(menu.detourOf(choice.points), choice.detour);
    return choice.points.reduce((sum, point) => sum + pays[point], -rates[0] * choice.detour);
  };
  const choosers = [
    new TableChooser(tours, points, rates[0]),
    new CuttingChooser(lp, menu, rates[0]),
    new LabellingChooser(menu, rates[0], forever),
  ];
  return { problem, depot: problem.depots[vehicle.depot], choosers, earnings };
}

function paysFor(seed, count) {
  const { list, between } = dice(seed);
  return [0.5, 1.5, 5].map((most) => list(count, () => between(0, most)));
}

describe("the driver's own problem", () => {
  it('is solved by each method as by trying every order of every part', () =>
    forSeeds(80, async (seed) => {
      const { problem, depot, choosers, earnings } = (await choosersFor(seed, 6)) ?? {};
      if (!problem) return;
      const costs = [...drivingCosts(problem, problem.drivers[0], depot)];
      for (const pays of paysFor(seed, 6)) {
        const earned = costs.map(([part, cost]) =>
          pays.reduce((sum, pay, at) => sum + ((part >> at) & 1) * pay, -cost),
        );
        for (const chooser of choosers) expectClose(earnings(chooser, pays), Math.max(...earned));
        for (const chooser of choosers) expect(chooser.choose(pays, Math.max(...earned) + 1e-6, Infinity)).toBeNull();
      }
    }));

  it.each([
    ['branch and cut', 1, 0],
    ['labelling', 2, 12],
  ])('has the same answer by %s as by table on longer menus', (_, method, windows) =>
    forSeeds(15, async (seed) => {
      const { choosers, earnings } = (await choosersFor(seed, 12, windows)) ?? {};
      if (!choosers) return;
      for (const pays of paysFor(seed, 12)) expectClose(earnings(choosers[method], pays), earnings(choosers[0], pays));
    }),
  );
});
