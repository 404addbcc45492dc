import type { Clock } from '../../../formulation/clock.ts';
import type { Walker } from '../../../formulation/pricer.ts';
import type { Labelling } from './labelling.ts';
import type { RouteGraph } from './route-graph.ts';
import { Trail } from './trail.ts';

/**
 * Goes depth first through every order of stops that a finished backward label completes under the gap. No order is
 * dropped for another, since the walker may judge them by more than cost. False if it runs out of work.
 */
export function walkRoutes(
  labelling: Labelling,
  graph: RouteGraph,
  gap: number,
  workLimit: number,
  clock: Clock,
  walker: Walker,
): boolean {
  const { kernel } = labelling;
  const trail = new Trail(labelling, 'forward', gap);
  const stops: number[] = [];
  let steps = 0;

  const walkOn = (): boolean => {
    if ((++steps & 1023) === 0) clock.check();
    if (labelling.work > workLimit) return false;
    for (const arc of trail.choices(stops.length)) {
      const head = graph.heads[kernel.idOf(arc)];
      labelling.work += walker.workPerStop;
      if (head === graph.sink) {
        if (!walker.finish(stops)) return false;
        continue;
      }
      const start = walker.enter(stops.length, graph.stopOf[head]);
      if (start === Infinity) continue;
      kernel.follow(stops.length, arc);
      if (graph.timed) kernel.delay(start);
      stops.push(graph.stopOf[head]);
      if (!walkOn()) return false;
      stops.pop();
    }
    return true;
  };
  return walkOn();
}
