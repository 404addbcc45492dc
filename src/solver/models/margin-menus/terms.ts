import type { Driver } from '../../documents/problem.ts';
import type { CostFunction, PayFloor, RouteTotals } from '../../model/cost-function.ts';
import type { Instance } from '../../model/instance.ts';
import { Network, type VehicleAtDepot } from '../../model/network.ts';
import { isPositive, leastPay, payFloorOf } from '../../model/pay-floor.ts';
import { driverTypes, type VehicleType } from '../../model/vehicle-types.ts';
import { RouteEvaluator } from '../../route/evaluator.ts';
import { leastDetours } from './least-detours.ts';

/** The platform pays nothing for distance, but short routes leave room for more. This share of a driver's cost counts. */
export const DISTANCE_WEIGHT = 0.1;

/** The prices and pays of a problem. Drivers who differ only in their ids are one vehicle type. */
export class Terms {
  readonly network: Network;
  /** What steers the heuristic before pays are estimated: the top margins, and a little of the driver's cost. */
  readonly costs: CostFunction;
  readonly evaluator: RouteEvaluator;
  /** False for the naive platform, which checks only that each route as a whole pays its way. */
  readonly foresight: boolean;
  readonly prices: Float64Array;
  /** What a unit of detour costs each vehicle type. */
  readonly rates: number[];
  /** For each task, the least that any driver can be paid in a stable menu, and what that leaves; Infinity and 0 if none can. */
  readonly leastPays: Float64Array;
  readonly topMargins: Float64Array;
  /** Undefined unless it binds menus. */
  readonly payFloor: PayFloor | undefined;
  /** Apart from `evaluator`, whose route its callers may still be reading. */
  private readonly floorEvaluator: RouteEvaluator;
  private readonly usual: number[][];
  private readonly special: Map<number, number[]>[];

  constructor(instance: Instance, foresight: boolean) {
    const { tasks, drivers = [], margins = [] } = instance.source;
    const kinds = likeDrivers(drivers);
    const singles = driverTypes(instance);
    const types = kinds.map(
      (alike): VehicleType => ({
        ...singles[alike[0]],
        count: alike.length,
        driverIds: alike.map((at) => drivers[at].id),
      }),
    );
    this.network = new Network(instance, types);
    this.foresight = foresight;
    this.prices = Float64Array.from(tasks, ({ price = 0 }) => price);
    this.rates = kinds.map(([first]) => drivers[first].distanceCost ?? 1);

    const taskAt = new Map(tasks.map(({ id }, task) => [id, task]));
    const detours = foresight ? leastDetours(this.network) : undefined;
    const rate = this.rates.reduce((least, value) => Math.min(least, value), Number.MAX_VALUE);
    const useful = (task: number, pays: number[]): number[] =>
      pays.filter((pay) => pay >= rate * (detours?.[task] ?? 0) - 1e-6);
    const shares = [...new Set(margins)].sort((a, b) => b - a).map((margin) => 1 - margin);
    this.usual = tasks.map(({ pay }, task) =>
      useful(task, pay === undefined ? [...new Set(shares.map((share) => share * this.prices[task]))] : [pay]),
    );
    this.special = kinds.map(([first]) => {
      const known = Object.entries(drivers[first].pay ?? {}).filter(([id]) => taskAt.has(id));
      return new Map(known.map(([id, pay]) => [taskAt.get(id) as number, useful(taskAt.get(id) as number, [pay])]));
    });

    this.leastPays = new Float64Array(tasks.length).fill(Infinity);
    const exceptions = new Int32Array(tasks.length);
    const note = (task: number, pays: number[]): void => {
      this.leastPays[task] = Math.min(this.leastPays[task], ...pays);
    };
    for (const [task, pays] of this.special.flatMap((own) => [...own])) {
      note(task, pays);
      exceptions[task]++;
    }
    for (const [task, pays] of this.usual.entries()) if (exceptions[task] < kinds.length) note(task, pays);
    this.topMargins = this.leastPays.map((pay, task) => (pay < Infinity ? this.prices[task] - pay : 0));
    const { rates, topMargins } = this;
    this.costs = {
      resourceCount: 1,
      resources: topMargins,
      tariffs: undefined,
      cost: (type: number, { detour, resources }: RouteTotals): number =>
        DISTANCE_WEIGHT * rates[type] * detour - resources[0],
    };
    this.evaluator = new RouteEvaluator(this);
    this.floorEvaluator = new RouteEvaluator(this);
    const payFloor = payFloorOf(instance.source);
    this.payFloor = instance.source.payFloor?.bindsAll && isPositive(payFloor) ? payFloor : undefined;
  }

  /** The least that a menu in this order may pay in all; 0 for a route that cannot be driven. */
  payFloorFor(vehicle: VehicleAtDepot, stops: number[]): number {
    const { payFloor, floorEvaluator } = this;
    return payFloor && floorEvaluator.cost(vehicle, stops) < Infinity ? leastPay(payFloor, floorEvaluator.route) : 0;
  }

  /** Ascending. Empty if no pay would make the vehicle type take the task. */
  paysFor(type: number, task: number): number[] {
    const special = this.special[type];
    return (special.size > 0 && special.get(task)) || this.usual[task];
  }
}

function likeDrivers(drivers: Driver[]): number[][] {
  const kinds = new Map<string, number[]>();
  for (const [at, { id: _, acceptance: __, ...terms }] of drivers.entries()) {
    const key = JSON.stringify(terms);
    if (!kinds.has(key)) kinds.set(key, []);
    kinds.get(key)?.push(at);
  }
  return [...kinds.values()];
}
