import type { Task, VehicleType } from '../solver/problem/problem.ts';
import type { Rounding } from './distances.ts';

export interface Point {
  x: number;
  y: number;
}

/** A depot or a customer. */
export interface Site extends Pick<Task, 'id' | 'load' | 'service' | 'window'> {
  /** Its place in the file's coordinates or matrix, from 0. */
  node: number;
}

/** `rounding` is the one that the format prescribes. */
export type Geometry = { points: Point[]; rounding: Rounding } | { matrix: number[][] };

/** What a file of any format says. Driving takes a minute for each unit of distance. */
export interface Benchmark {
  depots: Site[];
  customers: Site[];
  fleet: VehicleType[];
  geometry: Geometry;
}
