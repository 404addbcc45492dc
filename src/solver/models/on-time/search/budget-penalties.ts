import { type Column, isBetter, type Solution } from '../../../formulation/column.ts';
import { type Formulation, riskOf } from '../../../formulation/formulation.ts';
import type { PenalisedRoute, PenaltyEvaluator } from '../../../formulation/penalty-evaluator.ts';
import type { VehicleAtDepot } from '../../../model/network.ts';
import { SLACK } from '../../../model/windows.ts';
import type { RiskMeter } from './risk.ts';
import type { TopUps } from './top-ups.ts';

/** What the record's whole risk is worth, as a share of a plan's cost. */
const WORTH = { first: 0.04, least: 0.02, most: 1, step: 1.15 };

/**
 * Puts a price on risk, and moves it so that the heuristic's plans hover around the budget. Past a plan's whole cost the
 * price grows only as a logarithm, so that the exponential measure cannot drown the sums. A surcharge also holds the
 * route's top-up.
 */
export class BudgetPenalties implements PenaltyEvaluator {
  readonly positions: number = 2;
  private readonly costs: Formulation;
  private readonly meter: RiskMeter;
  private readonly topUps: TopUps;
  private readonly budget: number;
  private worth = WORTH.first;
  /** A typical plan's cost, and the risk that is worth `worth` of it. Risk is free until the first plan is known. */
  private unitCost = 0;
  private unitRisk = 1;

  constructor(costs: Formulation, meter: RiskMeter, topUps: TopUps, budget: number) {
    this.costs = costs;
    this.meter = meter;
    this.topUps = topUps;
    this.budget = budget;
  }

  surcharge(vehicle: VehicleAtDepot, stops: number[]): number {
    const risk = this.meter.riskOf(vehicle, stops);
    if (risk === Infinity) return risk;
    const topUp = this.topUps.of(vehicle, stops);
    if (risk === 0) return topUp;
    return topUp + this.unitCost * Math.log1p(Math.min(this.worth * (risk / this.unitRisk), Number.MAX_VALUE));
  }

  isPromising(routes: PenalisedRoute[], cost: number, record: Solution): boolean {
    const working = this.assess(routes, cost);
    return isBetter(
      { cost: working.cost + 1e-9 * (1 + Math.abs(cost)), risk: this.fits(working.cost) ? working.risk : Infinity },
      record,
    );
  }

  realise(vehicle: VehicleAtDepot, stops: number[]): Column | undefined {
    const cost = this.costs.evaluator.cost(vehicle, stops) + this.topUps.of(vehicle, stops);
    const risk = cost < Infinity ? this.meter.riskOf(vehicle, stops) : Infinity;
    return risk < Infinity ? { type: vehicle.type, depot: vehicle.depot, stops, cost, risk } : undefined;
  }

  retune(routes: PenalisedRoute[], cost: number, record: Solution): void {
    const working = this.assess(routes, cost);
    // Once a plan is never late, only a cheaper one can beat it.
    const tooDear = record.risk === 0 ? working.cost >= record.cost : !this.fits(working.cost);
    const worth = tooDear ? this.worth / WORTH.step : this.worth * WORTH.step;
    this.worth = Math.min(WORTH.most, Math.max(WORTH.least, worth));
    const risk = riskOf(record.columns);
    if (risk > 0) this.unitRisk = risk;
    else if (working.risk > 0) this.unitRisk = Math.min(this.unitRisk, working.risk);
    this.unitCost = record.columns.reduce((sum, column) => sum + Math.abs(column.cost), 1e-6);
  }

  private fits(cost: number): boolean {
    return cost <= Math.min(this.budget, this.costs.maxRealCost) + SLACK;
  }

  /** Takes a working solution's cost apart into money and risk. */
  private assess(routes: PenalisedRoute[], total: number): { cost: number; risk: number } {
    let [cost, risk] = [total, 0];
    for (const route of routes) {
      const forRisk = route.surcharge - this.topUpOf(route);
      cost -= forRisk;
      if (forRisk > 0) risk += (Math.expm1(forRisk / this.unitCost) / this.worth) * this.unitRisk;
    }
    return { cost, risk: Math.min(risk, Number.MAX_VALUE) };
  }

  private topUpOf(route: PenalisedRoute): number {
    if (!this.topUps.exist || route.surcharge === 0) return 0;
    return this.topUps.of(this.costs.network.vehicleAt(route.type, route.depot) as VehicleAtDepot, route.slice(2));
  }
}
