import { endOf, type Network, type VehicleAtDepot } from '../../model/network.ts';

/** The paper's Δmax and K. */
const MAX_DETOUR = 5;
const CHOICES = 5;
/** Bundles remembered at once. Forgetting them costs time, and changes no result. */
const MAX_REMEMBERED = 100_000;

export interface Bundle {
  stops: number[];
  distance: number;
}

/** The bundles that one driver can take from one depot within the detour limit, each grown from a shorter one. */
export class BundleTree {
  readonly seeds: Bundle[] = [];
  private readonly network: Network;
  private readonly vehicle: VehicleAtDepot;
  private readonly maxDistance: number;
  private readonly candidates: number[];
  /** Random runs meet the same bundles again and again, even from different seeds. */
  private readonly remembered = new Map<string, Bundle[]>();

  constructor(network: Network, vehicle: VehicleAtDepot) {
    this.network = network;
    this.vehicle = vehicle;
    this.maxDistance = vehicle.direct + MAX_DETOUR;
    const tasks = [...network.tasks.place.keys()];
    for (const task of tasks) {
      const distance = network.length(vehicle, [task]);
      if (distance <= this.maxDistance) this.seeds.push({ stops: [task], distance });
    }
    // Without short cuts, a task that does not fit alone fits in no company.
    this.candidates = network.travel.isMetric ? this.seeds.map(({ stops }) => stops[0]) : tasks;
  }

  /** The few shortest bundles with one more task, each put where it adds least. */
  extensionsOf(bundle: Bundle): Bundle[] {
    const key = bundle.stops.join();
    const known = this.remembered.get(key);
    if (known) return known;
    if (this.remembered.size >= MAX_REMEMBERED) this.remembered.clear();
    const extensions = this.extend(bundle);
    this.remembered.set(key, extensions);
    return extensions;
  }

  private extend(bundle: Bundle): Bundle[] {
    const { load } = this.network.tasks;
    const room = bundle.stops.reduce((left, task) => left - load[task], this.vehicle.capacity);
    const best: Bundle[] = [];
    for (const task of this.candidates) {
      if (load[task] > room || bundle.stops.includes(task)) continue;
      const longer = this.insert(bundle, task, best[CHOICES - 1]?.distance ?? this.maxDistance);
      if (!longer) continue;
      best.push(longer);
      best.sort((a, b) => a.distance - b.distance).splice(CHOICES);
    }
    return best;
  }

  /** The cheapest insertion that breaks no rule, unless it makes the route longer than `limit`. */
  private insert({ stops, distance }: Bundle, task: number, limit: number): Bundle | undefined {
    const { network, vehicle } = this;
    const { travel, tasks } = network;
    const place = tasks.place[task];
    let best: Bundle | undefined;
    for (let position = 0; position <= stops.length; position++) {
      const before = position === 0 ? vehicle.start : tasks.place[stops[position - 1]];
      const last = position === stops.length;
      const oldLeg = travel.distance(before, last ? endOf(vehicle, before) : tasks.place[stops[position]]);
      const onward = travel.distance(place, last ? endOf(vehicle, place) : tasks.place[stops[position]]);
      // The whole route is followed only for an insertion that is short enough to matter.
      if (distance - oldLeg + travel.distance(before, place) + onward > (best?.distance ?? limit)) continue;
      const longer = stops.toSpliced(position, 0, task);
      const length = network.length(vehicle, longer);
      if (length < Infinity) best = { stops: longer, distance: length };
    }
    return best;
  }
}
