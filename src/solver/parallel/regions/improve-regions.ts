import type { Route } from '../../documents/plan.ts';
import { now } from '../../formulation/clock.ts';
import type { Planning } from '../planning.ts';
import type { Board, PostRegions } from './board.ts';
import { type RegionJob, solveRegion } from './solve-region.ts';

const MERGE_MILLISECONDS = 2000;

/** Improves the regions side by side until the deadline, and merges them as they go. */
export async function improveRegions(
  planning: Planning,
  regions: RegionJob[],
  terms: { deadline: number; threads: number },
  post: PostRegions,
): Promise<void> {
  const { deadline, threads } = terms;
  const failure = new AbortController();
  const signal = AbortSignal.any([planning.signal, failure.signal]);
  const secondsLeft = (): number => (signal.aborted ? 0 : (deadline - now()) / 1000);
  let isNews = false;

  function hear(position: number, routes: Route[]): void {
    regions[position] = { ...regions[position], routes };
    isNews = true;
  }

  function merge(): void {
    if (isNews) planning.stream.update(planning.read({ routes: regions.flatMap(({ routes }) => routes) }));
    isNews = false;
  }

  /** A thread leaves time for its share of the waiting regions. If others take those, it goes on with its own. */
  async function keepTaking(board: Board, lane: number): Promise<void> {
    let position: number | undefined;
    for (let turns = 2; turns > 1 && secondsLeft() > 0; ) {
      const taken = await board.take();
      position = taken?.position ?? position;
      if (position === undefined) return;
      const at = position;
      turns = Math.ceil((taken?.waiting ?? 1) / threads);
      const seed = planning.terms.seed + lane;
      await solveRegion(regions[at], {
        seconds: secondsLeft() / turns,
        seed,
        signal,
        hear: (routes) => hear(at, routes),
      });
    }
  }

  const board = await post({ regions: [...regions], seconds: secondsLeft(), kept: threads, signal, hear });
  const timer = setInterval(merge, MERGE_MILLISECONDS);
  const lanes = Array.from({ length: threads }, (_, lane) =>
    keepTaking(board, lane).catch((error) => failure.abort(error)),
  );
  await Promise.all(lanes);
  await board.close();
  clearInterval(timer);
  failure.signal.throwIfAborted();
  merge();
}
