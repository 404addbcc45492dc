import type { Random } from '../documents/random.ts';
import type { VehicleAtDepot } from '../model/network.ts';
import type { Draft } from './draft.ts';
import type { Neighbours } from './neighbours.ts';

/** Moves that change who drives a route, or from which depot, and leave its stops alone. */
export class Reassigner {
  private readonly draft: Draft;
  private readonly neighbours: Neighbours;
  private readonly random: Random;
  /** Where `cheapestWith` found its cost. */
  private found: VehicleAtDepot | undefined;

  constructor(draft: Draft, neighbours: Neighbours, random: Random) {
    this.draft = draft;
    this.neighbours = neighbours;
    this.random = random;
  }

  /** Gives one of the routes just changed to another vehicle type even at a loss, for insertion to build on. */
  shake(): void {
    const { draft } = this;
    if (draft.touched.size === 0) return;
    const slot = draft.touched.draw(this.random);
    if (!draft.driven.has(slot)) return;
    if (draft.free.size > 0 && this.random() < 0.7) this.handOver(slot, this.drawFreeCarrier(slot), Infinity);
    else this.swap(slot, this.drawOtherSlot(slot), Infinity);
  }

  /** Looks for a cheaper vehicle type or depot for each route just changed. */
  improve(): void {
    const { draft } = this;
    for (let at = draft.touched.size - 1; at >= 0; at--) {
      const slot = draft.touched.items[at];
      if (!draft.driven.has(slot)) continue;
      const { type } = draft.tours[slot].vehicle;
      if (draft.formulation.network.vehiclesOf(type).length > 1) this.handOver(slot, type, 0);
      if (draft.free.size > 0) this.handOver(slot, this.drawFreeCarrier(slot), 0);
      this.swap(slot, this.drawOtherSlot(slot), 0);
    }
  }

  private handOver(slot: number, type: number, maxLoss: number): void {
    const loss = this.cheapestWith(slot, type) - this.draft.tours[slot].cost;
    if (this.found && loss < maxLoss) this.draft.reassign(slot, this.found);
  }

  private swap(slot: number, otherSlot: number, maxLoss: number): void {
    const tour = this.draft.tours[slot];
    const other = this.draft.tours[otherSlot];
    if (tour.vehicle.type === other.vehicle.type) return;
    const cost = this.cheapestWith(slot, other.vehicle.type);
    const vehicle = this.found;
    if (!vehicle) return;
    const loss = cost + this.cheapestWith(otherSlot, tour.vehicle.type) - tour.cost - other.cost;
    if (!this.found || loss >= maxLoss) return;
    this.draft.reassign(slot, vehicle);
    this.draft.reassign(otherSlot, this.found);
  }

  private cheapestWith(slot: number, type: number): number {
    let least = Infinity;
    this.found = undefined;
    for (const vehicle of this.draft.formulation.network.vehiclesOf(type)) {
      const cost = this.draft.tours[slot].costUnder(vehicle);
      if (cost >= least) continue;
      least = cost;
      this.found = vehicle;
    }
    return least;
  }

  private drawFreeCarrier(slot: number): number {
    const near = this.neighbours.carriersNear(this.lastStop(slot));
    const type = this.drawEarly(near);
    return this.draft.free.has(type) ? type : this.draft.free.draw(this.random);
  }

  private drawOtherSlot(slot: number): number {
    const { draft } = this;
    const other = draft.slotAt(this.drawEarly(this.neighbours.doorsNear(this.lastStop(slot))));
    return other === slot || !draft.driven.has(other) ? draft.driven.draw(this.random) : other;
  }

  /** Draws from a list, most often from its start. */
  private drawEarly(items: Int32Array): number {
    return items[Math.floor(this.random() * this.random() * this.random() * items.length)];
  }

  private lastStop(slot: number): number {
    const { stops } = this.draft.tours[slot];
    return stops[stops.length - 1];
  }
}
