import type { Route } from '../../documents/plan.ts';
import { now } from '../../formulation/clock.ts';
import type { Run } from '../messages.ts';
import { Planning } from '../planning.ts';
import type { Region } from './cut.ts';

/** It is plain JSON, so that it can go to another process. */
export interface RegionJob extends Region {
  run: Run;
}

export interface RegionTerms {
  seconds: number;
  seed: number;
  signal: AbortSignal;
  /** Hears of better routes now and then, and of the last. They are verified once they are merged. */
  hear(routes: Route[]): void;
}

const REPORT_MILLISECONDS = 1000;

/** Improves a region's routes on one thread. */
export async function solveRegion(region: RegionJob, terms: RegionTerms): Promise<void> {
  const { seconds, seed, signal, hear } = terms;
  const began = now();
  const planning = new Planning(region.problem, { began, seed, signal });
  if (planning.formulation.network.types.length === 0) return;
  const { stream } = planning;
  stream.startFrom(planning.read(region));
  let reported = stream.best;
  function report(): void {
    if (stream.best !== reported) hear(planning.routes);
    reported = stream.best;
  }
  const timer = setInterval(report, REPORT_MILLISECONDS);
  try {
    await planning.search({ deadline: began + 1000 * seconds, threads: 1, stage: region.run });
  } finally {
    clearInterval(timer);
  }
  report();
}
