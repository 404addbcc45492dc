import type { Watcher } from '../../common/watch.ts';
import { runWatcher } from '../../planning/automatic/dispatch-log.ts';
import { solveWatcher } from '../../planning/solves/watch-solve.ts';
import { bidWatcher } from '../../work/bids/watch-bids.ts';
import { offerWatcher } from '../../work/offers/watch-offers.ts';
import { taskWatcher } from '../../work/progress/watch-tasks.ts';
import { routeWatcher } from '../../work/routes/watch-routes.ts';

const WATCHERS: Watcher<unknown, unknown>[] = [
  bidWatcher,
  offerWatcher,
  routeWatcher,
  runWatcher,
  solveWatcher,
  taskWatcher,
];

/** The watcher of a stored subscription. */
export function watcherNamed(name: string): Watcher<unknown, unknown> {
  const watcher = WATCHERS.find((candidate) => candidate.name === name);
  if (!watcher) throw new Error(`There is no watcher named ${name}.`);
  return watcher;
}
