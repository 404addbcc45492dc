import { ColumnCollector } from '../../../exact/pricing/column-collector.ts';
import { type Column, type Solution, scatter } from '../../../formulation/column.ts';
import { type Formulation, pays } from '../../../formulation/formulation.ts';
import type { Walker } from '../../../formulation/pricer.ts';
import type { VehicleAtDepot } from '../../../model/network.ts';
import { addRisks, riskOver } from './measure.ts';
import type { RiskMeter } from './risk.ts';
import type { TopUps } from './top-ups.ts';

const MAX_ROUTES = 1_000_000;

/** Plays the samples along a walk, and keeps for each vehicle type and set of tasks the orders that no other beats on both counts. */
export class RouteList implements Walker {
  readonly workPerStop: number;
  size = 0;
  private readonly formulation: Formulation;
  private readonly meter: RiskMeter;
  private readonly topUps: TopUps;
  private readonly incumbent: () => Solution;
  private readonly collectors: ColumnCollector[];
  /** For each point of the route in hand: its start of service in each sample, and the risk up to there. */
  private readonly starts: Float64Array[] = [];
  private readonly risks: number[] = [];
  private vehicle: VehicleAtDepot | undefined;
  private maxRisk = Infinity;

  constructor(formulation: Formulation, meter: RiskMeter, topUps: TopUps, incumbent: () => Solution) {
    this.formulation = formulation;
    this.meter = meter;
    this.topUps = topUps;
    this.incumbent = incumbent;
    this.collectors = formulation.network.types.map(() => new ColumnCollector());
    this.workPerStop = 2 + meter.scenarios.count / 8;
  }

  get isFull(): boolean {
    return this.size >= MAX_ROUTES;
  }

  get columns(): Column[] {
    return this.collectors.flatMap(({ finds }) => finds.map(({ column }) => column));
  }

  begin(vehicle: VehicleAtDepot): boolean {
    const { itinerary, scenarios } = this.meter;
    this.vehicle = vehicle;
    // Risk only grows along a route, so the best plan's whole risk is a limit for each part of a route.
    this.maxRisk = Math.min((this.incumbent().risk ?? Infinity) * (1 + 1e-9), Number.MAX_VALUE);
    itinerary.begin(vehicle);
    return this.reach(0, new Float64Array(scenarios.count).fill(itinerary.type.from), 0);
  }

  enter(depth: number, task: number): number {
    this.meter.itinerary.visit(depth + 1, task);
    if (!this.reach(depth + 1, this.starts[depth], this.risks[depth])) return Infinity;
    const starts = this.starts[depth + 1];
    let sum = 0;
    for (let sample = 0; sample < starts.length; sample++) sum += starts[sample];
    return sum / starts.length - 1e-9;
  }

  finish(stops: number[]): boolean {
    const vehicle = this.vehicle as VehicleAtDepot;
    const { length } = stops;
    this.meter.itinerary.end(length + 1, vehicle);
    if (!this.reach(length + 1, this.starts[length], addRisks(this.risks[length], this.meter.overloadOf(stops))))
      return true;
    const { type, depot } = vehicle;
    const cost = this.formulation.evaluator.cost(vehicle, stops) + this.topUps.of(vehicle, stops);
    const column = { type, depot, stops: stops.slice(), cost, risk: this.risks[length + 1] };
    const hash = stops.reduce((sum, task) => (sum + scatter(task)) | 0, 0);
    if (pays(this.formulation, column)) this.size += this.collectors[type].add(column, 0, hash);
    return !this.isFull;
  }

  private reach(point: number, before: Float64Array, risk: number): boolean {
    const { meter, starts } = this;
    if (meter.itinerary.isTooLong) return false;
    starts[point] ??= new Float64Array(before.length);
    meter.advance(before, point, starts[point]);
    this.risks[point] = addRisks(risk, riskOver(starts[point], meter.itinerary.latest[point], meter.measure));
    return this.risks[point] <= this.maxRisk;
  }
}
