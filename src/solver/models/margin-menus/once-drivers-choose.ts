import type { Plan, Route } from '../../documents/plan.ts';
import type { Problem } from '../../documents/problem.ts';
import { Clock } from '../../formulation/clock.ts';
import type { Column } from '../../formulation/column.ts';
import { toSolution } from '../../formulation/formulation.ts';
import { toInstance } from '../../model/instance.ts';
import type { VehicleAtDepot } from '../../model/network.ts';
import { SLACK } from '../../model/windows.ts';
import { PlanWriter } from '../../report/plan-writer.ts';
import { Choosers } from './choice/choosers.ts';
import { type Choice, Menu } from './choice/menu.ts';
import { formulateMarginMenus } from './formulate.ts';
import { menuColumn } from './search/certifier.ts';
import { Terms } from './terms.ts';

/**
 * The plan that is left once each driver has taken the part of their menu that earns them most. A part that
 * pays under the floor is not driven.
 */
export async function onceDriversChoose(
  problem: Problem,
  { routes, seconds }: Pick<Plan, 'routes' | 'seconds'>,
): Promise<Plan> {
  const instance = toInstance(problem);
  const terms = new Terms(instance, true);
  const { network, rates, prices } = terms;
  const taskAt = new Map<string | undefined, number>(problem.tasks.map(({ id }, task) => [id, task]));
  const choosers = new Choosers();

  const takenOf = ({ driverId = '', depotId, stops }: Route): Column[] => {
    const type = network.types.findIndex(({ driverIds }) => driverIds?.includes(driverId));
    const vehicle = network.vehicleAt(
      type,
      problem.depots.findIndex(({ id }) => id === depotId),
    ) as VehicleAtDepot;
    const tasks = stops.map(({ taskId }) => taskAt.get(taskId) as number);
    const pays = stops.map(({ pay = 0 }) => pay);
    const menu = new Menu(network, vehicle, tasks);
    const chooser = choosers.chooserFor(menu, rates[type]);
    // Ties go the platform's way: its margins count too, for less in all than the driver would notice.
    const margins = tasks.map((task, at) => prices[task] - pays[at]);
    const weight = SLACK / margins.reduce((sum, margin) => sum + Math.abs(margin), SLACK);
    const { points, detour } = chooser.choose(
      pays.map((pay, at) => pay + weight * margins[at]),
      -1,
      Infinity,
    ) as Choice;
    // The order shown may be as good for the driver, and have a lower floor.
    const asShown = points.toSorted((a, b) => a - b);
    const orders = rates[type] * (menu.detourOf(asShown) - detour) <= SLACK / 2 ? [points, asShown] : [points];
    const pay = points.reduce((sum, point) => sum + pays[point], 0);
    return orders
      .map((order) => menuColumn(terms, vehicle, tasks, order, pays))
      .filter(({ stops }) => stops.length > 0 && pay >= terms.payFloorFor(vehicle, stops) - SLACK / 2)
      .slice(0, 1);
  };
  const release = await choosers.load(new Clock(Infinity));
  try {
    const formulation = formulateMarginMenus(instance);
    return new PlanWriter(problem, formulation, 'maximise').write(
      toSolution(formulation, routes.flatMap(takenOf)),
      -Infinity,
      seconds,
      true,
    );
  } finally {
    release();
  }
}
