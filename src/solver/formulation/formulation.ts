import type { Plan, Route, Stop } from '../documents/plan.ts';
import type { RouteTotals } from '../model/cost-function.ts';
import type { VehicleAtDepot } from '../model/network.ts';
import type { TravelTable } from '../model/travel-table.ts';
import { SLACK } from '../model/windows.ts';
import type { RouteEvaluator } from '../route/evaluator.ts';
import type { Costing } from '../route/route.ts';
import type { Clock } from './clock.ts';
import { type Column, itemsOf, type Solution, toColumn } from './column.ts';
import type { Host } from './host.ts';
import { type Leaving, shortfallOf } from './leaving.ts';
import type { PenaltyEvaluator } from './penalty-evaluator.ts';
import type { Pricer } from './pricer.ts';

/** What a model builds its own proof from. */
export interface ProofTools {
  host: Host;
  clock: Clock;
  /** Branch, cut and price. */
  search(formulation: Formulation, pricer: Pricer, host: Host): void;
}

/**
 * A model as the engine sees it: choose routes, at most `count` of each vehicle type, so that no task is on two and the
 * cost of the routes and of the tasks left is least. A model that maximises gives its values as negative costs.
 */
export interface Formulation extends Costing, Leaving {
  evaluator: RouteEvaluator;
  /** Fixed costs leave wide gaps that only branching on the number of routes closes. */
  hasFixedCosts: boolean;
  /** With a budget, cost is only a limit, and the objective is the sum of the routes' risks. */
  budget?: number;
  /** A limit on the sum of the routes' `spend`. Only a pool can be priced under one. */
  maxSpend?: number;
  penalties?: PenaltyEvaluator;
  /** The driving times that a plan states, where the network has others. */
  plannedTravel?: TravelTable;
  /** Takes the place of one plain search. */
  prove?(tools: ProofTools, pricer: Pricer | undefined): void;
  /** Loads what the penalty evaluator needs to realise any route. Gives the way to release it. */
  load?(clock: Clock): Promise<() => void>;
  /** Undefined where the problem is too large to price within memory, or has a rule or a freedom that no pricer knows. */
  createPricer(): Pricer | undefined;
  /** The fields that the model adds to a route in a plan. `totals` holds until the evaluator is used again. */
  describe(vehicle: VehicleAtDepot, column: Column, totals: RouteTotals): Partial<Route>;
  /** The fields that it adds to each stop, and to the plan. */
  describeStops?(vehicle: VehicleAtDepot, column: Column): Partial<Stop>[];
  summarise?(routes: Route[], solution: Solution): Partial<Plan>;
  /** The reason given for a task that some vehicle type has room for. */
  reasonForChoosingToLeave: string;
}

/** Whether a route costs less than leaving its tasks. */
export function pays({ leaveCosts }: Formulation, column: Column): boolean {
  return column.cost < itemsOf(column).reduce((sum, item) => sum + leaveCosts[item], 0);
}

export function toSolution(formulation: Formulation, columns: Column[]): Solution {
  const { leaveCosts, budget } = formulation;
  const served = new Uint8Array(leaveCosts.length);
  let cost = 0;
  for (const column of columns) {
    cost += column.cost;
    for (const item of itemsOf(column)) served[item] = 1;
  }
  for (let task = 0; task < served.length; task++) if (!served[task]) cost += leaveCosts[task];
  if (budget === undefined) return { columns, cost };
  const fits = cost <= budget + SLACK && shortfallOf(formulation, { columns, cost }) === 0;
  return { columns, cost, risk: fits ? riskOf(columns) : Infinity };
}

export function riskOf(columns: Column[]): number {
  return Math.min(
    columns.reduce((sum, { risk = 0 }) => sum + risk, 0),
    Number.MAX_VALUE,
  );
}

/** The route as a true column; undefined if it breaks a rule. */
export function realise(
  formulation: Formulation,
  vehicle: VehicleAtDepot,
  stops: number[],
  offered?: number[],
): Column | undefined {
  const { penalties, network } = formulation;
  if (penalties) return penalties.realise(vehicle, stops, offered);
  const cost = formulation.evaluator.cost(vehicle, stops);
  return cost < Infinity ? toColumn(network, vehicle, stops, cost) : undefined;
}
