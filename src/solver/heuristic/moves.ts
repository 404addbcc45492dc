import type { Random } from '../documents/random.ts';
import type { ServiceOption } from '../model/stops.ts';
import { growRoute } from './construct.ts';
import { Neighbours } from './neighbours.ts';
import { Reassigner } from './reassign.ts';
import { Reconnector } from './reconnect.ts';
import { Inserter } from './recreate.ts';
import { StringRemoval } from './ruin.ts';
import { T } from './tune.ts';
import { stopsAfterDepot, UNROUTED, type WorkingSolution } from './working-solution.ts';

const RECONNECT_SHARE = { free: T('REC', 0.2), timed: T('RECT', 0.6) };
const SPLIT_SHARE = T('SPL', 0.005);
const RETYPE = T('RETYPE', 0.6);
const BID_SHARE = 0.1;
const SHAKE_SHARE = T('SHAKE', 0.02);
const REASSIGN_SHARE = T('REAS', 0.04);
const OPEN_SHARE = T('OPEN', 0.01);
const EAGER_SHARE = T('EAGER', 0.4);
const EAGERNESS = T('EAGERNESS', 2);
const REFIT_SHARE = T('REFIT', 0.5);
const TRIAL_STEPS = T('TSTEPS', 10);
const TRIAL_HEAT = T('THEAT', 0.5);

/** The steps of the search: ruin and recreate, each perhaps after a change that strings could not make. */
export class Moves {
  readonly neighbours: Neighbours;
  readonly removal: StringRemoval;
  readonly inserter: Inserter;
  private readonly solution: WorkingSolution;
  private readonly reassigner: Reassigner | undefined;
  private readonly reconnector: Reconnector;
  private readonly random: Random;
  /** Whether serving a task never lowers a route's cost by much, so that a step can be given up half way. */
  private readonly costsRise: boolean;

  constructor(solution: WorkingSolution, random: Random) {
    const { network, costs, penalties } = solution.formulation;
    const hasChoice = network.hasChoiceOfVehicle || network.types.some(({ maxLoads }) => maxLoads > 1);
    this.solution = solution;
    this.random = random;
    this.neighbours = new Neighbours(network);
    this.removal = new StringRemoval(solution, this.neighbours, random);
    this.inserter = new Inserter(solution, this.neighbours, random);
    this.reconnector = new Reconnector(solution, this.neighbours, this.inserter, random);
    this.reassigner = hasChoice ? new Reassigner(solution, this.neighbours, this.inserter.costs, random) : undefined;
    this.costsRise = costs.tariffs !== undefined && penalties === undefined;
  }

  /** One step, near `seed` if that is not -1. It is kept or undone by the rule of Metropolis; true if that changed the cost. */
  step(temperature: number, seed: number): boolean {
    const { solution, random, inserter, reassigner, costsRise } = this;
    const maxLoss = -temperature * Math.log(1 - random());
    const loose: number[] = [];
    const bid =
      seed < 0 && solution.network.stops.firstLoad > solution.network.stops.customerCount && random() < BID_SHARE
        ? this.freeBid(loose)
        : undefined;
    let centre = bid ? bid.stops[Math.floor(random() * bid.stops.length)] : seed;
    if (centre < 0 && random() < RECONNECT_SHARE[solution.network.hasDeadlines ? 'timed' : 'free']) centre = this.reconnector.reconnect();
    else if (centre < 0 && random() < SPLIT_SHARE) centre = this.reconnector.split();
    this.removal.ruin(centre < 0 ? this.removal.drawSeed() : centre, loose);
    if (bid) inserter.force(bid);
    const isRefitted = inserter.sizes.exist && random() < REFIT_SHARE;
    if (isRefitted) inserter.sizes.refit();
    else if (random() < (costsRise ? SHAKE_SHARE : 0.1)) reassigner?.shake();
    // A route may pay only once it has several tasks, so now and then one gets a route whatever it costs.
    const opener = random() < (costsRise ? OPEN_SHARE : 0.1) ? loose[Math.floor(random() * loose.length)] : undefined;
    if (opener !== undefined && solution.slotOf[opener] === UNROUTED) inserter.openFor(opener);
    const reassigns = reassigner !== undefined && (!costsRise || random() < REASSIGN_SHARE);
    const mayRecover = !costsRise || reassigns || (inserter.sizes.exist && !isRefitted);
    inserter.recreate(loose, this.drawEagerness(), mayRecover ? Infinity : maxLoss);
    if (inserter.sizes.exist) inserter.sizes.refit();
    if (reassigns) reassigner.improve();
    this.reorder();

    const { change } = solution;
    if (change <= maxLoss) solution.commit();
    else solution.undo();
    return change <= maxLoss && change !== 0;
  }

  /**
   * Opens, closes or resizes a route whatever that costs, lets some steps round it mend the damage, and judges them all
   * as one. Gives the number of steps.
   */
  trial(temperature: number): number {
    const { solution, random } = this;
    const seeds: number[] = [];
    solution.beginTrial();
    const kind = random();
    if (kind < 0.85 && solution.unrouted.size > 0) this.openRoute(seeds);
    else this.closeRoute(seeds);
    solution.commit();
    const steps = TRIAL_STEPS * seeds.length;
    for (let step = 0; step < steps; step++)
      this.step(TRIAL_HEAT * temperature * (1 - step / steps), seeds[Math.floor(random() * seeds.length)]);
    const c = solution.trialChange;
    const kept = solution.endTrial(-temperature * Math.log(1 - random()));
    if (process.env.TLOG)
      console.error(
        kind < 0.85 && solution.unrouted.size > 0 ? 'open' : 'close',
        seeds.length,
        c.toFixed(0),
        kept,
        solution.driven.size,
        temperature.toFixed(2),
      );
    return steps + 5;
  }

  private openRoute(seeds: number[]): void {
    const { solution, random, inserter } = this;
    if (solution.free.size === 0 || solution.unrouted.size === 0) return;
    const seed = solution.unrouted.draw(random);
    const slot = inserter.openFor(seed, random() < 0.5 ? solution.free.draw(random) : undefined);
    if (slot === UNROUTED) return;
    growRoute(solution, this.neighbours, inserter, seed);
    seeds.push(...stopsAfterDepot(solution.routes[slot]));
  }

  private closeRoute(seeds: number[]): void {
    const { solution, random, inserter } = this;
    if (solution.driven.size === 0) return;
    const [one, other] = [solution.driven.draw(random), solution.driven.draw(random)];
    solution.removeAll(solution.routes[one].size < solution.routes[other].size ? one : other, seeds);
    if (random() < RETYPE) inserter.openFor(seeds[Math.floor(random() * seeds.length)], solution.free.draw(random));
    inserter.maxRoutes = solution.driven.size;
    inserter.recreate(seeds, 1, Infinity);
    inserter.maxRoutes = Infinity;
    inserter.recreate(seeds, 1, Infinity);
  }

  /** Optional tasks far from a route pay only together, so some steps serve them at a loss and are judged whole. */
  private drawEagerness(): number {
    const draw = this.random();
    if (draw < 0.1) return Infinity;
    return draw < EAGER_SHARE ? 1 + EAGERNESS * this.random() : 1;
  }

  /**
   * Draws a bid, and frees its tasks and its bidder so that it can be placed whatever it costs. Greedy insertion alone
   * seldom finds all the tasks of a bid loose at once.
   */
  private freeBid(loose: number[]): ServiceOption | undefined {
    const { solution, random } = this;
    const { options, itemsAt } = solution.network.stops;
    const choices = options[solution.tasks[Math.floor(random() * solution.tasks.length)]];
    if (choices.length === 1) return undefined;
    const option = choices[1 + Math.floor(random() * (choices.length - 1))];
    if (option.items.some((item) => solution.slotOf[item] < UNROUTED)) return undefined;
    for (const item of option.items) {
      const slot = solution.slotOf[item];
      if (slot === UNROUTED) continue;
      const at = 1 + solution.routes[slot].slice().findIndex((stop) => itemsAt[stop].includes(item));
      solution.remove(slot, at, at + 1, 0, 0, loose);
    }
    return option;
  }

  private reorder(): void {
    const { solution } = this;
    const { penalties } = solution.formulation;
    if (!penalties?.reorder) return;
    for (const slot of solution.step.slots.items) {
      const route = solution.routes[slot];
      const better = route.size > 2 && penalties.reorder(solution.vehicleOf(route), stopsAfterDepot(route));
      if (better) solution.replace(slot, route.type, [route.stops[1], ...better]);
    }
  }
}
