import type { Highs } from 'highs';
import { Clock, TimeUp } from '../core/clock.ts';
import type { Solution } from '../core/column.ts';
import type { Formulation } from '../core/formulation.ts';
import type { Host } from '../exact/host.ts';
import { builtModel } from '../models/models.ts';
import { Annealer } from '../search/annealer.ts';
import { Exchange } from './exchange.ts';
import { type Assignment, MAX_SMALL_TASKS, type Progress } from './messages.ts';

/** On a single thread, the heuristic gets a slice of about a millisecond for this much exact work. */
const WORK_PER_SLICE = 150_000;

/** Thrown to unwind the exact search once the plan is as close to the bound as was asked. */
class CloseEnough extends Error {}

type ExactSearch = typeof import('../exact/linear-program.ts') & typeof import('../exact/tree.ts') & { highs: Highs };

/** Loaded on demand, so that the threads that only run the heuristic start sooner. */
export async function loadExactSearch(): Promise<ExactSearch> {
  const lp = await import('../exact/linear-program.ts');
  const [highs, tree] = await Promise.all([lp.sharedHighs(), import('../exact/tree.ts')]);
  return { ...lp, ...tree, highs };
}

export async function runAssignment(assignment: Assignment, report: (progress: Progress) => void): Promise<void> {
  const { instance, start, seed, thread, peers } = assignment;
  const formulation = builtModel(instance.source.model).formulate(instance);
  const clock = new Clock(assignment.deadline, assignment.stopFlag);
  const exchange = new Exchange(start, peers, report);
  const annealer = new Annealer(formulation, start, seed + thread * 2 ** 32, clock);
  const anneal = (): void => {
    annealer.adopt(exchange.best);
    annealer.advance();
    exchange.offer(annealer.best);
    exchange.trade();
  };

  annealer.construct();
  exchange.offer(annealer.best);
  exchange.flush();
  if (thread === 0 && assignment.exact) {
    const finished = await searchExactly(formulation, assignment, exchange, clock, anneal, annealer);
    if (finished) return exchange.flush();
  }
  annealer.cooling.paced = true;
  while (!clock.expired && !(thread === 0 && annealer.cooling.settled)) anneal();
  exchange.flush();
}

/** False if there is no proof to be had, so that the time is better spent on the heuristic. */
async function searchExactly(
  formulation: Formulation,
  { peers, gap }: Assignment,
  exchange: Exchange,
  clock: Clock,
  anneal: () => void,
  annealer: Annealer,
): Promise<boolean> {
  const pricer = formulation.createPricer();
  if (!pricer) return false;
  const { discardHighs, LpFailure, branchCutAndPrice, highs } = await loadExactSearch();
  const alone = peers.length === 0;
  // On a small problem the first dive finds a good plan sooner than the heuristic would.
  const large = formulation.network.tasks.count > MAX_SMALL_TASKS;
  while (alone && large && annealer.cooling.runsDone < 2 && !clock.expired) anneal();
  exchange.trade();

  let slices = 0;
  const host: Host = {
    get incumbent(): Solution {
      return exchange.best;
    },
    offer: (solution: Solution): void => exchange.offer(solution),
    prove(bound: number): void {
      exchange.bound = Math.max(exchange.bound, bound);
      const { cost } = exchange.best;
      if (cost - exchange.bound <= gap * Math.max(1, Math.abs(cost))) throw new CloseEnough();
    },
    pause(work: number): void {
      for (; alone && slices < work / WORK_PER_SLICE && !clock.expired; slices++) anneal();
      exchange.trade();
    },
  };
  try {
    branchCutAndPrice(formulation, pricer, highs, host, clock);
    return true;
  } catch (error) {
    if (error instanceof TimeUp || error instanceof CloseEnough) return true;
    const trapped = error instanceof Error && error.name === 'RuntimeError';
    if (!(error instanceof LpFailure || trapped)) throw error;
    discardHighs();
    return false;
  }
}
