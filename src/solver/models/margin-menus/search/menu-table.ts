import type { Column } from '../../../formulation/column.ts';
import { SLACK } from '../../../model/windows.ts';
import { highBit, lowBit } from '../choice/set-index.ts';
import type { SubsetTours } from '../choice/subset-tours.ts';
import { TableChooser } from '../choice/table-chooser.ts';
import type { Terms } from '../terms.ts';
import { menuColumn } from './certifier.ts';
import type { PaySearch } from './cheapest-pays.ts';
import { ALL_OR_NOTHING, stabilise } from './stabilise.ts';

/** Every menu of one vehicle. Each starts with a floor under its cost, and gets its true cost when first asked for. */
export class MenuTable {
  readonly tours: SubsetTours;
  /** Infinity for a set that is no menu. */
  readonly costs: Float64Array;
  work = 0;
  private readonly terms: Terms;
  private readonly rate: number;
  private readonly options: number[][];
  private readonly columns = new Map<number, Column | undefined>();

  constructor(terms: Terms, tours: SubsetTours) {
    const { vehicle, tasks } = tours.menu;
    this.terms = terms;
    this.tours = tours;
    this.rate = terms.rates[vehicle.type];
    this.options = tasks.map((task) => terms.paysFor(vehicle.type, task));
    this.costs = new Float64Array(tours.sets.count).fill(Infinity);
    for (let set = 1; set < tours.sets.count; set++)
      if (tours.detours[set] < Infinity) this.costs[set] = this.floorOf(set);
  }

  columnOf(set: number, search: PaySearch): Column | undefined {
    if (!this.columns.has(set)) {
      const column = this.settle(set, search);
      this.columns.set(set, column);
      this.costs[set] = column?.cost ?? Infinity;
    }
    return this.columns.get(set);
  }

  /** Each task must pay what dropping it alone would save, and all together the whole detour and the pay floor. */
  private floorOf(set: number): number {
    const { sets, detours, payFloors, menu } = this.tours;
    let [price, least, most] = [0, 0, 0];
    for (const point of sets.pointsOf(set)) {
      const rest = this.terms.foresight
        ? sets.find(sets.low[set] ^ lowBit(point), sets.high[set] ^ highBit(point))
        : -1;
      const need = rest < 0 || detours[rest] === Infinity ? 0 : this.rate * (detours[set] - detours[rest]) - SLACK;
      const pays = this.options[point];
      let level = 0;
      while (level < pays.length && pays[level] < need) level++;
      if (level === pays.length) return Infinity;
      price += this.terms.prices[menu.tasks[point]];
      least += pays[level];
      most += pays[pays.length - 1];
    }
    const whole = Math.max(this.rate * detours[set], payFloors[set]) - SLACK;
    return most < whole ? Infinity : Math.max(least, whole) - price;
  }

  private settle(set: number, search: PaySearch): Column | undefined {
    const { tours, terms, rate } = this;
    const members = tours.orderOf(set);
    const chooser = terms.foresight ? new TableChooser(tours, members, rate) : ALL_OR_NOTHING;
    const whole = { points: [...members.keys()], detour: tours.detours[set] };
    const options = members.map((point) => this.options[point]);
    const payFloorFor = (): number => tours.payFloors[set];
    const verdict = stabilise({ options, rate, whole, rivals: [], payFloorFor }, chooser, search, {
      maxSteps: Infinity,
      maxWork: Infinity,
    });
    this.work += 100 + 4 * 2 ** members.length;
    if (!verdict?.stable) return undefined;
    const tasks = members.map((point) => tours.menu.tasks[point]);
    return menuColumn(terms, tours.menu.vehicle, tasks, verdict.whole.points, verdict.pays);
  }
}
