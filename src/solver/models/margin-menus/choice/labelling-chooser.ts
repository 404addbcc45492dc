import { createLinearPricer } from '../../../exact/pricing/linear/linear-pricer.ts';
import type { Clock } from '../../../formulation/clock.ts';
import { type Column, hasCycle } from '../../../formulation/column.ts';
import type { Pricer } from '../../../formulation/pricer.ts';
import type { Instance, TaskTable } from '../../../model/instance.ts';
import { detourTariff, LinearCost } from '../../../model/linear-cost.ts';
import { Network } from '../../../model/network.ts';
import { RouteEvaluator } from '../../../route/evaluator.ts';
import type { Choice, Chooser, Menu } from './menu.ts';

/** Chooses by the engine's labelling, with the pays as the tasks' prices. It is quick where windows are tight. */
export class LabellingChooser implements Chooser {
  private readonly menu: Menu;
  private readonly clock: Clock;
  private readonly pricer: Pricer | undefined;

  constructor(menu: Menu, rate: number, clock: Clock) {
    const { vehicle, tasks } = menu;
    const type = { ...menu.network.types[vehicle.type], count: 1, excluded: undefined, depots: [vehicle.depot] };
    const network = new Network(withOnly(menu.network.instance, tasks), [type]);
    const tariffs = [detourTariff(rate)];
    const evaluator = new RouteEvaluator({ network, costs: new LinearCost(tariffs) });
    this.menu = menu;
    this.clock = clock;
    this.pricer = createLinearPricer({ network, evaluator }, tariffs);
  }

  get work(): number {
    return this.pricer?.work ?? 0;
  }

  choose(pays: number[], toBeat: number, maxWork: number): Choice | null | undefined {
    const prices = { task: Float64Array.from(pays), type: new Float64Array(1), cuts: [], penalties: [] };
    const request = { prices, decisions: [], clock: this.clock };
    let best: Choice | null = toBeat < 0 ? { points: [], detour: 0 } : null;
    let most = Math.max(0, toBeat);
    const consider = (columns: Column[] = []): void => {
      for (const { stops, cost } of columns.filter((column) => !hasCycle(column))) {
        const earned = stops.reduce((sum, point) => sum + pays[point], -cost);
        if (earned > most) [best, most] = [{ points: stops, detour: this.menu.detourOf(stops) }, earned];
      }
    };
    // A good choice found quickly leaves few to list.
    consider(this.pricer?.price(request, 0).columns);
    const better = this.pricer?.enumerate(request, -most - 1e-9, maxWork);
    consider(better);
    return better && best;
  }
}

function withOnly(instance: Instance, tasks: number[]): Instance {
  const { source, tasks: table } = instance;
  const pick = (field: Float64Array): Float64Array => Float64Array.from(tasks, (task) => field[task]);
  const kept: TaskTable = {
    count: tasks.length,
    place: Int32Array.from(tasks, (task) => table.place[task]),
    load: pick(table.load),
    service: pick(table.service),
    earliest: pick(table.earliest),
    latest: pick(table.latest),
    depots: tasks.map(() => undefined),
  };
  return { ...instance, tasks: kept, source: { ...source, tasks: tasks.map((task) => source.tasks[task]) } };
}
