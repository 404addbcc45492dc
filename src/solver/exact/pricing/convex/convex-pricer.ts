import type { Clock } from '../../../formulation/clock.ts';
import { type Column, toColumn } from '../../../formulation/column.ts';
import { CutIndex } from '../../../formulation/cut.ts';
import { admits, bars, stopsBarredBy } from '../../../formulation/decision.ts';
import { type Formulation, pays } from '../../../formulation/formulation.ts';
import {
  claimed,
  MAX_ENUMERATED,
  type Pricer,
  type PricingRequest,
  type PricingResult,
  priceOfType,
} from '../../../formulation/pricer.ts';
import { isSpanPaid } from '../../../model/cost-function.ts';
import type { VehicleAtDepot } from '../../../model/network.ts';
import { ColumnCollector } from '../column-collector.ts';
import { BeamSearch, type PricingContext, type Subproblem } from './beam-search.ts';
import { CompletionBound } from './completion-bound.ts';
import { barOutsideCorridor } from './corridor.ts';
import { DetourGraph } from './detour-graph.ts';
import { type Group, groupVehicles, type Member } from './groups.ts';
import type { ConvexValue } from './value.ts';

/** The beams tried in turn at each effort, until one finds a route or drops no label. The first keeps to the corridor. */
const WIDTHS = [[16], [16, 128], [16, 128, 2048, 100000]];
/** A profit this small is rounding. */
const NEGLIGIBLE = 1e-9;
/** A smaller profit, relative to the duals, may be that of a route the master has, so it does not end the search. */
const WORTH_STOPPING = 1e-4;
const COLUMNS_A_ROUND = 200;
const MAX_SAMPLE_WIDTH = 400;
const MAX_ARCS = 16_000_000;
const MAX_BOUND_CELLS = 1_000_000;

/** Undefined where the arcs or the bounds would not fit in memory, or a route is more than one load and its deliveries. */
export function createConvexPricer(formulation: Formulation, limits: () => ConvexValue[]): Pricer | undefined {
  const { network, costs } = formulation;
  const { tasks, depots, stops, types, travels } = network;
  if (!network.deliversOnly) return undefined;
  const stocked = depots.map((_, depot) => tasks.depots.filter((_, task) => stops.isStocked(task, depot)).length);
  if (tasks.count ** 2 > MAX_ARCS || travels.length * stocked.reduce((arcs, count) => arcs + count ** 2, 0) > MAX_ARCS)
    return undefined;
  const values = limits();
  // The search would compare two orders of the same tasks wrongly where a break or the span counts, and knows no reload.
  const isSimple = (type: number): boolean => {
    const { breaks, maxSpan, maxLoads } = types[type];
    return breaks.length === 0 && maxSpan === Infinity && maxLoads <= 1 && !isSpanPaid(costs.tariffs?.[type]);
  };
  if (!values.every((value) => value.types.every(isSimple))) return undefined;
  const groups = groupVehicles(network, values);
  if (groups.some(({ grid }) => grid.size * tasks.count > MAX_BOUND_CELLS)) return undefined;
  return new ConvexPricer(formulation, groups);
}

/** Prices routes whose value is convex in one additive score. */
class ConvexPricer implements Pricer {
  readonly efforts: number = WIDTHS.length;
  readonly boundingEffort: number = 1;
  readonly sees = 'sets';
  private readonly formulation: Formulation;
  private readonly groups: Group[];
  private readonly search: BeamSearch;
  private readonly graphs = new Map<string, DetourGraph>();
  private readonly bounds: CompletionBound[] = [];
  private readonly ceilingBound = new CompletionBound();
  private boundWork = 0;

  constructor(formulation: Formulation, groups: Group[]) {
    this.formulation = formulation;
    this.groups = groups;
    this.search = new BeamSearch(formulation.network);
  }

  get work(): number {
    return this.search.work + this.boundWork / 4;
  }

  price(request: PricingRequest, effort: number): PricingResult {
    const { network } = this.formulation;
    const collectors = network.types.map(() => new ColumnCollector());
    const floors = new Float64Array(network.types.length);
    let exhaustive = effort > 0;
    for (const [context, member] of this.searches(request)) {
      const { type } = member.vehicle;
      const worthStopping = WORTH_STOPPING * context.dearest;
      const subproblem = this.subproblemOf(request, context, member, NEGLIGIBLE, (column, profit, hash) => {
        collectors[type].add(column, -profit, hash);
        floors[type] = Math.min(floors[type], -profit);
      });
      if (effort === 0) barOutsideCorridor(network, member.vehicle, subproblem.barred);
      let dropped = Infinity;
      for (const width of WIDTHS[effort]) {
        dropped = this.search.run(context, subproblem, width, Infinity);
        if (dropped === -Infinity || floors[type] < -worthStopping) break;
      }
      exhaustive &&= dropped === -Infinity;
      floors[type] = effort === 0 ? -Infinity : Math.min(floors[type], -dropped, -NEGLIGIBLE);
    }
    const each = Math.max(2, Math.ceil((request.count ?? COLUMNS_A_ROUND) / collectors.length));
    return { columns: collectors.flatMap((collector) => collector.best(each)), floors, exhaustive };
  }

  sample(request: PricingRequest, gap: number): Column[] {
    const width = Math.min(MAX_SAMPLE_WIDTH, 10 + request.prices.task.length ** 2 / 10) | 0;
    const collectors = this.formulation.network.types.map(() => new ColumnCollector());
    for (const [context, member] of this.searches(request)) {
      const subproblem = this.subproblemOf(request, context, member, -gap, (column, profit, hash) => {
        collectors[column.type].add(column, -profit, hash);
      });
      this.search.run(context, subproblem, width, Infinity);
    }
    return collectors.flatMap((collector) => collector.best(width));
  }

  enumerate(request: PricingRequest, gap: number, maxWork: number): Column[] | undefined {
    const collectors = this.formulation.network.types.map(() => new ColumnCollector());
    const searchCount = this.groups.reduce((count, { members }) => count + members.length, 0);
    const workBefore = this.search.work;
    let [searched, listed] = [0, 0];
    for (const [context, member] of this.searches(request)) {
      const subproblem: Subproblem = this.subproblemOf(request, context, member, -gap, (column, profit, hash) => {
        if (!this.hasIdleStop(member.vehicle, column)) listed += collectors[column.type].add(column, -profit, hash);
        if (listed > MAX_ENUMERATED) subproblem.threshold = Infinity;
      });
      // Giving up as soon as the work is clearly heading past its limit makes a failed attempt cheap.
      const workLimit = workBefore + maxWork * Math.min(1, 0.05 + (1.5 * ++searched) / searchCount);
      if (this.search.run(context, subproblem, Infinity, workLimit) > -Infinity || listed > MAX_ENUMERATED)
        return undefined;
    }
    return collectors.flatMap(({ finds }) => finds.map(({ column }) => column));
  }

  /** Some optimal plan has no route that costs as much as leaving one of its tasks and driving the rest. */
  private hasIdleStop(vehicle: VehicleAtDepot, { stops, cost }: Column): boolean {
    if (stops.length === 1) return false;
    const { evaluator, leaveCosts } = this.formulation;
    const others = stops.slice(1);
    for (let skipped = 0; skipped < stops.length; skipped++) {
      if (skipped > 0) others[skipped - 1] = stops[skipped - 1];
      if (evaluator.cost(vehicle, others) + leaveCosts[stops[skipped]] <= cost) return true;
    }
    return false;
  }

  private subproblemOf(
    { prices, decisions }: PricingRequest,
    { value: { visitCosts } }: PricingContext,
    member: Member,
    threshold: number,
    keep: (column: Column, profit: number, hash: number) => void,
  ): Subproblem {
    const { vehicle, maxTasks, intercept } = member;
    const { type } = vehicle;
    const { formulation } = this;
    const { network } = formulation;
    const barred = new Uint8Array(network.tasks.count);
    for (let task = 0; network.hasRestrictions && task < barred.length; task++)
      barred[task] = Number(!network.mayVisit(type, task));
    for (const decision of decisions) {
      if ('task' in decision && bars(decision, type)) barred[decision.task] = 1;
      for (const stop of stopsBarredBy(decision)) if (stop < barred.length) barred[stop] = 1;
    }
    const found = (stops: number[], price: number, hash: number): void => {
      const cost = formulation.evaluator.cost(vehicle, stops);
      let profit = -cost - price;
      for (let at = 0; visitCosts && at < stops.length; at++) profit += visitCosts[stops[at]];
      if (profit <= threshold) return;
      const column = toColumn(network, vehicle, stops, cost);
      if (pays(formulation, column) && decisions.every((decision) => admits(decision, column)))
        keep(column, profit, hash);
    };
    const follows = decisions.filter((decision) => decision.kind === 'follows');
    const typeDual = -priceOfType(network, prices, type);
    return { vehicle, maxTasks, intercept, typeDual, barred, follows, threshold, found };
  }

  /** Each vehicle type at each of its depots, with the bounds of its group freshly computed. */
  private *searches(request: PricingRequest): Generator<[PricingContext, Member]> {
    const { prices, clock } = request;
    const { penalties } = prices;
    const cuts = new CutIndex(prices.cuts, prices.task.length, prices.type.length);
    const { bounds, ceilingBound } = this;
    for (const group of claimed(request, this.groups.length)) {
      const { value, chords, grid, members } = this.groups[group];
      const graph = this.graphOf(members[0].vehicle, clock);
      const taskPrices = value.visitCosts?.map((cost, task) => prices.task[task] - cost) ?? prices.task;
      const dearest = taskPrices.reduce((most, price) => Math.max(most, Math.abs(price)), 1);
      const compute = (bound: CompletionBound, slope: number, { perTask, perDetour }: ConvexValue['score']): void => {
        clock.check();
        const gains = perTask.map((score, task) => slope * score + taskPrices[task]);
        this.boundWork += bound.compute(graph, grid, gains, slope * perDetour);
      };
      for (const [at, { slope }] of chords.entries()) {
        bounds[at] ??= new CompletionBound();
        compute(bounds[at], slope, value.score);
      }
      if (value.ceiling) compute(ceilingBound, 1, value.ceiling);
      const context = { graph, grid, value, chords, bounds, ceilingBound, taskPrices, dearest, cuts, penalties, clock };
      for (const member of members) {
        clock.check();
        yield [context, member];
      }
    }
  }

  private graphOf({ type, depot, travel }: VehicleAtDepot, clock: Clock): DetourGraph {
    const { network } = this.formulation;
    const key = JSON.stringify([depot, network.types[type].profile]);
    let graph = this.graphs.get(key);
    if (!graph) {
      const members = this.groups.filter((group) => group.depot === depot).flatMap((group) => group.members);
      const ready = members.reduce((first, { vehicle }) => Math.min(first, vehicle.ready), Infinity);
      graph = new DetourGraph(network, { depot, travel, ready }, clock);
      this.graphs.set(key, graph);
    }
    return graph;
  }
}
