// Threads that anneal different parts of one large plan do twice the work of threads that race on the whole.
import { createRandom } from '../documents/random.ts';
import { type Clock, now } from '../formulation/clock.ts';
import { type Formulation, toSolution } from '../formulation/formulation.ts';
import type { Annealer } from '../heuristic/annealer.ts';
import { decompose } from '../heuristic/decomposition.ts';
import type { WorkingSolution } from '../heuristic/working-solution.ts';
import type { Exchange } from './exchange.ts';
import type { AnnealedPart, PartJob } from './messages.ts';

/** With more steps a task than this on one thread, the better of several separate runs beats one shared run. */
const MAX_STEPS_PER_TASK = 1200;
const MIN_TASKS = 150;
/** With fewer routes in a part, too many of a route's neighbours are in the others. */
const MIN_ROUTES_A_PART = 3;
/** Where vehicles differ, a part needs some of each kind, and separate runs also try more ways to choose among them. */
const MIN_UNLIKE_ROUTES = 12;
/** A round takes this long, so that cutting and merging stay a small share of it, but no run has fewer rounds than these. */
const ROUND = { milliseconds: 10, perTask: 0.07, fewest: 30 };
/** How long the leader waits for the other parts once time is up. */
const GRACE_MILLISECONDS = 40;

/** How many routes carry the work: their number if all are as long, and hardly more for short ones beside long ones. */
function effectiveRoutes({ driven, routes }: WorkingSolution): number {
  const sizes = driven.items.map((slot) => routes[slot].size);
  return (
    sizes.reduce((sum, size) => sum + size, 0) ** 2 /
    Math.max(
      1,
      sizes.reduce((sum, size) => sum + size * size, 0),
    )
  );
}

export function isWorthSharing({ solution, cooling, isMinimising }: Annealer): boolean {
  const { formulation, tasks, driven } = solution;
  const isLarge =
    tasks.length >= MIN_TASKS && driven.size >= 2 * MIN_ROUTES_A_PART && cooling.stepsPerTask <= MAX_STEPS_PER_TASK;
  if (!isLarge || !cooling.isFinal || isMinimising || formulation.penalties) return false;
  return !formulation.network.hasChoiceOfVehicle || effectiveRoutes(solution) >= MIN_UNLIKE_ROUTES;
}

export function annealPart(annealer: Annealer, { part, temperature, until }: PartJob, clock: Clock): AnnealedPart {
  const before = annealer.steps;
  annealer.solution.loadPart(part);
  while (now() < until && !clock.expired) annealer.anneal(temperature, false);
  return { columns: annealer.solution.toColumns(), steps: annealer.steps - before };
}

/** The leader's side: for the rest of the time, it cuts the plan afresh each round, deals the parts out and merges them. */
export function shareAnnealing(
  annealer: Annealer,
  formulation: Formulation,
  exchange: Exchange,
  clock: Clock,
  seed: number,
): void {
  const { solution, cooling } = annealer;
  const random = createRandom(seed);
  const milliseconds = Math.min(
    ROUND.milliseconds + ROUND.perTask * solution.tasks.length,
    (1000 * clock.secondsLeft) / ROUND.fewest,
  );
  for (let steps = 0; !clock.expired; ) {
    const count = Math.min(
      1 + exchange.partnerCount,
      Math.max(2, Math.floor(solution.driven.size / MIN_ROUTES_A_PART)),
    );
    const terms = { temperature: annealer.legCost * cooling.advance(steps), until: now() + milliseconds };
    const [own, ...others] = decompose(solution, count, random).map((part) => ({ part, ...terms }));
    exchange.deal(others);
    const parts = [annealPart(annealer, own, clock), ...exchange.awaitParts(others.length, clock, GRACE_MILLISECONDS)];
    if (parts.length < count) return;
    steps = parts.reduce((sum, part) => sum + part.steps, 0);
    solution.load(
      toSolution(
        formulation,
        parts.flatMap(({ columns }) => columns),
      ),
    );
    annealer.keepIfBest();
    exchange.offer(annealer.best);
    exchange.trade();
  }
}
