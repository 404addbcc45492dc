import type { Solution } from './column.ts';

/** What the exact search needs from whoever runs it. */
export interface Host {
  /** The best plan known to any thread. */
  readonly incumbent: Solution;
  /** Offers a plan; the host keeps it if it is better. Without this, no plans are looked for. */
  offer?(solution: Solution): void;
  /** Reports a proven floor under the cost of every plan, or under its risk where there is a budget. */
  prove(bound: number): void;
  /** Called between steps with the work done so far, so that the host can trade plans or run the heuristic. */
  pause(work: number): void;
}
