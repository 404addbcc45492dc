import type { Network, VehicleAtDepot } from '../../model/network.ts';
import type { ServiceOption } from '../../model/stops.ts';
import { NO_DEPOT } from '../../model/vehicle-types.ts';
import { Insertion } from '../../route/insertion.ts';
import type { Costing } from '../../route/route.ts';
import { Route } from '../../route/route.ts';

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
  private readonly route: Route;
  private readonly insertion: Insertion;
  private readonly maxDistance: number;
  private readonly candidates: ServiceOption[];
  /** Random runs meet the same bundles again and again, even from different seeds. */
  private readonly remembered = new Map<string, Bundle[]>();

  constructor(costing: Costing, vehicle: VehicleAtDepot) {
    const { network } = costing;
    this.network = network;
    this.vehicle = vehicle;
    this.route = new Route(costing);
    this.insertion = new Insertion(costing);
    this.maxDistance = vehicle.direct + MAX_DETOUR;
    const options = network.stops.options.map(([option]) => option);
    const fitting = options.filter(({ stops }) => {
      const distance = this.insertion.evaluator.length(vehicle, stops);
      return distance <= this.maxDistance && this.seeds.push({ stops, distance });
    });
    // Without short cuts, a depot task that does not fit alone fits in no company.
    this.candidates = vehicle.travel.isMetric && network.isDepotOnly ? fitting : options;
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

  private extend({ stops, distance }: Bundle): Bundle[] {
    const { route, insertion, vehicle } = this;
    const start = vehicle.depot === NO_DEPOT ? [] : [this.network.stops.loadAt(vehicle.depot)];
    route.assign(vehicle.type, [...start, ...stops]);
    const best: Bundle[] = [];
    for (const option of this.candidates) {
      if (stops.includes(option.tasks[0]) || insertion.cheapest(route, option) === Infinity) continue;
      if (distance + insertion.scan.distance > (best[CHOICES - 1]?.distance ?? this.maxDistance)) continue;
      const visits = insertion.placement.visitsOn(route);
      const longer = visits.slice(start.length);
      const length = start.every((load) => visits[0] === load) ? insertion.evaluator.length(vehicle, longer) : Infinity;
      if (length < Infinity) best.push({ stops: longer, distance: length });
      best.sort((a, b) => a.distance - b.distance).splice(CHOICES);
    }
    return best;
  }
}
