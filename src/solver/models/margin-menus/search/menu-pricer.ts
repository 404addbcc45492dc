import { usableStops } from '../../../exact/pricing/linear/delivery-graph.ts';
import { reducedCostUnder } from '../../../exact/reduced-cost.ts';
import type { Clock } from '../../../formulation/clock.ts';
import type { Column } from '../../../formulation/column.ts';
import { admits } from '../../../formulation/decision.ts';
import { MAX_ENUMERATED, type Pricer, type PricingRequest, type PricingResult } from '../../../formulation/pricer.ts';
import { smallest } from '../../../model/select.ts';
import { Menu } from '../choice/menu.ts';
import { MAX_POINTS } from '../choice/set-index.ts';
import { SubsetTours } from '../choice/subset-tours.ts';
import type { Terms } from '../terms.ts';
import { PaySearch } from './cheapest-pays.ts';
import { MenuTable } from './menu-table.ts';

/** All tables together may hold this many times the paths of one. */
const TABLES_OF_PATHS = 4;
/** The longest menu whose parts are all tried. */
const MAX_MENU = 20;
const COLUMNS_A_ROUND = 60;

/** Undefined if the drivers' menus are too many to list. */
export function createMenuPricer(terms: Terms, maxPaths: number, clock: Clock): Pricer | undefined {
  const { network, rates, payFloor } = terms;
  const tables: MenuTable[] = [];
  let allowance = TABLES_OF_PATHS * maxPaths;
  for (const vehicle of [...network.types.keys()].flatMap((type) => network.vehiclesOf(type))) {
    const tasks = usableStops(network, vehicle)
      .map(({ stop }) => stop)
      .filter((task) => terms.paysFor(vehicle.type, task).length > 0);
    if (tasks.length > MAX_POINTS) return undefined;
    const tours = new SubsetTours(
      new Menu(network, vehicle, tasks),
      payFloor && { rate: rates[vehicle.type], payFloor },
    );
    if (!tours.build(Math.min(maxPaths, allowance), clock)) return undefined;
    if (tours.sets.pointsOf(tours.sets.count - 1).length > MAX_MENU) return undefined;
    allowance -= tours.pathCount;
    tables.push(new MenuTable(terms, tours));
  }
  return new MenuPricer(tables);
}

/** Prices by scanning tables of all menus. Only a menu whose floor would pay is worked out in full. */
class MenuPricer implements Pricer {
  readonly efforts = 1;
  readonly sees = 'sets';
  private readonly tables: MenuTable[];
  private readonly search = new PaySearch();
  private scanWork = 0;

  constructor(tables: MenuTable[]) {
    this.tables = tables;
  }

  get work(): number {
    return this.tables.reduce((sum, { work }) => sum + work, this.scanWork + this.search.steps);
  }

  price(request: PricingRequest): PricingResult {
    const floors = new Float64Array(request.prices.type.length);
    const columns = this.tables.flatMap((table) => {
      const { found, floor } = this.best(
        table,
        request,
        -1e-9,
        Math.max(5, COLUMNS_A_ROUND / this.tables.length),
        Infinity,
      );
      const { type } = table.tours.menu.vehicle;
      floors[type] = Math.min(floors[type], floor);
      return found;
    });
    return { columns, floors, exhaustive: true };
  }

  sample(request: PricingRequest, gap: number): Column[] {
    return this.tables.flatMap(
      (table) => this.best(table, request, gap, (10 * COLUMNS_A_ROUND) / this.tables.length, Infinity).found,
    );
  }

  enumerate(request: PricingRequest, gap: number, maxWork: number): Column[] | undefined {
    const workLimit = this.work + maxWork;
    let columns: Column[] = [];
    for (const table of this.tables) {
      const { found, complete } = this.best(table, request, gap, MAX_ENUMERATED - columns.length, workLimit);
      if (!complete) return undefined;
      columns = columns.concat(found);
    }
    return columns;
  }

  /** Up to `count` menus under the threshold, in the order of their floors, and a floor under all that the table holds. */
  private best(
    table: MenuTable,
    { prices, decisions, clock }: PricingRequest,
    threshold: number,
    count: number,
    workLimit: number,
  ): { found: Column[]; floor: number; complete: boolean } {
    const { sets, parents, added, menu } = table.tours;
    const { type, depot } = menu.vehicle;
    const reducedCost = reducedCostUnder(prices);
    const plain = prices.cuts.length === 0 && decisions.length === 0;
    const owed = new Float64Array(sets.count).fill(prices.type[type], 0, 1);
    const [candidates, floors]: number[][] = [[], []];
    for (let set = 1; set < sets.count; set++) {
      owed[set] = owed[parents[set]] + prices.task[menu.tasks[added[set]]];
      let floor = table.costs[set] - owed[set];
      if (floor < threshold && !plain) {
        const column = {
          type,
          depot,
          stops: sets.pointsOf(set).map((point) => menu.tasks[point]),
          cost: table.costs[set],
        };
        floor = decisions.every((decision) => admits(decision, column)) ? reducedCost(column, threshold) : Infinity;
        this.scanWork += 30;
      }
      if (floor < threshold) {
        candidates.push(set);
        floors.push(floor);
      }
    }
    this.scanWork += sets.count / 4 + candidates.length;

    const found: Column[] = [];
    const keys = Float64Array.from(floors);
    let least = threshold;
    for (let left = keys.length, batch = Math.ceil(4 * count); left > 0; batch *= 4) {
      for (const at of smallest(keys, Math.min(left, batch))) {
        if (found.length >= count || this.work > workLimit)
          return { found, floor: Math.min(least, keys[at]), complete: false };
        clock.check();
        const column = table.columnOf(candidates[at], this.search);
        const reduced = column ? reducedCost(column, threshold) : Infinity;
        if (column && reduced < threshold) found.push(column);
        least = Math.min(least, reduced);
        keys[at] = Number.MAX_VALUE;
        left--;
      }
    }
    return { found, floor: least, complete: true };
  }
}
