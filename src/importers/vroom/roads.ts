// VROOM's places and profiles as locations and travel.
import { grouped } from '../../solver/documents/checks/wording.ts';
import type { Matrix } from '../../solver/documents/fields.ts';
import { LimitError } from '../../solver/documents/input-error.ts';
import { SIZE_LIMITS } from '../../solver/documents/limits.ts';
import type { Location, Problem, Travel, VehicleType } from '../../solver/documents/problem.ts';
import type { Site, VroomVehicle } from './format.ts';
import { endOf, type Leg, Legs, matricesOf, type NamedSite, positionOf } from './legs.ts';
import type { Reading } from './reading.ts';

/**
 * What a vehicle's "distance" counts. VROOM pays for driving time without waiting, which no cost of a fleet does, so
 * the distance is made to hold whatever the vehicle pays by.
 */
const MEASURES = {
  km: ({ metres }: Leg): number => metres / 1000,
  minutes: ({ seconds }: Leg): number => seconds / 60,
  cost: ({ cost }: Leg): number => cost,
};

type Measure = keyof typeof MEASURES;

export type Driving = Pick<VehicleType, 'profile' | 'distanceCost' | 'maxDistance' | 'maxDuration'>;

export function siteKey({ location, location_index }: Site): string {
  return `${location_index} ${location}`;
}

function measureOf({ matrices, perHour, perKm }: Legs, { max_distance }: VroomVehicle): Measure {
  if (!matrices || max_distance !== undefined) return 'km';
  if (matrices.costs || (perHour > 0 && perKm > 0)) return 'cost';
  return perKm > 0 ? 'km' : 'minutes';
}

/**
 * Coordinates stay as they are where they can. Otherwise each place is a row of a matrix, with two more. From `anywhere`
 * all places are at hand, for a vehicle that starts at its first task. `routeEnd` lies where each vehicle ends and has no
 * way out, so that what jobs collect stays aboard until then.
 */
export class Roads {
  readonly anywhere: Location;
  readonly routeEnd: Location;
  readonly hasReturns: boolean;
  private readonly reading: Reading;
  private readonly legs: Map<VroomVehicle, Legs>;
  private readonly sites: Site[];
  private readonly rows: Map<string, number>;
  private readonly isMatrix: boolean;
  private readonly travels = new Map<string, { name: string; travel: Travel }>();

  constructor(reading: Reading, taskSites: NamedSite[], hasReturns: boolean, speedKmh: number | undefined) {
    const { vehicles } = reading.input;
    const matrices = matricesOf(reading);
    const ends = vehicles.flatMap((vehicle, i) =>
      (['start', 'end'] as const).flatMap((end): NamedSite[] => {
        const site = endOf(vehicle, end);
        return site ? [{ site, paths: [`vehicles[${i}].${end}`, `vehicles[${i}].${end}_index`] }] : [];
      }),
    );
    const named = [...ends, ...taskSites];
    this.reading = reading;
    this.hasReturns = hasReturns;
    this.legs = new Map(vehicles.map((vehicle) => [vehicle, new Legs(vehicle, matrices, speedKmh)]));
    const distinct = new Map([...this.legs.values()].map((legs) => [`${legs.needsCoordinates} ${legs.profile}`, legs]));
    for (const legs of distinct.values()) legs.check(reading, named);
    reading.throwFaults();

    const sites = new Map(named.map(({ site }) => [siteKey(site), site]));
    this.sites = [...sites.values()];
    this.rows = new Map([...sites.keys()].map((key, row) => [key, row]));
    this.isMatrix = hasReturns || [...this.legs].some(([vehicle, legs]) => legs.matrices || !endOf(vehicle, 'start'));
    this.anywhere = { index: sites.size };
    const [end, ...otherEnds] = new Map(
      vehicles.map((vehicle) => endOf(vehicle, 'end') ?? {}).map((site) => [siteKey(site), site]),
    ).values();
    this.routeEnd = { index: sites.size + 1, ...(otherEnds.length === 0 && positionOf(end)) };
    if (this.isMatrix && sites.size + 2 > SIZE_LIMITS.matrixSide) {
      const message = `has ${grouped(sites.size)} places. With matrices, jobs that pick up, or a vehicle without a start, the limit is ${grouped(SIZE_LIMITS.matrixSide - 2)}.`;
      throw new LimitError([{ path: '', message }]);
    }
  }

  /** For the vehicles whose `drivingOf` has been asked for. */
  get travel(): Pick<Problem, 'travel' | 'profiles'> {
    const [{ travel }, ...others] = this.travels.values();
    return {
      travel,
      profiles: others.length > 0 ? Object.fromEntries(others.map((other) => [other.name, other.travel])) : undefined,
    };
  }

  legsOf(vehicle: VroomVehicle): Legs {
    return this.legs.get(vehicle) as Legs;
  }

  locate(site: Site): Location {
    return { ...(this.isMatrix && { index: this.rows.get(siteKey(site)) }), ...positionOf(site) };
  }

  /** A generous estimate of what serving one task can add: a vehicle of its own, there and back for each end. */
  mostCostOfTask(): number {
    const [hub] = this.sites;
    const kinds = new Map(
      [...this.legs].map(([{ costs }, legs]) => [
        JSON.stringify([legs.profile, legs.speedFactor, costs]),
        { costs, legs },
      ]),
    );
    return [...kinds.values()].reduce((most, { costs, legs }) => {
      const round = (site: Site): number => legs.between(hub, site).cost + legs.between(site, hub).cost;
      return Math.max(most, (costs?.fixed ?? 0) + 4 * this.sites.reduce((far, site) => Math.max(far, round(site)), 0));
    }, 0);
  }

  drivingOf(vehicle: VroomVehicle, path: string): Driving {
    const legs = this.legsOf(vehicle);
    const measure = measureOf(legs, vehicle);
    const profile = this.profileOf(vehicle, measure);
    const [km, minutes] = [(vehicle.max_distance ?? Infinity) / 1000, (vehicle.max_travel_time ?? Infinity) / 60];
    const limit = (value: number): number | undefined => (value < Infinity ? value : undefined);
    if (!legs.matrices) {
      const maxDistance = limit(Math.min(km, (minutes * legs.speedKmh) / 60));
      return { profile, distanceCost: legs.perKm + legs.perHour / legs.speedKmh, maxDistance };
    }
    if (measure === 'minutes') return { profile, distanceCost: legs.perHour / 60, maxDistance: limit(minutes) };
    if (minutes < Infinity) {
      this.reading.warn(
        `${path}.max_travel_time`,
        'Beside max_distance, per_km or a matrix of costs, it counts service too.',
      );
    }
    const distanceCost = measure === 'cost' ? 1 : this.costOfKm(legs, path);
    return { profile, distanceCost, maxDistance: limit(km), maxDuration: limit(minutes) };
  }

  private costOfKm(legs: Legs, path: string): number {
    if (legs.perHour === 0 && !legs.matrices?.costs) return legs.perKm;
    this.reading.warn(
      `${path}.max_distance`,
      'To keep it, routes are planned by their length, at the mean cost of a kilometre.',
    );
    const sample = this.sites.map((site, i) => legs.between(this.sites.at(i - 1), site));
    const total = (measure: Measure): number => sample.reduce((sum, leg) => sum + MEASURES[measure](leg), 0);
    return total('km') > 0 ? total('cost') / total('km') : legs.perKm;
  }

  /** Undefined for the first way to travel, which is the problem's own. */
  private profileOf(vehicle: VroomVehicle, measure: Measure): string | undefined {
    const { travels } = this;
    const legs = this.legsOf(vehicle);
    const end = this.hasReturns ? endOf(vehicle, 'end') : undefined;
    const rates = measure === 'cost' ? [legs.perHour, legs.perKm] : [];
    const key = JSON.stringify([legs.profile, legs.speedFactor, measure, rates, end]);
    if (!travels.has(key) && travels.size > SIZE_LIMITS.profiles) {
      const differences = `profile, speed_factor or costs${this.hasReturns ? ', or in their end while jobs pick up' : ''}`;
      const message = `travel in more than ${SIZE_LIMITS.profiles + 1} ways, which is the limit. They differ in ${differences}.`;
      throw new LimitError([{ path: 'vehicles', message }]);
    }
    const entry = travels.get(key) ?? {
      name: `${legs.profile} ${travels.size + 1}`,
      travel: this.isMatrix ? this.matrixTravel(legs, measure, end) : { kind: 'haversine', speedKmh: legs.speedKmh },
    };
    travels.set(key, entry);
    return travels.keys().next().value === key ? undefined : entry.name;
  }

  private matrixTravel(legs: Legs, measure: Measure, end: Site | undefined): Travel {
    const { sites } = this;
    const [distances, durations]: Matrix[] = [[], []];
    for (const from of [...sites, undefined]) {
      const row = [...sites, from, end].map((to) => legs.between(from, to));
      // Nothing leads back to `anywhere`.
      const cells = (of: Measure): Matrix[number] =>
        row.map((leg, to) => (from && to === sites.length ? null : MEASURES[of](leg)));
      distances.push(cells(measure));
      durations.push(cells('minutes'));
    }
    const noWayOut = [...sites.map(() => null), null, 0];
    return {
      kind: 'matrix',
      distances: [...distances, noWayOut],
      durations: measure === 'minutes' ? undefined : [...durations, noWayOut],
    };
  }
}
