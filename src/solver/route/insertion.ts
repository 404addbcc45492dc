import type { Random } from '../documents/random.ts';
import type { CostFunction, RouteTotals } from '../model/cost-function.ts';
import { tariffCost } from '../model/linear-cost.ts';
import type { Network } from '../model/network.ts';
import type { ServiceOption, StopTable } from '../model/stops.ts';
import { NOWHERE } from '../model/travel-table.ts';
import { NO_DEPOT } from '../model/vehicle-types.ts';
import { ANY_WINDOW, Block } from './block.ts';
import { RouteEvaluator } from './evaluator.ts';
import { firstAtLeast, GapScan } from './gap-scan.ts';
import { Placement } from './placement.ts';
import { addResources, type Costing, type Route } from './route.ts';

/** A pickup and its delivery are tried in each pair of their windows, up to this many pairs. */
const MAX_WINDOW_PAIRS = 9;

/** Finds where a service option adds least to a route, with a new load if that is needed or pays. */
export class Insertion {
  /** Where the last search found its cost. */
  readonly placement: Placement = new Placement();
  /** The first load of the route that `alone` found, or NO_DEPOT. */
  depot: number = NO_DEPOT;
  /** Whether a new load may also go into the middle of a trip, which takes several times as long to try. */
  splitsTrips = true;
  readonly scan: GapScan;
  readonly evaluator: RouteEvaluator;
  private readonly network: Network;
  private readonly table: StopTable;
  private readonly costs: CostFunction;
  private readonly blocks: [Block, Block, Block];
  private readonly amounts: Float64Array;
  private readonly totals: RouteTotals;

  /** With `random`, it overlooks a good position now and then. */
  constructor(costing: Costing, random?: Random) {
    const { network, costs } = costing;
    const { stops } = network;
    this.network = network;
    this.table = stops;
    this.costs = costs;
    this.scan = new GapScan(random);
    this.evaluator = new RouteEvaluator(costing);
    this.blocks = [new Block(stops), new Block(stops), new Block(stops)];
    this.amounts = new Float64Array(stops.dimensionCount);
    const resources = new Float64Array(costs.resourceCount);
    this.totals = { distance: 0.5, detour: 0.5, extraMinutes: 0.5, span: 0.5, taskCount: 0, resources };
  }

  /**
   * How much more the route costs with the option; Infinity if it fits nowhere, and maybe from `enough` up. Unless `isExactOn` the route, that is an
   * estimate. A single trip may be costed under another `type` that differs only in what it holds and costs.
   */
  cheapest(route: Route, option: ServiceOption, enough: number = Infinity, type: number = route.type): number {
    const { network, table, scan, placement } = this;
    const { stops, tasks } = option;
    if (route.cargo.isSingleTrip && !route.cargo.tripHolds(stops[0], network.types[type].capacities)) return Infinity;
    if (route.taskCount + tasks.length > route.rules.maxTasks) return Infinity;
    for (let at = 0; at < stops.length; at++) if (!network.mayVisit(type, stops[at])) return Infinity;
    const tariff = this.costs.tariffs?.[type];
    // A top-up shrinks as the route grows, so that much of a longer way is free.
    scan.reset(route, tariff, tariff?.topUp === undefined ? enough : enough + route.cost - tariffCost(tariff, route));
    if (route.cargo.isSingleTrip) {
      if (table.isStocked(stops[0], route.depot)) this.scanStop(route, stops[0], 1, route.size, -Infinity);
    } else if (option.loading > 0) this.scanPair(route, option);
    else if (table.needsLoad[stops[0]] === 1) this.scanTrips(route, stops[0]);
    else this.scanStop(route, stops[0], route.firstGap, route.size, -Infinity);
    if (!scan.hasFound) return Infinity;

    const { totals } = this;
    let visitCost = route.visitCost;
    totals.distance = route.distance + scan.distance;
    totals.detour = route.detour + scan.distance;
    totals.extraMinutes = route.extraMinutes + scan.duration;
    totals.span = scan.span;
    totals.taskCount = route.taskCount + tasks.length;
    if (totals.resources.length > 0) {
      for (let at = 0; at < totals.resources.length; at++) totals.resources[at] = route.resources[at];
      addResources(totals.resources, this.costs, tasks[0], 1);
    }
    for (let at = 0; at < placement.count; at++) visitCost += table.visitCosts[placement.stops[at]];
    return this.costs.cost(type, totals) + visitCost - route.cost;
  }

  /** Whether `cheapest` sees every way to add the option to the route. */
  isExactOn(route: Route, option: ServiceOption): boolean {
    const mayNeedLoad = option.stops.some((stop) => this.table.needsLoad[stop] === 1);
    const hasLoadsToChoose = mayNeedLoad && (route.loadCount < route.rules.maxLoads || option.loading > 0);
    // The scan prunes as if a detour never saved distance or time.
    return route.travel.isMetric && !route.schedule.hasChoices && !hasLoadsToChoose;
  }

  /** The same as `cheapest`, but it follows each possible route in full, which suits only short ones. */
  exhaustively(route: Route, option: ServiceOption): number {
    const { stops, loading } = option;
    const mayLoad = route.loadCount < route.rules.maxLoads && stops.some((stop) => this.table.needsLoad[stop] === 1);
    const loads = mayLoad ? route.rules.depots.map((depot) => this.table.loadAt(depot)) : [];
    const trial = new Placement();
    let least = Infinity;
    /** The load goes into the gap `loadAfter`: before the option's stops there, or with `isLast` after them. */
    const attempt = (first: number, second: number, load: number, loadAfter: number, isLast: boolean): void => {
      let waits = load >= 0;
      trial.count = 0;
      for (const [at, stop] of stops.entries()) {
        const after = at < loading ? first : second;
        if (waits && (isLast ? loadAfter < after : loadAfter <= after)) {
          trial.add(load, loadAfter);
          waits = false;
        }
        trial.add(stop, after);
      }
      if (waits) trial.add(load, loadAfter);
      const cost = this.evaluator.costOfVisits(route.type, trial.visitsOn(route));
      if (cost >= least) return;
      least = cost;
      this.placement.copy(trial);
    };
    for (let second = route.firstGap; second <= route.size; second++) {
      for (let first = loading > 0 ? route.firstGap : second; first <= second; first++) {
        attempt(first, second, -1, 0, false);
        for (const load of loads) {
          for (let gap = route.firstGap; gap <= route.size; gap++) attempt(first, second, load, gap, false);
          attempt(first, second, load, second, true);
        }
      }
    }
    return least - route.cost;
  }

  /** The cost of a route of this type for the option alone, from its best depot. `surcharge` adds to each depot's cost. */
  alone(type: number, { stops }: ServiceOption, surcharge?: (depot: number, cost: number) => number): number {
    const { network, table, evaluator } = this;
    const { origin, depots } = network.types[type];
    const loads = type !== network.crowd && (origin === NOWHERE || stops.some((stop) => table.needsLoad[stop] === 1));
    let least = Infinity;
    for (const depot of loads ? depots : [NO_DEPOT]) {
      let cost = evaluator.cost({ type, depot }, stops);
      if (surcharge && cost < least) cost += surcharge(depot, cost);
      if (cost >= least) continue;
      least = cost;
      this.depot = depot;
    }
    return least;
  }

  private scanStop(route: Route, stop: number, from: number, to: number, lag: number): void {
    const { scan, placement, table } = this;
    const block = this.blocks[0];
    const windowCount = table.hasSeveralWindows ? table.windows[stop].length : 1;
    for (let window = 0; window < windowCount; window++) {
      block.begin(stop, windowCount > 1 ? window : ANY_WINDOW, -Infinity);
      if (!scan.single(route, block, from, to, lag)) continue;
      placement.count = 0;
      placement.add(stop, scan.first);
    }
  }

  /** Tries a depot task on each trip, and with a new load. */
  private scanTrips(route: Route, stop: number): void {
    const { table, amounts } = this;
    const { stops, size, cargo, schedule, rules } = route;
    const mayReload = route.loadCount < rules.maxLoads;
    for (let at = 0; at < amounts.length; at++) amounts[at] = table.depotLoads[stop * amounts.length + at];
    // Only the trips that are under way while the stop's windows are open can take it.
    const { isTimed, dues, leaves } = schedule;
    const from = isTimed ? firstAtLeast(dues, 1, size + 2, table.segments[3 * stop + 1]) - 1 : 0;
    const to = isTimed ? firstAtLeast(leaves, from, size + 1, table.segments[3 * stop + 2] + 1e-9) - 1 : size;
    if (to < from) return;
    // The stops before the first load count as a trip too, from position 0.
    let start = from;
    while (start > 0 && stops[start] < table.firstLoad) start--;
    for (let first = start, last = from; first <= to; first = ++last) {
      while (last < size && stops[last + 1] < table.firstLoad) last++;
      const depot = first > 0 ? stops[first] - table.firstLoad : NO_DEPOT;
      const isStocked = depot !== NO_DEPOT && table.isStocked(stop, depot);
      const holdsUp = this.network.hasReleases && table.releases[stop] > cargo.releases[first];
      const isReleased = isStocked && (!holdsUp || table.releases[stop] <= schedule.dues[first]);
      const lag =
        isReleased && holdsUp ? table.releases[stop] - schedule.elapsed[first - 1] - route.drives[first] : -Infinity;
      const roomy = isReleased ? cargo.lastWithRoom(first, last, amounts) : first - 1;
      if (roomy >= Math.max(first, from)) this.scanStop(route, stop, first, roomy, lag);
      if (!mayReload) continue;
      // Splitting a trip can pay only where the trip has no room for the task, or would wait for it.
      const splits = this.splitsTrips && isStocked && (roomy < last || holdsUp);
      // A new load before the trip's first depot task would leave the old load idle, as only a starting one may be.
      let firstSplit = first;
      while (splits && first > route.firstGap && firstSplit <= last && table.needsLoad[stops[firstSplit]] === 0)
        firstSplit++;
      for (let gap = last; gap >= Math.max(first, route.firstGap); gap--) {
        const hasRest = cargo.releases[gap] > -Infinity;
        if (hasRest && (!splits || gap === first)) break;
        if (hasRest && isReleased && cargo.hasRoomWithout(first, gap, amounts))
          this.scanWithLoad(route, stop, depot, gap, lag, false);
        if (!cargo.hasRoomAt(gap, amounts)) continue;
        if (hasRest && gap >= firstSplit) this.scanWithLoad(route, stop, depot, gap, -Infinity, true);
        for (let at = 0; !hasRest && at < rules.depots.length; at++) {
          if (table.isStocked(stop, rules.depots[at]))
            this.scanWithLoad(route, stop, rules.depots[at], gap, -Infinity, true);
        }
      }
    }
  }

  /** Tries a stop right after a new load, or right before one. That load takes over the rest of the gap's trip. */
  private scanWithLoad(route: Route, stop: number, depot: number, gap: number, lag: number, loadsFirst: boolean): void {
    const { table, placement } = this;
    const { isTimed, leaves, dues } = route.schedule;
    if (isTimed && (leaves[gap] > table.segments[3 * stop + 2] || dues[gap + 1] < table.segments[3 * stop + 1])) return;
    const block = this.blocks[0];
    const next = this.blocks[1];
    const load = table.loadAt(depot);
    const release = Math.max(route.cargo.releases[gap], loadsFirst ? table.releases[stop] : -Infinity);
    for (let window = 0; window < table.windows[stop].length; window++) {
      (loadsFirst ? block : next).begin(load, ANY_WINDOW, release);
      (loadsFirst ? next : block).begin(stop, window, -Infinity);
      block.append(next, route.travel);
      if (!this.scan.single(route, block, gap, gap, lag)) continue;
      placement.count = 0;
      placement.add(loadsFirst ? load : stop, gap);
      placement.add(loadsFirst ? stop : load, gap);
    }
  }

  private scanPair(route: Route, { stops, loading }: ServiceOption): void {
    const { table, amounts, scan, placement, blocks } = this;
    const last = stops[stops.length - 1];
    // A bid that takes depot tasks and fetched ones together is left to `exhaustively`.
    if (table.needsLoad[last] === 1) return;
    for (let dimension = 0; dimension < amounts.length; dimension++) {
      amounts[dimension] = 0;
      for (let at = 0; at < loading; at++)
        amounts[dimension] += table.loadChanges[stops[at] * amounts.length + dimension];
    }
    const early = table.windows[stops[0]].length;
    const pairs = early * table.windows[last].length;
    const tried = pairs > MAX_WINDOW_PAIRS ? 1 : pairs;
    for (let pair = 0; pair < tried; pair++) {
      this.join(blocks[0], route, stops, 0, loading, 0, tried > 1 ? pair % early : ANY_WINDOW);
      this.join(
        blocks[1],
        route,
        stops,
        loading,
        stops.length,
        stops.length - 1,
        tried > 1 ? Math.floor(pair / early) : ANY_WINDOW,
      );
      if (!scan.pair(route, blocks[0], blocks[1], amounts)) continue;
      placement.count = 0;
      for (let at = 0; at < stops.length; at++) placement.add(stops[at], at < loading ? scan.first : scan.second);
    }
  }

  /** Makes a block of some of an option's stops. `window` is for the one at `chosen`. */
  private join(
    block: Block,
    { travel }: Route,
    stops: number[],
    from: number,
    to: number,
    chosen: number,
    window: number,
  ): void {
    const next = this.blocks[2];
    for (let at = from; at < to; at++) {
      (at === from ? block : next).begin(stops[at], at === chosen ? window : ANY_WINDOW, -Infinity);
      if (at > from) block.append(next, travel);
    }
  }
}
