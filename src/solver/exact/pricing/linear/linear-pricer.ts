import { type Column, hasCycle, toColumn } from '../../../formulation/column.ts';
import type { Formulation } from '../../../formulation/formulation.ts';
import {
  claimed,
  MAX_ENUMERATED,
  type Pricer,
  type PricingRequest,
  type PricingResult,
  priceOfType,
  type Walker,
} from '../../../formulation/pricer.ts';
import { isSpanPaid, type Tariff } from '../../../model/cost-function.ts';
import { tariffCost } from '../../../model/linear-cost.ts';
import type { Network, VehicleAtDepot } from '../../../model/network.ts';
import type { VehicleType } from '../../../model/vehicle-types.ts';
import { ColumnCollector } from '../column-collector.ts';
import { Suffixes } from '../suffixes.ts';
import { BestJoins } from './best-joins.ts';
import { cutBitsOf } from './cut-bits.ts';
import { enumerateRoutes } from './enumeration.ts';
import { type Dominance, Labelling } from './labelling.ts';
import { type Horizons, Neighbourhoods } from './neighbourhoods.ts';
import { arcPrices, barredStops, keepCheapestArcs, type PricedGraph, priceArcs } from './priced-graph.ts';
import { quickestTimes } from './quickest.ts';
import { type VehicleClass, vehicleClassesOf } from './vehicle-classes.ts';
import { walkRoutes } from './walk.ts';

interface Effort {
  dominance: Dominance;
  /** The most arcs from a stop to other stops. */
  degree: number;
  maxWork: number;
}

const EXACT: Effort = { dominance: 'exact', degree: Infinity, maxWork: Infinity };
const EFFORTS: Effort[] = [
  { dominance: 'crude', degree: 11, maxWork: 2e6 },
  { dominance: 'loose', degree: 24, maxWork: 2e7 },
  EXACT,
];
const NEGLIGIBLE = 1e-9;
const MIN_NEIGHBOURS = 3;
const COLUMNS_A_ROUND = 150;
/** Beyond this the relaxation does not converge in any time a dispatcher would wait, so the heuristic gets the thread. */
const MAX_TASKS = 400;
const MAX_STOPS = 1500;

/** One labelling pass: the vehicle types of a vehicle class that are barred from the same stops. */
interface Pass {
  vehicleClass: number;
  vehicles: VehicleAtDepot[];
  priced: PricedGraph;
}

type LinearTariffs = (Tariff | undefined)[];

type Judge = Pick<Formulation, 'network' | 'evaluator'>;

/**
 * Labels know one load and its deliveries, or pickups alone, and leave as early as they can. A bound that overlooked
 * reloads, parcels aboard or a later departure would be false.
 */
function canLabel({ types, owners, isPickupOnly, deliversOnly }: Network, tariffs: LinearTariffs): boolean {
  const isSimple = ({ count, breaks, maxSpan, maxLoads }: VehicleType, type: number): boolean =>
    count === 0 ||
    tariffs[type] === undefined ||
    (breaks.length === 0 && maxSpan === Infinity && !isSpanPaid(tariffs[type]) && (isPickupOnly || maxLoads <= 1));
  return (isPickupOnly || deliversOnly) && owners.every((owner) => owner === -1) && types.every(isSimple);
}

/** Prices the vehicle types that have a tariff here. It overlooks top-ups, so its floors hold with them too. */
export function createLinearPricer(costing: Judge, tariffs: LinearTariffs): Pricer | undefined {
  const { network } = costing;
  if (!canLabel(network, tariffs)) return undefined;
  const quickest =
    network.tasks.count <= MAX_TASKS && network.stops.count <= MAX_STOPS ? quickestTimes(network) : undefined;
  const types = [...network.types.keys()].filter((type) => tariffs[type] !== undefined);
  const classes = quickest && vehicleClassesOf(network, quickest, types);
  return classes && new LinearPricer(costing, tariffs as Tariff[], classes, new Neighbourhoods(network, quickest));
}

/** What a route costs that is this long from its start on. */
function costAt(tariff: Tariff, { approach, direct }: VehicleAtDepot, length: number): number {
  return tariffCost(tariff, { distance: approach + length, detour: approach + length - direct, span: 0 });
}

/** Prices ng-routes whose cost is linear in their length. */
class LinearPricer implements Pricer {
  readonly efforts: number = EFFORTS.length;
  readonly sees = 'arcs';
  private readonly costing: Judge;
  private readonly tariffs: Tariff[];
  private readonly classes: VehicleClass[];
  private neighbourhoods: Neighbourhoods;
  private horizons: Horizons[];
  private readonly suffixes: Suffixes;
  private readonly labelling: Labelling;

  constructor(costing: Judge, tariffs: Tariff[], classes: VehicleClass[], neighbourhoods: Neighbourhoods) {
    this.costing = costing;
    this.tariffs = tariffs;
    this.classes = classes;
    this.neighbourhoods = neighbourhoods;
    this.horizons = classes.map(({ graph }) => neighbourhoods.horizonsIn(graph));
    this.suffixes = new Suffixes(costing.network.stops.count);
    this.labelling = new Labelling(costing.network);
  }

  get work(): number {
    return this.labelling.work;
  }

  price(request: PricingRequest, effort: number): PricingResult {
    const result = this.search(request, EFFORTS[effort], -NEGLIGIBLE, COLUMNS_A_ROUND);
    if (EFFORTS[effort] !== EXACT || result.exhaustive || this.neighbourhoods.size <= MIN_NEIGHBOURS) return result;
    // The labels outgrew their room. A shorter memory gives a weaker bound, which is better than none.
    this.neighbourhoods = this.neighbourhoods.narrowed();
    this.horizons = this.classes.map(({ graph }) => this.neighbourhoods.horizonsIn(graph));
    const again = this.price({ ...request, claims: undefined }, effort);
    return { ...again, columns: again.columns.concat(result.columns) };
  }

  sample(request: PricingRequest, gap: number): Column[] {
    return this.search(request, EFFORTS[1], gap, 20 * COLUMNS_A_ROUND).columns;
  }

  /** Arc fixing: an arc that is on no route under the gap is in no better plan. */
  liveArcs(request: PricingRequest, gap: number, maxWork: number): Uint8Array[] | undefined {
    const live = this.classes.map(({ graph }) => new Uint8Array(graph.tails.length));
    const { labelling } = this;
    const workLimit = labelling.work + maxWork;
    for (const { vehicleClass, priced } of this.passes(request, EXACT)) {
      if (!labelling.finish(priced, ['forward', 'backward'], gap, workLimit, request.clock)) return undefined;
      labelling.markArcsUnder(gap, live[vehicleClass]);
    }
    return live;
  }

  enumerate(request: PricingRequest, gap: number, maxWork: number): Column[] | undefined {
    const { clock } = request;
    const collectors = this.costing.network.types.map(() => new ColumnCollector());
    const { labelling } = this;
    const workLimit = labelling.work + maxWork;
    let listed = 0;
    for (const { vehicles, priced } of this.passes(request, EXACT)) {
      const list = (stops: number[], cost: number, distance: number, hash: number): boolean => {
        for (const [at, { type, offset, surcharge }] of priced.rates.entries()) {
          const reducedCost = cost + offset + surcharge * distance;
          const column = reducedCost < gap ? this.toColumn(vehicles[at], stops, distance) : undefined;
          if (column) listed += collectors[type].add(column, reducedCost, hash);
        }
        return listed <= MAX_ENUMERATED;
      };
      const complete =
        labelling.finish(priced, ['forward'], gap, workLimit, clock) &&
        enumerateRoutes(labelling, priced.graph, this.suffixes, gap, workLimit, clock, list);
      if (!complete) return undefined;
    }
    return collectors.flatMap(({ finds }) => finds.map(({ column }) => column));
  }

  walk(request: PricingRequest, gap: number, maxWork: number, walker: Walker): boolean {
    const { clock } = request;
    const { labelling } = this;
    const workLimit = labelling.work + maxWork;
    for (const { vehicles, priced } of this.passes(request, EXACT)) {
      if (!labelling.finish(priced, ['backward'], gap, workLimit, clock)) return false;
      for (const [at, vehicle] of vehicles.entries()) {
        labelling.setRates([priced.rates[at]]);
        if (walker.begin(vehicle) && !walkRoutes(labelling, priced.graph, gap, workLimit, clock, walker)) return false;
      }
    }
    return true;
  }

  private search(request: PricingRequest, effort: Effort, threshold: number, count: number): PricingResult {
    const { labelling } = this;
    const columns: Column[] = [];
    const floors = new Float64Array(request.prices.type.length);
    let exhaustive = effort === EXACT;
    for (const { vehicles, priced } of this.passes(request, effort)) {
      const met = labelling.meet(priced, effort.dominance, labelling.work + effort.maxWork, request.clock);
      const share = this.costing.network.types[vehicles[0].type].count > 1 ? 1 : this.classes.length;
      const joins = new BestJoins(priced.rates, threshold, Math.max(5, Math.ceil(count / share)));
      labelling.joinHalves(joins);
      for (const { label, mate, type, reducedCost, distance } of joins.best()) {
        const stops = labelling.stopsOf(label).reverse().concat(labelling.stopsOf(mate));
        const column = this.toColumn(
          vehicles.find((vehicle) => vehicle.type === type) as VehicleAtDepot,
          stops,
          distance,
        );
        if (column) columns.push(column);
        floors[type] = Math.min(floors[type], reducedCost);
      }
      const proven = met && effort === EXACT;
      for (const { type } of vehicles) floors[type] = proven ? Math.min(floors[type], joins.threshold) : -Infinity;
      exhaustive &&= met;
    }
    return { columns, floors, exhaustive };
  }

  /** A route with a cycle is in no plan, and may break a limit that no other could. It is costed all the same. */
  private toColumn(vehicle: VehicleAtDepot, stops: number[], distance: number): Column | undefined {
    const { network } = this.costing;
    const column = toColumn(network, vehicle, stops, costAt(this.tariffs[vehicle.type], vehicle, distance));
    if (hasCycle(column)) for (const stop of stops) column.cost += network.stops.visitCosts[stop];
    else column.cost = this.costing.evaluator.cost(vehicle, stops);
    return column.cost < Infinity ? column : undefined;
  }

  private *passes(request: PricingRequest, { degree }: Effort): Generator<Pass> {
    const { prices, liveArcs } = request;
    const { neighbourhoods, tariffs } = this;
    const { network } = this.costing;
    const owed = arcPrices(network, request);
    const cuts = cutBitsOf(prices);
    for (const vehicleClass of claimed(request, this.classes.length)) {
      const { graph, vehicles: all } = this.classes[vehicleClass];
      const keys = all.map(({ type }) => barredStops(network, request, type).join());
      for (const key of new Set(keys)) {
        const vehicles = all.filter((_, at) => keys[at] === key);
        const lowest = Math.min(...vehicles.map(({ type }) => tariffs[type].perDistance));
        const rates = vehicles.map((vehicle) => {
          const { type } = vehicle;
          const offset = costAt(tariffs[type], vehicle, 0) - priceOfType(network, prices, type);
          return { type, offset, surcharge: tariffs[type].perDistance - lowest };
        });
        const barred = barredStops(network, request, vehicles[0].type);
        const costs = priceArcs(graph, owed, lowest, barred, liveArcs?.[vehicleClass]);
        if (degree < Infinity) keepCheapestArcs(graph, costs, degree);
        yield {
          vehicleClass,
          vehicles,
          priced: { graph, neighbourhoods, horizons: this.horizons[vehicleClass], cuts, rates, costs },
        };
      }
    }
  }
}
