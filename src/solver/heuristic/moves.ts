import type { Random } from '../documents/random.ts';
import type { ServiceOption } from '../model/stops.ts';
import { growRoute } from './construct.ts';
import { Neighbours } from './neighbours.ts';
import { Reassigner } from './reassign.ts';
import { Reconnector } from './reconnect.ts';
import { Inserter } from './recreate.ts';
import { StringRemoval } from './ruin.ts';
import { stopsAfterDepot, UNROUTED, type WorkingSolution } from './working-solution.ts';

/** The share of steps that begin with each change. Under windows, routes meet in time far more seldom than in space. */
const SHARES = { reconnect: { free: 0.2, timed: 0.6 }, split: 0.005, bid: 0.1, refit: 0.5 };
/** The same for changes of vehicle. An offer's worth depends far more on who gets it than a tariff does. */
const VEHICLE_SHARES = {
  byTariff: { shake: 0.02, open: 0.01, reassign: 0.04 },
  otherwise: { shake: 0.1, open: 0.1, reassign: 1 },
};
/** The share of steps that serve optional tasks at any cost, and of those that do so at up to `most` times their worth. */
const EAGERNESS = { unlimited: 0.1, limited: 0.3, most: 3 };
/** A trial takes so many steps for each stop that it has moved, from this share of the temperature down. Most open a route. */
const TRIAL = { stepsPerStop: 10, heat: 0.5, openingShare: 0.85 };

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
    this.neighbours = new Neighbours(solution.formulation);
    this.removal = new StringRemoval(solution, this.neighbours, random);
    this.inserter = new Inserter(solution, this.neighbours, random);
    this.reconnector = new Reconnector(solution, this.neighbours, this.inserter, random);
    this.reassigner = hasChoice ? new Reassigner(solution, this.neighbours, this.inserter.costs, random) : undefined;
    this.costsRise = costs.tariffs !== undefined && penalties === undefined;
  }

  /** One step, near `seed` if that is not -1. It is kept or undone by the rule of Metropolis; true if that changed the cost. */
  step(temperature: number, seed: number): boolean {
    const { solution, random, inserter, reassigner } = this;
    const { sizes } = inserter;
    const shares = this.costsRise ? VEHICLE_SHARES.byTariff : VEHICLE_SHARES.otherwise;
    const maxLoss = this.drawMaxLoss(temperature);
    const loose: number[] = [];
    this.ruin(seed, loose);
    const isRefitted = sizes.exist && random() < SHARES.refit;
    if (isRefitted) sizes.refit();
    else if (random() < shares.shake) reassigner?.shake();
    // A route may pay only once it has several tasks, so now and then one gets a route whatever it costs.
    const opener = random() < shares.open ? loose[Math.floor(random() * loose.length)] : undefined;
    if (opener !== undefined && solution.slotOf[opener] === UNROUTED) inserter.openFor(opener);
    const reassigns = reassigner !== undefined && random() < shares.reassign;
    const mayRecover = !this.costsRise || reassigns || (sizes.exist && !isRefitted);
    inserter.recreate(loose, this.drawEagerness(), mayRecover ? Infinity : maxLoss);
    if (sizes.exist) sizes.refit();
    if (reassigns) reassigner.improve();
    this.reorder();

    const { change } = solution;
    if (change <= maxLoss) solution.commit();
    else solution.undo();
    return change <= maxLoss && change !== 0;
  }

  /**
   * Opens or closes a route whatever that costs, lets some steps round it mend the damage, and judges them all as one.
   * Gives the number of steps, the change itself counting as a few.
   */
  trial(temperature: number): number {
    const { solution, random } = this;
    const seeds: number[] = [];
    solution.beginTrial();
    if (solution.unrouted.size > 0 && random() < TRIAL.openingShare) this.openRoute(seeds);
    else this.closeRoute(seeds);
    solution.commit();
    const steps = TRIAL.stepsPerStop * seeds.length;
    for (let step = 0; step < steps; step++) {
      this.step(TRIAL.heat * temperature * (1 - step / steps), seeds[Math.floor(random() * seeds.length)]);
    }
    solution.endTrial(this.drawMaxLoss(temperature));
    return steps + 5;
  }

  private drawMaxLoss(temperature: number): number {
    return -temperature * Math.log(1 - this.random());
  }

  /** Removes strings round the seed, or else round a forced bid, a new seam or a random stop. */
  private ruin(seed: number, loose: number[]): void {
    const { random, reconnector } = this;
    const { stops, hasDeadlines } = this.solution.network;
    const hasBids = stops.firstLoad > stops.customerCount;
    const bid = seed < 0 && hasBids && random() < SHARES.bid ? this.freeBid(loose) : undefined;
    let centre = bid ? bid.stops[Math.floor(random() * bid.stops.length)] : seed;
    if (centre < 0 && random() < (hasDeadlines ? SHARES.reconnect.timed : SHARES.reconnect.free))
      centre = reconnector.reconnect();
    else if (centre < 0 && random() < SHARES.split) centre = reconnector.split();
    this.removal.ruin(centre < 0 ? this.removal.drawSeed() : centre, loose);
    if (bid) this.inserter.force(bid);
  }

  private openRoute(seeds: number[]): void {
    const { solution, random, inserter } = this;
    if (solution.free.size === 0) return;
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
    inserter.maxRoutes = solution.driven.size;
    inserter.recreate(seeds, 1, Infinity);
    inserter.maxRoutes = Infinity;
    inserter.recreate(seeds, 1, Infinity);
  }

  /** Optional tasks far from a route pay only together, so some steps serve them at a loss and are judged whole. */
  private drawEagerness(): number {
    const draw = this.random();
    if (draw < EAGERNESS.unlimited) return Infinity;
    return draw < EAGERNESS.unlimited + EAGERNESS.limited ? 1 + (EAGERNESS.most - 1) * this.random() : 1;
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
      if (slot === UNROUTED) {
        if (solution.isDriving(item) && !this.freeDriver(item, loose)) return undefined;
        continue;
      }
      const at = 1 + solution.routes[slot].slice().findIndex((stop) => itemsAt[stop].includes(item));
      solution.remove(slot, at, at + 1, 0, 0, loose);
    }
    return option;
  }

  /** Empties the route that keeps a bidder from winning. False if it is in another thread's part. */
  private freeDriver(item: number, loose: number[]): boolean {
    const { solution } = this;
    const slot = solution.driven.items.find((at) => solution.routes[at].type === solution.network.typeOfItem[item]);
    if (slot !== undefined) solution.removeAll(slot, loose);
    return slot !== undefined;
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
