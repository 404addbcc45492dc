import type { Route } from '../../documents/plan.ts';
import type { RegionJob } from './solve-region.ts';

export interface Taken {
  position: number;
  /** How many regions waited, this one included. */
  waiting: number;
}

/** Where a solve's regions wait until its own threads or other processes take them. */
export interface Board {
  /** Takes a region that nobody has, if there is one. */
  take(): Promise<Taken | undefined>;
  /** Hears the last of those that others took, and stops them. */
  close(): Promise<void>;
}

export interface Posting {
  regions: RegionJob[];
  /** By then others should have handed in their last plans. */
  seconds: number;
  /** So many regions, the first ones, are about to be taken by the solve itself. */
  kept: number;
  signal: AbortSignal;
  /** To be called with each better plan that another process finds for a region. */
  hear(position: number, routes: Route[]): void;
}

export type PostRegions = (posting: Posting) => Promise<Board>;

/** A board that no other process sees. */
export async function postPrivately({ regions }: Pick<Posting, 'regions'>): Promise<Board> {
  let next = 0;
  return {
    take: async () => (next < regions.length ? { waiting: regions.length - next, position: next++ } : undefined),
    close: async () => {},
  };
}
