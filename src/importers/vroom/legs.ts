// What a leg takes and costs a vehicle, in VROOM's units.
import { formatPath, show } from '../../solver/documents/checks/wording.ts';
import type { Matrix } from '../../solver/documents/fields.ts';
import { MAGNITUDES } from '../../solver/documents/limits.ts';
import type { Location } from '../../solver/documents/problem.ts';
import { legBetween } from '../../solver/model/leg.ts';
import type { Site, VroomMatrices, VroomVehicle } from './format.ts';
import type { Reading } from './reading.ts';

export interface Leg {
  seconds: number;
  /** NaN where the input has neither distances nor coordinates. */
  metres: number;
  cost: number;
}

/** A site with the paths of its two fields. */
export interface NamedSite {
  site: Site;
  paths: [location: string, index: string];
}

const SPEEDS_KMH: [profile: RegExp, speed: number][] = [
  [/bi(ke|cycle)|cycling/i, 15],
  [/foot|walk|pedestrian/i, 5],
];
const MOTOR_SPEED_KMH = 50;

export function positionOf({ location }: Site): Location {
  return location ? { lat: location[1], lng: location[0] } : {};
}

/** Undefined where the vehicle starts at its first task, or ends at its last. */
export function endOf(vehicle: VroomVehicle, end: 'start' | 'end'): Site | undefined {
  const [location, location_index] = [vehicle[end], vehicle[`${end}_index`]];
  return location || location_index !== undefined ? { location, location_index } : undefined;
}

function checkMatrix(reading: Reading, path: string, rows: Matrix, side: number): void {
  const isCell = (cell: unknown): boolean => typeof cell === 'number' && cell >= 0 && cell <= 60 * MAGNITUDES.distance;
  if (rows.length !== side)
    reading.refuse(path, `has ${rows.length} rows, but the profile's first matrix has ${side}.`);
  for (const [from, row] of rows.entries()) {
    const isSquare = Array.isArray(row) && row.length === rows.length;
    const to = isSquare ? row.findIndex((cell) => !isCell(cell)) : -1;
    if (!isSquare) reading.refuse(`${path}[${from}]`, `is not a list of ${rows.length} numbers. A matrix is square.`);
    if (to >= 0) reading.refuse(`${path}[${from}][${to}]`, `${show(row[to])} is not a number from 0 to 6 billion.`);
  }
}

/** The custom matrices by profile, checked. The older `matrix` holds the durations of `car`. */
export function matricesOf(reading: Reading): Map<string, VroomMatrices> {
  const { matrices, matrix } = reading.input;
  if (matrices && matrix) reading.warn('matrix', 'It is not read beside matrices, as in VROOM.');
  const given = Object.entries<VroomMatrices>(matrices ?? (matrix ? { car: { durations: matrix } } : {}));
  for (const [profile, tables] of given) {
    for (const kind of ['durations', 'distances', 'costs'] as const) {
      const rows = tables[kind];
      if (rows)
        checkMatrix(reading, matrices ? formatPath(['matrices', profile, kind]) : 'matrix', rows, sideOf(tables) ?? 0);
    }
  }
  return new Map(given.filter(([, tables]) => sideOf(tables) !== undefined));
}

function sideOf({ durations, distances, costs }: VroomMatrices): number | undefined {
  return (durations ?? distances ?? costs)?.length;
}

/** How one vehicle travels. What its profile has no matrix for is estimated from straight lines. */
export class Legs {
  readonly profile: string;
  readonly matrices: VroomMatrices | undefined;
  readonly perHour: number;
  readonly perKm: number;
  /** On estimated legs, with the vehicle's `speed_factor`. */
  readonly speedKmh: number;
  /** Whether the plan depends on an estimate. */
  readonly needsCoordinates: boolean;
  readonly speedFactor: number;
  private readonly profileSpeedKmh: number;

  constructor(vehicle: VroomVehicle, matrices: Map<string, VroomMatrices>, speedKmh: number | undefined) {
    const { profile = 'car', costs, speed_factor = 1, max_distance } = vehicle;
    this.profile = profile;
    this.matrices = matrices.get(profile);
    this.perHour = costs?.per_hour ?? 3600;
    this.perKm = costs?.per_km ?? 0;
    this.speedFactor = speed_factor;
    this.profileSpeedKmh = speedKmh ?? SPEEDS_KMH.find(([names]) => names.test(profile))?.[1] ?? MOTOR_SPEED_KMH;
    this.speedKmh = this.profileSpeedKmh * speed_factor;
    const needsMetres = this.perKm > 0 || max_distance !== undefined;
    this.needsCoordinates = !this.matrices?.durations || (needsMetres && !this.matrices.distances);
  }

  get knowsDistances(): boolean {
    return this.needsCoordinates || this.matrices?.distances !== undefined;
  }

  /** The leg from or to an open end takes nothing. */
  between(from: Site | undefined, to: Site | undefined): Leg {
    if (!from || !to) return { seconds: 0, metres: 0, cost: 0 };
    const { durations, distances, costs } = this.matrices ?? {};
    const cell = (matrix: Matrix): number =>
      matrix[from.location_index as number][to.location_index as number] as number;
    const estimate = (): number =>
      this.needsCoordinates
        ? 1000 * legBetween({ kind: 'haversine' }, positionOf(from), positionOf(to)).distance
        : Number.NaN;
    const metres = distances ? cell(distances) : estimate();
    const seconds = durations ? cell(durations) / this.speedFactor : (3.6 * metres) / this.speedKmh;
    const forDistance = this.perKm > 0 ? (this.perKm * metres) / 1000 : 0;
    return { seconds, metres, cost: (costs ? cell(costs) : (this.perHour * seconds) / 3600) + forDistance };
  }

  /** Every site has the fields that this way to travel reads. */
  check(reading: Reading, sites: NamedSite[]): void {
    const { profile, matrices, needsCoordinates } = this;
    const side = matrices && sideOf(matrices);
    const lacking = matrices?.durations ? 'distances' : 'durations';
    if (needsCoordinates) {
      const estimate = lacking === 'durations' ? ` at ${this.profileSpeedKmh} km/h, which --speed changes` : '';
      const basis = lacking === 'durations' && matrices?.distances ? 'the distances' : '1.3 times the straight line';
      reading.warn(
        `profile ${show(profile)}`,
        `It has no matrix of ${lacking}, and no router is asked. Legs are ${basis}${estimate}.`,
      );
    }
    for (const { site, paths } of sites) {
      const { location, location_index: index } = site;
      if (needsCoordinates && !location)
        reading.refuse(paths[0], `is missing, and profile ${show(profile)} has no matrix of ${lacking}.`);
      if (side === undefined) continue;
      if (index === undefined)
        reading.refuse(paths[1], `is missing. The matrices of profile ${show(profile)} need it.`);
      else if (index >= side)
        reading.refuse(
          paths[1],
          `${index} is outside the ${side} rows of profile ${show(profile)}. Indexes start at 0.`,
        );
    }
  }
}
