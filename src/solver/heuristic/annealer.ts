import { createRandom } from '../documents/random.ts';
import type { Clock } from '../formulation/clock.ts';
import { isBetter, type Solution } from '../formulation/column.ts';
import type { Formulation } from '../formulation/formulation.ts';
import { construct } from './construct.ts';
import { Cooling, typicalLegCost } from './cooling.ts';
import { FleetMinimiser } from './fleet-minimisation.ts';
import { Moves } from './moves.ts';
import { WorkingSolution } from './working-solution.ts';

export const STEPS_PER_SLICE = 64;
/** Under a penalty evaluator a route counts only once it is realised, which can take longer than making it. */
const PENALISED_CONSTRUCTION_SHARE = 0.3;
/** The most of a run that fleet minimisation may take. */
const MINIMISING_SHARE = 0.5;
/** With more required tasks missing than this, fleet minimisation will not fit them all, and annealing does more good. */
const MAX_ABSENT_TASKS = 50;
const MAX_MINIMISING_STEPS = 100_000;
/** Steps that are on trial, for each that is not. */
const TRIAL_SHARE = 0.35;
/** A route less is worth this many times its share of the plan's cost, as a share of a run. */
const EFFORT_PER_SAVING = 5;

/** The heuristic: ruin and recreate under simulated annealing, in slices, so that its thread can do other work too. */
export class Annealer {
  readonly cooling: Cooling;
  readonly solution: WorkingSolution;
  /** What one leg of a route typically costs: the unit of temperature. */
  legCost = 0;
  steps = 0;
  private readonly moves: Moves;
  private readonly clock: Clock;
  private readonly minimiser: FleetMinimiser;
  private readonly makesTrials: boolean;
  private record: Solution;
  private trialSteps = 0;
  private minimisingSteps = 0;
  /** When the clock has a say, fleet minimisation ends with this many seconds left, so that annealing gets its turn. */
  private minimisingEnd = 0;
  /** The last plan in which fleet minimisation had fitted every task. */
  private fitted: Solution;

  constructor(formulation: Formulation, start: Solution, seed: number, clock: Clock) {
    const { network, costs, penalties, hasFixedCosts, leaveCosts, penalty } = formulation;
    const random = createRandom(seed);
    const hasOptional = leaveCosts.subarray(0, network.tasks.count).some((cost) => cost !== penalty);
    this.clock = clock;
    this.cooling = new Cooling(formulation, clock);
    this.solution = new WorkingSolution(formulation);
    this.moves = new Moves(this.solution, random);
    this.minimiser = new FleetMinimiser(this.solution, this.moves, random);
    this.makesTrials =
      costs.tariffs !== undefined && !penalties && (hasOptional || (hasFixedCosts && this.moves.inserter.sizes.exist));
    this.fitted = this.record = start;
    this.solution.load(start);
  }

  get best(): Solution {
    return this.record;
  }

  get isMinimising(): boolean {
    return this.minimisingSteps > 0;
  }

  /** Completes the start to a first plan. False if time ran out before each task was tried. */
  construct(): boolean {
    const clock = this.solution.formulation.penalties ? this.clock.share(PENALISED_CONSTRUCTION_SHARE) : this.clock;
    const isWhole = construct(this.solution, this.moves.neighbours, this.moves.inserter, clock);
    this.adopt(this.solution.toSolution());
    this.retune();
    this.legCost = typicalLegCost(this.solution);
    this.planMinimising(false);
    return isWhole;
  }

  /** Takes a plan found elsewhere. If it is the best so far, the next run starts from it. */
  adopt(solution: Solution): void {
    if (isBetter(solution, this.record)) this.record = solution;
  }

  /** Spends all the time on one run. Without `minimises`, only missing tasks are a reason to minimise the fleet. */
  runOnce(heat: number, minimises: boolean): void {
    this.cooling.runOnce(heat);
    this.planMinimising(minimises);
  }

  /** Works for about a millisecond. */
  advance(): void {
    const { cooling, solution } = this;
    if (cooling.runEnded) this.restart();
    if (this.isMinimising) {
      this.minimise();
      return;
    }
    // Copying out a large plan costs more than a step, so it waits for the end of the slice.
    const isWatchful = solution.slotOf.length <= 300 || solution.formulation.penalties !== undefined;
    this.anneal(this.legCost * cooling.advance(STEPS_PER_SLICE), isWatchful);
    this.keepIfBest();
    if (solution.formulation.penalties) this.retune();
  }

  /** One slice of steps at a temperature. With `isWatchful`, it looks for a new best plan after each. */
  anneal(temperature: number, isWatchful: boolean): void {
    const { moves } = this;
    if (this.solution.tasks.length === 0) return;
    for (let step = 0; step < STEPS_PER_SLICE; step++) if (moves.step(temperature, -1) && isWatchful) this.keepIfBest();
    this.steps += STEPS_PER_SLICE;
    if (this.makesTrials && this.trialSteps < TRIAL_SHARE * this.steps) {
      this.keepIfBest();
      this.trialSteps += moves.trial(temperature);
    }
  }

  keepIfBest(): void {
    const { solution, record } = this;
    const { penalties, network } = solution.formulation;
    const { cost } = solution;
    if (solution.tasks.length < network.tasks.count) return;
    const isPromising = penalties
      ? penalties.isPromising(solution.activeRoutes, cost, record)
      : cost < record.cost - 1e-10 * (1 + Math.abs(cost));
    if (!isPromising) return;
    solution.reassess();
    this.adopt(solution.toSolution());
  }

  private retune(): void {
    const { solution } = this;
    solution.formulation.penalties?.retune?.(solution.activeRoutes, solution.cost, this.record);
    solution.reassess();
  }

  private restart(): void {
    this.cooling.nextRun(this.record);
    this.resume(this.record);
    this.planMinimising(true);
  }

  private resume(solution: Solution): void {
    this.solution.load(solution);
    this.legCost = typicalLegCost(this.solution);
  }

  /** A run starts by minimising the fleet where required tasks are missing or, with `saves`, where a route less would pay. */
  private planMinimising(saves: boolean): void {
    const { missing } = this.solution;
    const share =
      missing > 0 ? MINIMISING_SHARE * Number(missing <= MAX_ABSENT_TASKS) : Number(saves) * this.shareForRouteLess();
    const steps = this.cooling.isFinal && share > 0 ? Infinity : share * this.cooling.runSteps;
    this.minimisingSteps = Math.min(steps, MAX_MINIMISING_STEPS);
    this.minimisingEnd = (1 - share) * this.clock.secondsLeft;
    this.fitted = this.record;
    if (this.isMinimising) this.minimiser.begin();
  }

  /** The share of a run that a route less is worth, by the share of the plan's cost that it would save. */
  private shareForRouteLess(): number {
    const { formulation, driven, routes, realCost } = this.solution;
    const { tariffs } = formulation.costs;
    if (!tariffs || driven.size < 2 || !this.minimiser.hasRoomToSpare) return 0;
    const fixed = driven.items.reduce((sum, slot) => sum + (tariffs[routes[slot].type]?.fixed ?? 0), 0) / driven.size;
    return fixed > 0 ? Math.min(MINIMISING_SHARE, (EFFORT_PER_SAVING * fixed) / Math.max(fixed, realCost)) : 0;
  }

  /** Takes a route away each time all wanted tasks fit. The run then goes on from the last plan in which they did. */
  private minimise(): void {
    const { solution, minimiser } = this;
    for (let step = 0; step < STEPS_PER_SLICE && this.minimisingSteps-- > 0; step++) {
      minimiser.step();
      if (minimiser.absent.length > 0) continue;
      this.fitted = solution.toSolution();
      this.adopt(this.fitted);
      if (this.shareForRouteLess() > 0) minimiser.dissolveRoute();
      else this.minimisingSteps = 0;
    }
    if ((this.cooling.paced || this.cooling.isFinal) && this.clock.secondsLeft < this.minimisingEnd)
      this.minimisingSteps = 0;
    if (this.isMinimising) return;
    // Fewer required tasks may be missing than before, even if not all fit.
    if (solution.cost < this.fitted.cost) this.fitted = solution.toSolution();
    this.adopt(this.fitted);
    this.resume(this.fitted);
    this.cooling.resume();
  }
}
