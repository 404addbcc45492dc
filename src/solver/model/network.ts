import type { Bid } from '../documents/problem.ts';
import type { DepotSite, Instance, TaskTable } from './instance.ts';
import { StopTable } from './stops.ts';
import { NOWHERE, TravelTable } from './travel-table.ts';
import { bidderType, identityKey, NO_DEPOT, type VehicleType } from './vehicle-types.ts';
import { SLACK } from './windows.ts';

/** A vehicle type with its first load: all that is fixed about a route before its stops are chosen. Limits include SLACK. */
export interface VehicleAtDepot {
  type: number;
  /** NO_DEPOT for a route that does not begin with a load. */
  depot: number;
  travel: TravelTable;
  /** The place of the depot, or else of the origin. */
  start: number;
  /** The destination's place, or NOWHERE. */
  end: number;
  /** When it can leave `start`, if no task holds up the load. */
  ready: number;
  deadline: number;
  /** Distance from the origin to the depot. */
  approach: number;
  /** Distance from the origin to the destination, which a driver travels anyway. */
  direct: number;
  /** In dimension 0. */
  capacity: number;
  maxTasks: number;
  /** The driving and service, and the distance, left once it leaves `start`. */
  maxDuration: number;
  maxDistance: number;
}

/** The places, stops and vehicle types of a problem, and who may carry what. */
export class Network {
  readonly instance: Instance;
  /** For vehicles without a profile, and for telling what is near. */
  readonly travel: TravelTable;
  /** That, and each profile. */
  readonly travels: TravelTable[];
  readonly tasks: TaskTable;
  readonly depots: DepotSite[];
  readonly stops: StopTable;
  readonly types: VehicleType[];
  readonly itemCount: number;
  /** For each type, the item that its route takes, as its driver's winning bid would; -1 for a type that has not bid. */
  readonly itemOfType: Int32Array;
  /** The other way round, for each item. */
  readonly typeOfItem: Int32Array;
  /** The type whose routes are request bids; -1 if there are none. */
  readonly crowd: number;
  /** Whether every parcel is loaded at a depot and delivered, so that stops, items and tasks are the same thing. */
  readonly isDepotOnly: boolean;
  /** Whether that holds for vehicles' routes: there may be bids as well, to carry parcels door to door. */
  readonly deliversOnly: boolean;
  /** Whether every parcel is fetched at its own pickup. */
  readonly isPickupOnly: boolean;
  /** Whether some task can hold up a load. */
  readonly hasReleases: boolean;
  /** Whether some stop's window closes. */
  readonly hasDeadlines: boolean;
  /** Whether some vehicle type may not carry some task. */
  readonly hasRestrictions: boolean;
  /** For each task, the type that it is aboard; -1 for none, and -2 for a vehicle that this model does not use. */
  readonly owners: Int32Array;
  /** No load that begins a route starts sooner. */
  private readonly firstRelease: number;
  /** The different sets of skills that tasks need, the empty one first, and each task's. */
  private readonly skillSets: string[][] = [[]];
  private readonly skillSetOf: Int32Array;
  /** For each type, 1 for each of those sets that it has. Types with the same skills share theirs. */
  private readonly mastered: (Uint8Array | undefined)[];
  private readonly masteredBySkills = new Map<string, Uint8Array>();
  private readonly profiles: Map<string | undefined, TravelTable>;
  private readonly aboardLoads = new Map<number, Float64Array>();
  private readonly vehicles: (Map<number, VehicleAtDepot | undefined> | undefined)[];
  private readonly starters: (VehicleAtDepot[] | undefined)[];

  constructor(instance: Instance, types: VehicleType[], bids: Bid[] = []) {
    const { tasks, depots } = instance;
    const stops = new StopTable(
      instance,
      bids,
      types.flatMap(({ identity }) => identity.driverId ?? []),
    );
    const outsources = stops.kinds.includes('request');
    this.instance = instance;
    this.travel = new TravelTable(instance.travel);
    this.profiles = new Map([...instance.profiles].map(([name, data]) => [name, new TravelTable(data)]));
    this.travels = [this.travel, ...this.profiles.values()];
    this.tasks = tasks;
    this.depots = depots;
    this.stops = stops;
    this.types = outsources ? [...types, bidderType(instance)] : types;
    this.itemCount = stops.itemCount;
    this.itemOfType = Int32Array.from(this.types, ({ identity }) => stops.bidderItems.get(identity.driverId) ?? -1);
    this.typeOfItem = new Int32Array(stops.itemCount).fill(-1);
    for (const [type, item] of this.itemOfType.entries()) if (item >= 0) this.typeOfItem[item] = type;
    this.crowd = outsources ? types.length : -1;
    this.vehicles = this.types.map(() => undefined);
    this.starters = this.types.map(() => undefined);
    this.mastered = this.types.map(() => undefined);
    this.skillSetOf = this.numberSkillSets(instance);
    this.owners = this.ownersOf(instance);

    const hasAboard = this.owners.some((owner) => owner !== -1);
    const firstOpening = depots.reduce((first, { opens }) => Math.min(first, opens), Infinity);
    this.isDepotOnly = stops.firstLoad === tasks.count && !hasAboard;
    this.deliversOnly =
      stops.kinds.slice(tasks.count, stops.firstLoad).every((kind) => kind === 'request') && !hasAboard;
    this.isPickupOnly = tasks.count > 0 && stops.customerCount === 2 * tasks.count;
    this.hasReleases = stops.releases.some((release) => release > firstOpening);
    this.firstRelease = stops.releases
      .subarray(0, tasks.count)
      .reduce((a, b) => Math.min(a, b), tasks.count > 0 ? Infinity : 0);
    this.hasDeadlines = stops.latest.some((latest) => latest < Infinity);
    this.hasRestrictions = hasAboard || this.skillSets.length > 1 || types.some(({ excluded }) => excluded);
  }

  /** Whether routes can differ in who drives them or in where they load. */
  get hasChoiceOfVehicle(): boolean {
    return this.types.length - Number(this.crowd >= 0) > 1 || this.depots.length > 1;
  }

  travelOf(type: number): TravelTable {
    return this.profiles.get(this.types[type].profile) ?? this.travel;
  }

  /** By dimension, the room that the parcels aboard a vehicle take; undefined if it has none. */
  aboardLoadOf(type: number): Float64Array | undefined {
    return this.aboardLoads.get(type);
  }

  hasSkillsFor(type: number, task: number): boolean {
    const needed = this.skillSetOf[task];
    if (needed === 0) return true;
    this.mastered[type] ??= this.masteredBy(this.types[type]);
    return this.mastered[type][needed] === 1;
  }

  /** For each task, how many vehicles have its skills, counting at most one a task for each type. */
  skilledVehicles(): Float64Array {
    const bySet = new Map<number, number>();
    const count = (task: number): number =>
      this.types.reduce(
        (sum, type, at) => sum + (this.hasSkillsFor(at, task) ? Math.min(type.count, this.tasks.count) : 0),
        0,
      );
    return Float64Array.from(this.skillSetOf, (set, task) => {
      if (!bySet.has(set)) bySet.set(set, count(task));
      return bySet.get(set) as number;
    });
  }

  /** Whether a task is kept from a type by name: it is excluded for it, or aboard another. */
  isWithheld(type: number, task: number): boolean {
    return (this.owners[task] !== -1 && this.owners[task] !== type) || this.types[type].excluded?.has(task) === true;
  }

  /** Whether a type may make a stop at all, wherever and whenever that is. */
  mayVisit(type: number, stop: number): boolean {
    const { stops } = this;
    if (stop >= stops.customerCount || type === this.crowd) {
      const kind = stops.kinds[stop];
      if (kind === 'request' || type === this.crowd) return kind === 'request' && type === this.crowd;
      if (kind === 'load') return this.types[type].depots.includes(stops.subjects[stop]);
      if (kind !== 'delivery' && this.types[type].identity.fleetId === undefined) return false;
    }
    if (!this.hasRestrictions) return true;
    const tasks = stops.tasksAt[stop];
    for (let at = 0; at < tasks.length; at++) {
      if (!this.hasSkillsFor(type, tasks[at]) || this.isWithheld(type, tasks[at])) return false;
    }
    return true;
  }

  /** Whether a vehicle that loads once, at its depot, may make the stop. */
  mayLoad({ type, depot }: VehicleAtDepot, stop: number): boolean {
    return this.stops.isStocked(stop, depot) && this.mayVisit(type, stop);
  }

  /** Every start that a type's routes need, if none loads later on: its depots, or its origin where all tasks have pickups. */
  vehiclesOf(type: number): VehicleAtDepot[] {
    const { origin, depots } = this.types[type];
    const skipsDepots = type === this.crowd || (this.isPickupOnly && origin !== NOWHERE);
    this.starters[type] ??= (skipsDepots ? [NO_DEPOT] : depots).flatMap((depot) => this.vehicleAt(type, depot) ?? []);
    return this.starters[type];
  }

  /** Undefined if no route of the type can begin there. */
  vehicleAt(type: number, depot: number): VehicleAtDepot | undefined {
    this.vehicles[type] ??= new Map();
    const known = this.vehicles[type];
    if (!known.has(depot)) known.set(depot, this.placeVehicle(type, depot));
    return known.get(depot);
  }

  private placeVehicle(index: number, depot: number): VehicleAtDepot | undefined {
    const type = this.types[index];
    const travel = this.travelOf(index);
    const site = depot === NO_DEPOT ? undefined : this.depots[depot];
    const origin = type.origin === NOWHERE ? (site?.place ?? NOWHERE) : type.origin;
    if (site ? type.maxLoads === 0 : origin === NOWHERE && index !== this.crowd) return undefined;
    const approach = site ? travel.distance(origin, site.place) : 0;
    const drive = site ? travel.duration(origin, site.place) : 0;
    const loadStart = Math.max(type.from + drive, site ? Math.max(site.opens, this.firstRelease) : -Infinity);
    const direct = type.identity.driverId === undefined ? 0 : travel.distanceToEnd(origin, type.destination);
    // Without a direct way to the destination, a detour has no meaning.
    if (!Number.isFinite(approach + drive + direct) || (site && loadStart > site.closes + SLACK)) return undefined;
    if (type.count === 0 || type.maxTasks === 0 || type.until < Math.max(loadStart, 0)) return undefined;
    return {
      type: index,
      depot,
      travel,
      start: site?.place ?? origin,
      end: type.destination,
      ready: loadStart + (site?.service ?? 0),
      deadline: type.until,
      approach,
      direct,
      capacity: type.capacities[0],
      maxTasks: type.maxTasks,
      maxDuration: type.maxDuration - drive - (site?.service ?? 0),
      maxDistance: type.maxDistance - approach,
    };
  }

  private numberSkillSets({ source }: Instance): Int32Array {
    const numbers = new Map([['[]', 0]]);
    return Int32Array.from(source.tasks, ({ skills = [] }) => {
      const key = JSON.stringify(skills);
      if (!numbers.has(key)) numbers.set(key, this.skillSets.push(skills) - 1);
      return numbers.get(key) as number;
    });
  }

  private masteredBy({ skills }: VehicleType): Uint8Array {
    const key = JSON.stringify(skills);
    const mastered =
      this.masteredBySkills.get(key) ??
      Uint8Array.from(this.skillSets, (needed) => Number(needed.every((skill) => skills.includes(skill))));
    this.masteredBySkills.set(key, mastered);
    return mastered;
  }

  private ownersOf({ source }: Instance): Int32Array {
    const { dimensionCount, loadChanges } = this.stops;
    let typeAt: Map<string, number> | undefined;
    return Int32Array.from(source.tasks, ({ aboard }, task) => {
      if (!aboard) return -1;
      typeAt ??= new Map(this.types.map(({ identity }, type) => [identityKey(identity), type]));
      const owner = typeAt.get(identityKey(aboard)) ?? -2;
      const load = this.aboardLoads.get(owner) ?? new Float64Array(dimensionCount);
      this.aboardLoads.set(
        owner,
        load.map((sum, dimension) => sum - loadChanges[task * dimensionCount + dimension]),
      );
      return owner;
    });
  }
}
