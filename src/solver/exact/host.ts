import type { Solution } from '../core/column.ts';

/** What the exact search needs from whoever runs it. */
export interface Host {
  /** The best plan known to any thread. */
  readonly incumbent: Solution;
  /** Offers a plan; the host keeps it if it is better. */
  offer(solution: Solution): void;
  /** Reports a proven floor under the cost of every plan. */
  prove(bound: number): void;
  /** Called between steps with the work done so far, so that the host can trade plans or run the heuristic. */
  pause(work: number): void;
}
