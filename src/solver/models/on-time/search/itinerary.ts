import type { Instance } from '../../../model/instance.ts';
import type { VehicleAtDepot } from '../../../model/network.ts';
import { NOWHERE, TravelTable } from '../../../model/travel-table.ts';
import type { VehicleType } from '../../../model/vehicle-types.ts';
import { SLACK } from '../../../model/windows.ts';

/** The points of one route at which it may be late: its depot, its stops and its end. Reused from route to route. */
export class Itinerary {
  size = 0;
  type: VehicleType;
  /** One more than there are points, since the origin comes first. */
  readonly places: number[] = [];
  readonly earliest: number[] = [];
  readonly latest: number[] = [];
  /** The service before setting out for each point. */
  readonly services: number[] = [];
  /** Plain driving and service on arrival at each point. */
  readonly busy: number[] = [];
  readonly plain: TravelTable;
  private readonly instance: Instance;
  private readonly types: VehicleType[];

  constructor(instance: Instance, types: VehicleType[]) {
    this.instance = instance;
    this.types = types;
    this.type = types[0];
    this.plain = new TravelTable(instance.travel);
  }

  /** Point 0. */
  begin({ type, depot }: VehicleAtDepot): void {
    const { place, opens, closes } = this.instance.depots[depot];
    this.type = this.types[type];
    this.places[0] = this.type.origin === NOWHERE ? place : this.type.origin;
    this.services[0] = 0;
    // Every task is released at minute 0.
    this.put(0, place, Math.max(opens, 0), closes, 0);
  }

  visit(point: number, task: number): void {
    const { place, earliest, latest, service } = this.instance.tasks;
    this.put(point, place[task], earliest[task], latest[task], service[task]);
  }

  end(point: number, vehicle: VehicleAtDepot): void {
    this.put(point, vehicle.end === NOWHERE ? this.places[point] : vehicle.end, 0, this.type.until - SLACK, 0);
    // The scenarios drive from the last stop to itself at an open end, but the plain times have no leg there.
    if (vehicle.end === NOWHERE) this.busy[point] = this.busy[point - 1] + this.services[point];
  }

  follow(vehicle: VehicleAtDepot, stops: number[]): void {
    this.begin(vehicle);
    for (let at = 0; at < stops.length; at++) this.visit(at + 1, stops[at]);
    this.end(stops.length + 1, vehicle);
  }

  get capacity(): number {
    return this.type.capacities[0] - SLACK;
  }

  /** `maxDuration` is judged on the plain times. */
  get isTooLong(): boolean {
    const busy = this.busy[this.size - 1];
    return busy === Infinity || busy > this.type.maxDuration;
  }

  private put(point: number, place: number, earliest: number, latest: number, service: number): void {
    const drive = this.plain.duration(this.places[point], place);
    this.busy[point] = (point > 0 ? this.busy[point - 1] : 0) + this.services[point] + drive;
    this.places[point + 1] = place;
    this.earliest[point] = earliest;
    this.latest[point] = latest;
    this.services[point + 1] = service;
    this.size = point + 1;
  }
}
