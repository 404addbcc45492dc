import { createLinearPricer } from '../../../exact/pricing/linear/linear-pricer.ts';
import type { Clock } from '../../../formulation/clock.ts';
import { type Column, hasCycle } from '../../../formulation/column.ts';
import type { Pricer } from '../../../formulation/pricer.ts';
import type { TaskTable } from '../../../model/instance.ts';
import { Network } from '../../../model/network.ts';
import type { Choice, Chooser, Menu } from './menu.ts';

/** Chooses by the engine's labelling, with the pays as the tasks' prices. It is quick where windows are tight. */
export class LabellingChooser implements Chooser {
  private readonly menu: Menu;
  private readonly clock: Clock;
  private readonly pricer: Pricer | undefined;

  constructor(menu: Menu, rate: number, clock: Clock) {
    const { network: whole, vehicle, tasks } = menu;
    const type = { ...whole.types[vehicle.type], count: 1, excluded: undefined, depots: [vehicle.depot] };
    const instance = { travel: whole.travel.data, depots: whole.depots, tasks: only(whole.tasks, tasks) };
    const network = new Network(instance, [type]);
    const tariffs = [{ fixed: 0, perDistance: rate, detourOnly: true }];
    this.menu = menu;
    this.clock = clock;
    this.pricer = createLinearPricer({ network, valuation: tariffValuation(network, tariffs) }, tariffs);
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

function only(table: TaskTable, tasks: number[]): TaskTable {
  const pick = (field: Float64Array): Float64Array => Float64Array.from(tasks, (task) => field[task]);
  return {
    count: tasks.length,
    place: Int32Array.from(tasks, (task) => table.place[task]),
    load: pick(table.load),
    service: pick(table.service),
    earliest: pick(table.earliest),
    latest: pick(table.latest),
    depots: tasks.map(() => undefined),
  };
}
