import type { Random } from '../documents/random.ts';
import { NOWHERE } from '../model/travel-table.ts';
import type { InsertionCosts } from './insertion-costs.ts';
import type { Neighbours } from './neighbours.ts';
import type { WorkingSolution } from './working-solution.ts';

/** Moves that change who drives a route, or where it loads, and leave its other stops alone. */
export class Reassigner {
  private readonly solution: WorkingSolution;
  private readonly neighbours: Neighbours;
  private readonly costs: InsertionCosts;
  private readonly random: Random;
  /** The stops at which `cheapestWith` found its cost. */
  private found: number[] | undefined = undefined;

  constructor(solution: WorkingSolution, neighbours: Neighbours, costs: InsertionCosts, random: Random) {
    this.solution = solution;
    this.neighbours = neighbours;
    this.costs = costs;
    this.random = random;
  }

  /** Gives one of the routes just changed to another vehicle type even at a loss, for insertion to build on. */
  shake(): void {
    const { solution } = this;
    if (solution.step.slots.size === 0) return;
    const slot = solution.step.slots.draw(this.random);
    if (!solution.driven.has(slot)) return;
    if (solution.free.size > 0 && this.random() < 0.7) this.handOver(slot, this.drawFreeType(slot), Infinity);
    else this.swap(slot, this.drawOtherSlot(slot), Infinity);
  }

  /** Looks for a cheaper vehicle type or depot for each route just changed, and for loads that it can do without. */
  improve(): void {
    const { solution } = this;
    const { slots } = solution.step;
    for (let at = slots.size - 1; at >= 0; at--) {
      const slot = slots.items[at];
      if (!solution.driven.has(slot)) continue;
      const { type, rules, loadCount } = solution.routes[slot];
      if (loadCount > 1) this.dropLoad(slot);
      if (rules.depots.length > 1) this.handOver(slot, type, 0);
      if (solution.network.types.length === 1) continue;
      if (solution.free.size > 0) this.handOver(slot, this.drawFreeType(slot), 0);
      this.swap(slot, this.drawOtherSlot(slot), 0);
    }
  }

  /** Joins two trips, where one load will do for both. */
  dropLoad(slot: number): void {
    const route = this.solution.routes[slot];
    const { firstLoad } = this.solution.network.stops;
    const loads = [...route.slice().entries()].filter(([, stop]) => stop >= firstLoad);
    const [at] = loads[1 + Math.floor(this.random() * (loads.length - 1))];
    const visits = route.slice().toSpliced(at, 1);
    if (this.costs.ofVisits(route.type, visits) <= route.cost) this.solution.replace(slot, route.type, visits);
  }

  private costOf(slot: number): number {
    const { cost, surcharge } = this.solution.routes[slot];
    return cost + surcharge;
  }

  private handOver(slot: number, type: number, maxLoss: number): void {
    const loss = this.cheapestWith(slot, type) - this.costOf(slot);
    if (this.found && loss < maxLoss) this.solution.replace(slot, type, this.found);
  }

  private swap(slot: number, otherSlot: number, maxLoss: number): void {
    const { solution } = this;
    const { type } = solution.routes[slot];
    const otherType = solution.routes[otherSlot].type;
    if (type === otherType) return;
    const cost = this.cheapestWith(slot, otherType);
    const visits = this.found;
    if (!visits) return;
    const loss = cost + this.cheapestWith(otherSlot, type) - this.costOf(slot) - this.costOf(otherSlot);
    if (!this.found || loss >= maxLoss) return;
    solution.replace(slot, otherType, visits);
    solution.replace(otherSlot, type, this.found);
  }

  /** Tries each of the type's depots for one of the route's loads, and for all that the type may not make. */
  private cheapestWith(slot: number, type: number): number {
    const { network, routes } = this.solution;
    const { stops } = network;
    const { depots, capacities, origin } = network.types[type];
    const route = routes[slot];
    let least = Infinity;
    this.found = undefined;
    if (route.cargo.isSingleTrip && !route.cargo.tripHolds(route.stops[1], capacities)) return least;
    const visits = route.slice();
    // A driver without an origin starts with a load, even one that puts nothing on.
    const isIdle = route.depot >= 0 && !network.isDepotOnly && route.cargo.releases[1] === -Infinity;
    if (isIdle && origin !== NOWHERE) visits.shift();
    if (route.depot < 0 && origin === NOWHERE) visits.unshift(stops.loadAt(depots[0] ?? 0));
    const loads: number[] = [];
    for (let at = 0; at < visits.length; at++) if (visits[at] >= stops.firstLoad) loads.push(at);
    const chosen = loads[loads.length > 1 ? Math.floor(this.random() * loads.length) : 0];
    const open = loads.filter((at) => at === chosen || !network.mayVisit(type, visits[at]));
    for (let rank = 0; rank < (open.length > 0 ? depots.length : 1); rank++) {
      for (const at of open) visits[at] = stops.loadAt(depots[rank]);
      const cost = this.costs.ofVisits(type, visits);
      if (cost >= least) continue;
      least = cost;
      this.found = visits.slice();
    }
    return least;
  }

  private drawFreeType(slot: number): number {
    const type = this.drawEarly(this.neighbours.typesNear(this.lastStop(slot)));
    return this.solution.free.has(type) ? type : this.solution.free.draw(this.random);
  }

  private drawOtherSlot(slot: number): number {
    const { solution } = this;
    const other = solution.slotAt(this.drawEarly(this.neighbours.stopsNear(this.lastStop(slot))));
    return other === slot || !solution.driven.has(other) ? solution.driven.draw(this.random) : other;
  }

  /** Draws from a list, most often from its start. */
  private drawEarly(items: Int32Array): number {
    return items[Math.floor(this.random() * this.random() * this.random() * items.length)];
  }

  private lastStop(slot: number): number {
    const { stops, size } = this.solution.routes[slot];
    return stops[size];
  }
}
