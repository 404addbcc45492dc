import type { Driver, Task, VehicleType } from '../solver/documents/problem.ts';
import type { Rounding } from './rounding.ts';

export interface Point {
  x: number;
  y: number;
}

export interface Position {
  lat: number;
  lng: number;
}

/** A depot or a customer. */
export interface Site extends Pick<Task, 'id' | 'load' | 'service' | 'window' | 'release' | 'fallbackCost' | 'skills'> {
  /** Its place in the file's coordinates or matrix, from 0. */
  node: number;
  /** Where a customer's parcel is loaded, if not at a depot. */
  pickup?: Pick<Site, 'node' | 'service' | 'window'>;
}

/** `rounding` is the one that the format prescribes. A matrix may come with `positions`, for drawing. */
export type Geometry =
  { points: Point[]; rounding: Rounding } | { matrix: (number | null)[][]; positions?: Position[] };

/** What a file of any format says. Driving takes a minute for each unit of distance. */
export interface Benchmark {
  depots: Site[];
  customers: Site[];
  /** Occasional drivers, each with the node of the destination. */
  drivers?: (Omit<Driver, 'origin' | 'destination'> & { node: number })[];
  fleet: VehicleType[];
  geometry: Geometry;
}
