/** The sums along a route that its cost may depend on. */
export interface RouteTotals {
  distance: number;
  /** The distance less a driver's direct way. */
  detour: number;
  /** Driving and service, less a driver's direct way. */
  extraMinutes: number;
  /** From departure to the end. Known only where it is limited or paid for, and otherwise 0. */
  span: number;
  taskCount: number;
  /** The sums of the cost function's `resources`. */
  resources: Float64Array;
}

/** One way of paying for routes. It reads only totals, so that an insertion is priced at once. */
export interface CostFunction {
  readonly resourceCount: number;
  /** `resourceCount` numbers for each task. */
  readonly resources: Float64Array;
  /** The tariff of each vehicle type that is paid by one; undefined as a whole if none is. */
  readonly tariffs: (Tariff | undefined)[] | undefined;
  /** Wherever a route is worth driving, its cost must not fall as its distance grows. Bids' prices come on top. */
  cost(type: number, totals: RouteTotals): number;
}

/** A cost that is linear in a route's length and span. No part is negative. */
export interface Tariff {
  fixed: number;
  perDistance: number;
  perMinute: number;
  /** Whether the way that the vehicle travels anyway is free. */
  detourOnly: boolean;
  /** Only where a pay floor can bind. The linear cost is then a lower bound. */
  topUp?: TopUp;
}

export function isSpanPaid(tariff: Tariff | undefined): boolean {
  return (
    tariff !== undefined && (tariff.perMinute > 0 || (tariff.topUp !== undefined && tariff.topUp.pay.perMinute > 0))
  );
}

/** Raises a driver's `pay` to the floor. A route costs `share` of that more: the chance that a driver comes. */
export interface TopUp {
  pay: Tariff;
  floor: PayFloor;
  share: number;
}

/** The least pay for the work on a route. */
export type PayFloor = Record<'base' | 'perTask' | 'perDistance' | 'perMinute', number>;
