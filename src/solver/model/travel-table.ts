import type { Location, Travel } from '../documents/problem.ts';
import type { Metric } from './leg.ts';
import { distanceAlong, metricOf, pointOf } from './leg.ts';

/** Stands for an origin or a destination that is not given. */
export const NOWHERE = -1;

/** Above this many places, legs are worked out on demand: a table would cost more memory than it saves time. */
const MAX_TABULATED_PLACES = 2000;

/** Travel as plain data on shared memory, so that every thread reads the one copy. */
export interface TravelData {
  kind: Travel['kind'];
  size: number;
  /** Three coordinates a place: on a plane or on the unit sphere. Empty for a matrix. */
  points: Float64Array;
  distances: Float64Array | undefined;
  durations: Float64Array | undefined;
  /** Minutes a unit of distance, where there is no table of durations. */
  pace: number;
  /** How distances follow from the points; undefined for a matrix. */
  metric: Metric | undefined;
}

/** Distance and driving time between places; Infinity where there is no way. */
export class TravelTable {
  readonly data: TravelData;
  private readonly size: number;
  private readonly distances: Float64Array | undefined;
  private readonly durations: Float64Array | undefined;
  private readonly pace: number;
  readonly isSymmetric: boolean;

  constructor(data: TravelData) {
    this.data = data;
    this.size = data.size;
    this.distances = data.distances;
    this.durations = data.durations;
    this.pace = data.pace;
    this.isSymmetric = data.kind !== 'matrix';
  }

  distance(from: number, to: number): number {
    return this.distances === undefined ? measure(this.data, from, to) : this.distances[from * this.size + to];
  }

  /** The same distance, for many ways into one place: where it can, it reads that place's row, which stays in the cache. */
  distanceInto(from: number, to: number): number {
    return this.isSymmetric ? this.distance(to, from) : this.distance(from, to);
  }

  /** Writes, for each position from `first` to `last`, the distance from `place` to that position's, or with `inward` back. */
  measureAlong(
    place: number,
    inward: boolean,
    places: Int32Array,
    first: number,
    last: number,
    out: Float64Array,
  ): void {
    const { distances, size } = this;
    const isColumn = inward && !this.isSymmetric;
    const base = isColumn ? place : place * size;
    const stride = isColumn ? size : 1;
    let end = last;
    if (places[last] === NOWHERE) out[end--] = 0;
    if (distances === undefined) for (let at = first; at <= end; at++) out[at] = measure(this.data, place, places[at]);
    else for (let at = first; at <= end; at++) out[at] = distances[base + stride * places[at]];
  }

  duration(from: number, to: number): number {
    return this.durations === undefined ? this.distance(from, to) * this.pace : this.durations[from * this.size + to];
  }

  /** The distance to the end of a route. A route that ends NOWHERE has no last leg. */
  distanceToEnd(from: number, end: number): number {
    return end === NOWHERE ? 0 : this.distance(from, end);
  }

  durationToEnd(from: number, end: number): number {
    return end === NOWHERE ? 0 : this.duration(from, end);
  }

  /** The duration of a leg whose distance is known, which may end NOWHERE. */
  durationOver(distance: number, from: number, to: number): number {
    return this.durations === undefined ? distance * this.pace : this.durationToEnd(from, to);
  }

  get isMetric(): boolean {
    return isMetric(this.data);
  }
}

/** Whether going by way of another place is known never to be quicker or shorter. */
export function isMetric({ metric, durations }: TravelData): boolean {
  return metric?.precision === 0 && durations === undefined;
}

function measure({ points, metric }: TravelData, from: number, to: number): number {
  const dx = points[3 * from] - points[3 * to];
  const dy = points[3 * from + 1] - points[3 * to + 1];
  const dz = points[3 * from + 2] - points[3 * to + 2];
  return distanceAlong(metric as Metric, Math.sqrt(dx * dx + dy * dy + dz * dz));
}

function sharedNumbers(length: number): Float64Array {
  return new Float64Array(new SharedArrayBuffer(8 * length));
}

function flatten(rows: (number | null)[][]): Float64Array {
  const size = rows.length;
  const cells = sharedNumbers(size * size);
  for (let from = 0; from < size; from++) {
    const row = rows[from];
    for (let to = 0; to < size; to++) cells[from * size + to] = row[to] ?? Infinity;
  }
  return cells;
}

/** Lays matrices out with each leg's values side by side. Undefined unless all are `size` square. */
export function interleave(matrices: (number | null)[][][], size: number): Float64Array | undefined {
  if (!matrices.every((rows) => rows.length === size && rows.every((row) => row.length === size))) return undefined;
  const cells = sharedNumbers(size * size * matrices.length);
  for (let from = 0; from < size; from++) {
    for (const [at, rows] of matrices.entries()) {
      const row = rows[from];
      for (let to = 0; to < size; to++) cells[(from * size + to) * matrices.length + at] = row[to] ?? Infinity;
    }
  }
  return cells;
}

/** With coordinates, place `i` is `locations[i]`; with a matrix, a place is a row of it. */
export function toTravelData(travel: Travel, locations: Location[]): TravelData {
  const data: TravelData = {
    kind: travel.kind,
    size: locations.length,
    points: sharedNumbers(3 * locations.length),
    distances: undefined,
    durations: undefined,
    pace: 1,
    metric: undefined,
  };
  if (travel.kind === 'matrix') {
    data.size = travel.distances.length;
    data.distances = flatten(travel.distances);
    data.durations = travel.durations ? flatten(travel.durations) : undefined;
    return data;
  }
  data.metric = metricOf(travel);
  data.pace = data.metric.pace;
  for (const [place, location] of locations.entries()) data.points.set(pointOf(travel, location), 3 * place);
  if (data.size <= MAX_TABULATED_PLACES) data.distances = tabulate(data);
  return data;
}

function tabulate(data: TravelData): Float64Array {
  const { size } = data;
  const distances = sharedNumbers(size * size);
  for (let from = 0; from < size; from++) {
    for (let to = 0; to < from; to++) {
      distances[from * size + to] = distances[to * size + from] = measure(data, from, to);
    }
  }
  return distances;
}

/** The driving time in the quickest of several ways to travel. */
export function leastDuration(travels: TravelTable[], from: number, to: number): number {
  let least = Infinity;
  for (const travel of travels) least = Math.min(least, travel.duration(from, to));
  return least;
}
