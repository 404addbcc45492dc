import type { Column } from '../../../formulation/column.ts';
import type { VehicleAtDepot } from '../../../model/network.ts';
import { Choosers } from '../choice/choosers.ts';
import { type Choice, Menu } from '../choice/menu.ts';
import type { Terms } from '../terms.ts';
import { MET, PaySearch } from './cheapest-pays.ts';
import { ALL_OR_NOTHING, stabilise, toBeat } from './stabilise.ts';

/** About a millisecond for each choice of pays. */
const MAX_PAY_STEPS = 30_000;

export function menuColumn(
  { prices }: Terms,
  { type, depot }: VehicleAtDepot,
  tasks: number[],
  order: number[],
  pays: number[],
): Column {
  const cost = order.reduce((sum, point) => sum + pays[point] - prices[tasks[point]], 0);
  return { type, depot, stops: order.map((point) => tasks[point]), cost, pays: order.map((point) => pays[point]) };
}

/** Turns routes into menus that are proven to be taken whole. */
export class Certifier {
  readonly choosers = new Choosers();
  /** The shortest menu whose proof was too much work, since this was last reset. */
  shortestUnproven = Infinity;
  private readonly terms: Terms;
  private readonly search = new PaySearch();

  constructor(terms: Terms) {
    this.terms = terms;
  }

  get work(): number {
    return this.choosers.work + this.search.steps;
  }

  /**
   * The route, or as much of it as can be proven stable with `maxWork` a try, in its best order and with its pays. These
   * are no higher than `offered`, if it is stable at those.
   */
  certify(vehicle: VehicleAtDepot, route: number[], maxWork: number, offered?: number[]): Column | undefined {
    const { terms } = this;
    const stops = route.filter((task) => terms.paysFor(vehicle.type, task).length > 0).slice(0, this.choosers.reach);
    if (stops.length === 0 || terms.evaluator.length(vehicle, stops) === Infinity) return undefined;
    const menu = new Menu(terms.network, vehicle, stops);
    const points = [...stops.keys()];
    const options = stops.map((task) => terms.paysFor(vehicle.type, task));
    const rate = terms.rates[vehicle.type];
    const whole = { points, detour: menu.detourOf(points) };
    const chooser = terms.foresight ? this.choosers.chooserFor(menu, rate) : ALL_OR_NOTHING;
    const rivals = terms.foresight ? shortcuts(menu, whole, options, rate) : [];
    const tasksAt = (order: number[]): number[] => order.map((point) => stops[point]);
    const payFloorFor = (order: number[]): number => terms.payFloorFor(vehicle, tasksAt(order));
    const verdict = stabilise({ options, rate, whole, rivals, payFloorFor }, chooser, this.search, {
      maxSteps: MAX_PAY_STEPS,
      maxWork,
    });
    if (verdict?.stable) {
      const allowed = offered?.length === stops.length && offered.every((pay, at) => options[at].includes(pay));
      const lower =
        allowed && sum(offered) < sum(verdict.pays) && sum(offered) >= payFloorFor(verdict.whole.points) - MET;
      const holds =
        lower && chooser.choose(offered, toBeat(sum(offered), rate * verdict.whole.detour), maxWork) === null;
      return menuColumn(terms, vehicle, stops, verdict.whole.points, holds ? offered : verdict.pays);
    }
    if (!verdict) this.shortestUnproven = Math.min(this.shortestUnproven, stops.length);
    // What cannot be proven is not offered. A shorter menu is easier to prove.
    const kept = verdict ? verdict.taken.points : points.slice(0, Math.floor(0.7 * points.length));
    const isUnderpaid = kept.length === stops.length;
    return this.certify(vehicle, isUnderpaid ? this.nearerToFloor(vehicle, tasksAt(kept)) : tasksAt(kept), maxWork);
  }

  /** The route without the stop that keeps its highest pays furthest under the pay floor; empty if no stop does. */
  private nearerToFloor(vehicle: VehicleAtDepot, route: number[]): number[] {
    const { terms } = this;
    const lackOf = (stops: number[]): number =>
      terms.payFloorFor(vehicle, stops) - sum(stops.map((task) => Math.max(...terms.paysFor(vehicle.type, task))));
    let [best, least]: [number[], number] = [[], lackOf(route)];
    for (const at of route.keys()) {
      const rest = route.toSpliced(at, 1);
      const lack = terms.evaluator.length(vehicle, rest) < Infinity ? lackOf(rest) : Infinity;
      if (lack < least) [best, least] = [rest, lack];
    }
    return best;
  }
}

function sum(pays: number[]): number {
  return pays.reduce((total, pay) => total + pay, 0);
}

/** The routes without one run of stops that would tempt the driver at the lowest pays. */
function shortcuts(menu: Menu, { points, detour: whole }: Choice, options: number[][], rate: number): Choice[] {
  const path = [menu.start, ...points, menu.end];
  const leg = (from: number, to: number): number => menu.distances[path[from] * menu.size + path[to]];
  const rivals: Choice[] = [];
  for (let first = 1; first <= points.length; first++) {
    for (let last = first, length = leg(first - 1, first), pay = 0; last <= points.length; last++) {
      length += leg(last, last + 1);
      pay += options[path[last]][0];
      if (!(rate * (length - leg(first - 1, last + 1)) > pay)) continue;
      const rest = points.toSpliced(first - 1, last - first + 1);
      const detour = menu.detourOf(rest);
      if (detour < whole) rivals.push({ points: rest, detour });
    }
  }
  return rivals;
}
