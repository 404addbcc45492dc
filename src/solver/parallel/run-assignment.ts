import { createRandom } from '../documents/random.ts';
import { Pool } from '../exact/pool.ts';
import { Clock, now, TimeUp } from '../formulation/clock.ts';
import type { Formulation } from '../formulation/formulation.ts';
import { Annealer } from '../heuristic/annealer.ts';
import { variantOf } from '../models/models.ts';
import { Borrower } from './borrower.ts';
import { doze, Exchange } from './exchange.ts';
import { type Assignment, MAX_SMALL_TASKS, type Progress } from './messages.ts';
import { isWithin, searchExactly } from './search-exactly.ts';
import { annealPart, isWorthSharing, shareAnnealing } from './shared-annealing.ts';
import { SharedPricer } from './shared-pricer.ts';

/** On a single thread, the heuristic gets a slice of about a millisecond for this much exact work. */
const WORK_PER_SLICE = 150_000;
/** Under a penalty evaluator, the heuristic makes this many runs before the exact search starts. */
const PENALISED_RUNS = 3;
/** Between looks at its mail, a thread anneals for one slice, which takes longer than this. */
const SLICE_MILLISECONDS = 0.2;
/**
 * Above so many tasks, and with less than these seconds for each pair of them, the exact search seldom gets to a useful
 * bound. It then has this share of the time to come within this gap, or else hands its thread to the heuristic.
 */
const PROBATION = { tasks: 150, secondsPerPair: 1 / 3000, share: 0.08, gap: 0.15 };
/** After exploring the tree, a thread gives the heuristic this share of that time. */
const HEURISTIC_SHARE = 0.1;

/** The other threads give the heuristic this long before they offer to price, since a good plan speeds up all else. */
function heuristicMilliseconds(taskCount: number): number {
  return 300 + 50 * Math.max(0, taskCount - 50);
}

/** What one thread works with. */
interface Desk {
  assignment: Assignment;
  formulation: Formulation;
  exchange: Exchange;
  clock: Clock;
}

export async function runAssignment(assignment: Assignment, report: (progress: Progress) => void): Promise<void> {
  const { instance, start, peers, variant } = assignment;
  const formulation = variantOf(instance.source.model, variant).formulate(instance);
  const clock = new Clock(assignment.deadline, assignment.stopFlag);
  const exchange = new Exchange(start, peers, report);
  const release = await formulation.load?.(clock);
  try {
    await work({ assignment, formulation, exchange, clock }, report);
  } catch (error) {
    if (!(error instanceof TimeUp)) throw error;
  } finally {
    release?.();
  }
  exchange.flush();
}

async function work(desk: Desk, report: (progress: Progress) => void): Promise<void> {
  const { assignment, formulation, exchange, clock } = desk;
  const { instance, start, seed, thread, variant, stage } = assignment;
  const { listRoutes } = variantOf(instance.source.model, variant);
  if (listRoutes) {
    report({ isSearched: true });
    const pool = new Pool(listRoutes(formulation, createRandom(seed), clock));
    await searchExactly(formulation, pool, exchange, clock, assignment.gap, () => {});
    return;
  }
  const annealer = new Annealer(formulation, start, seed + thread * 2 ** 32, clock);
  const isSearched = annealer.construct();
  exchange.offer(annealer.best);
  exchange.flush();
  report({ isSearched });
  if (stage === 'first-plan') return;
  if (stage) annealer.runOnce(stage.heat, stage.squeezes);
  if (thread === 0) await lead(desk, annealer);
  else await assist(desk, annealer);
}

function anneal({ exchange }: Desk, annealer: Annealer): void {
  annealer.adopt(exchange.best);
  annealer.advance();
  exchange.offer(annealer.best);
  exchange.trade();
}

async function lead(desk: Desk, annealer: Annealer): Promise<void> {
  const { assignment, formulation, exchange, clock } = desk;
  const { cooling } = annealer;
  const budgeted = formulation.budget !== undefined;
  // A plan that is never late is optimal at once, but may still be made cheaper.
  const isDone = (): boolean =>
    clock.expired ||
    (isWithin(formulation, exchange, assignment.gap) && !(budgeted && cooling.runsDone < PENALISED_RUNS));
  const pricer = assignment.exact ? formulation.createPricer() : undefined;
  if (pricer || (assignment.exact && formulation.prove)) {
    const alone = assignment.peers.length === 0;
    // On a small problem the first dive finds a good plan sooner than the heuristic would.
    const large = formulation.network.tasks.count > MAX_SMALL_TASKS;
    if (formulation.penalties) exchange.bound = formulation.minCost;
    // Where the exact search starts from a relaxation, it finds no plans of its own.
    const runsFirst = formulation.penalties ? PENALISED_RUNS : 2 * Number(alone && large);
    while (cooling.runsDone < runsFirst && !isDone()) anneal(desk, annealer);
    const exactClock = isOnProbation(desk) ? clock.share(PROBATION.share) : clock;
    let [slices, lastWork] = [0, 0];
    const takeTurns = (work: number): void => {
      if (isWithin(formulation, exchange, PROBATION.gap)) exactClock.deadline = clock.deadline;
      // A proof in stages counts its work afresh in each.
      slices += Math.max(0, work - lastWork) / WORK_PER_SLICE;
      lastWork = work;
      for (; alone && slices > 0 && !clock.expired; slices--) anneal(desk, annealer);
    };
    // With one kind of vehicle, a round of pricing has no parts to share.
    const shared = pricer && formulation.network.hasChoiceOfVehicle ? new SharedPricer(pricer, exchange) : pricer;
    const isOver = await searchExactly(formulation, shared, exchange, exactClock, assignment.gap, takeTurns);
    if (isOver && (clock.expired || !exactClock.expired)) return;
  }
  cooling.paced = true;
  while (!cooling.settled && !isDone()) {
    if (exchange.partnerCount === 0 || !isWorthSharing(annealer)) anneal(desk, annealer);
    else return shareAnnealing(annealer, formulation, exchange, clock, assignment.seed);
  }
}

function isOnProbation({ formulation: { network, costs }, clock }: Desk): boolean {
  const { count } = network.tasks;
  return (
    costs.tariffs !== undefined && count > PROBATION.tasks && clock.secondsLeft < PROBATION.secondsPerPair * count ** 2
  );
}

/** Races the leader on the whole plan for a while. Once the leader deals out parts of it, it anneals those to the end. */
function annealFor(desk: Desk, annealer: Annealer, milliseconds: number): void {
  const { exchange, clock } = desk;
  let isRacing = true;
  for (const until = now() + milliseconds; !clock.expired && !(isRacing && now() >= until); ) {
    const job = exchange.takeJob();
    isRacing &&= job === undefined;
    if (job) exchange.handIn(annealPart(annealer, job, clock));
    else if (isRacing) anneal(desk, annealer);
    else doze();
  }
}

/** Runs the heuristic, and in between takes a share of the leader's pricing or of its tree. */
async function assist(desk: Desk, annealer: Annealer): Promise<void> {
  const { assignment, formulation, exchange, clock } = desk;
  annealer.cooling.paced = true;
  annealer.cooling.feedsExactSearch = assignment.exact && !isOnProbation(desk);
  exchange.offerToAnneal();
  annealFor(desk, annealer, heuristicMilliseconds(formulation.network.tasks.count));
  const pricer = assignment.exact && !clock.expired ? formulation.createPricer() : undefined;
  if (!pricer) return annealFor(desk, annealer, Infinity);
  const borrower = new Borrower(formulation, pricer, exchange, clock);
  exchange.volunteer();
  try {
    while (!clock.expired) {
      const [order, loan] = [exchange.takeOrder(), exchange.takeLoan()];
      if (order) {
        const before = pricer.work;
        const result = pricer.price({ ...order, clock }, order.effort);
        exchange.deliver({ ...result, work: pricer.work - before }, order);
      }
      if (loan) {
        const began = now();
        if (!(await borrower.explore(loan))) return annealFor(desk, annealer, Infinity);
        annealFor(desk, annealer, HEURISTIC_SHARE * (now() - began));
        exchange.volunteer();
      }
      if (!order && !loan) annealFor(desk, annealer, SLICE_MILLISECONDS);
    }
  } finally {
    borrower.dispose();
  }
}
