import type { Random } from '../documents/random.ts';
import type { Network } from '../model/network.ts';
import { type ServiceOption, shareOf } from '../model/stops.ts';
import { NO_DEPOT } from '../model/vehicle-types.ts';
import { Placement } from '../route/placement.ts';
import { InsertionCosts } from './insertion-costs.ts';
import type { Neighbours } from './neighbours.ts';
import { VehicleSizes } from './vehicle-sizes.ts';
import { UNROUTED, type WorkingSolution } from './working-solution.ts';

/** With more routes than this, a task is tried only in those of its neighbours and those just changed. */
const MAX_SCANNED_ROUTES = 8;
/** Where windows or skills keep a task off the nearest routes, it has to look further. */
const NEIGHBOURS_TRIED = { free: 12, timed: 20, restricted: 40 };
/** The share of insertions that also try one route drawn from all. */
const FAR_ROUTE_SHARE = 0.2;
const TYPES_TRIED = 4;
/** Looking a fleet's types up is quick, so up to this many are all tried. */
const MAX_SCANNED_TYPES = 12;
const MAX_DISCOUNTED_TYPES = 64;
/** Of a task's many bids, about this many are tried at a time. */
const BIDS_TRIED = 8;
/** Where constant-time checks miss some placements, this share of insertions tries them all on routes this short. */
const EXHAUSTIVE = { share: 0.03, maxStops: 9, maxTasks: 30 };
/** The share of insertions that may split a trip with a new load. */
const SPLITTING_SHARE = 0.05;
/** The share of steps in which the tasks that fewest vehicles may carry go first, before others fill those vehicles. */
const SCARCE_FIRST_SHARE = 0.6;
/** Where a task fits a route for less than any route of its own has cost, only this share of insertions tries new routes. */
const HOPELESS_OPENING_SHARE = 0.1;
/** How often a task is tried again after an estimate has proved wrong. */
const RETRIES = 2;

/** Greedy insertion: puts each task where it adds least, or leaves it if that is cheaper. */
export class Inserter {
  readonly costs: InsertionCosts;
  readonly sizes: VehicleSizes;
  /** No route is started while there are this many, and under any such limit none is given a larger vehicle. */
  maxRoutes = Infinity;
  /** The share of its cost that a new route under a tariff counts for. */
  openingShare = 1;
  private readonly solution: WorkingSolution;
  private readonly network: Network;
  private readonly neighbours: Neighbours;
  private readonly random: Random;
  private readonly breadth: number;
  private readonly fixedCostTypes: number[];
  private readonly sortKeys: Float64Array;
  private readonly remoteness: Float64Array;
  /** For each task: the vehicles with its skills, and the least that a route of its own has cost so far, or NaN. */
  private readonly skilled: Float64Array;
  private readonly cheapestAlone: Float64Array;
  /** The search in which each slot was last tried, or barred from. */
  private readonly triedIn: number[] = [];
  private searches = 0;
  private bestCost = 0.5;
  /** UNROUTED for a new route. */
  private bestSlot = UNROUTED;
  private bestType = 0;
  private bestDepot = 0;
  private bestOption: ServiceOption | undefined = undefined;
  private readonly bestPlacement = new Placement();
  /** The part of the cost of the option being tried that counts. */
  private share = 0.5;
  private isExhaustive = false;
  private readonly barred: number[] = [];

  constructor(solution: WorkingSolution, neighbours: Neighbours, random: Random) {
    const { tasks, travel, depots } = solution.network;
    this.solution = solution;
    this.network = solution.network;
    this.neighbours = neighbours;
    this.random = random;
    this.costs = new InsertionCosts(solution.formulation, random);
    this.sizes = new VehicleSizes(solution);
    const { hasRestrictions, hasDeadlines } = solution.network;
    this.breadth = NEIGHBOURS_TRIED[hasRestrictions ? 'restricted' : hasDeadlines ? 'timed' : 'free'];
    const { tariffs = [] } = solution.formulation.costs;
    this.fixedCostTypes = tariffs.flatMap((tariff, type) => (tariff?.fixed ? type : [])).slice(0, MAX_DISCOUNTED_TYPES);
    this.sortKeys = new Float64Array(tasks.count);
    this.skilled = solution.network.skilledVehicles();
    this.cheapestAlone = new Float64Array(tasks.count).fill(Number.NaN);
    this.remoteness = Float64Array.from(tasks.place, (place, task) => {
      const stocking = tasks.depots[task]?.map((depot) => depots[depot]) ?? depots;
      return stocking.reduce((least, depot) => Math.min(least, travel.distance(depot.place, place)), 1e300);
    });
  }

  /** The tasks that have no route: those that fewest vehicles may carry first, and then the farthest from a depot. */
  get unroutedByDifficulty(): number[] {
    const { skilled, remoteness } = this;
    return this.solution.unrouted.items.toSorted((a, b) => skilled[a] - skilled[b] || remoteness[b] - remoteness[a]);
  }

  /**
   * Places the tasks in an order drawn at random. With `eagerness` above 1, a task is served at up to that many times
   * its cost of leaving. It gives up once the step is sure to lose more than `maxLoss`.
   */
  recreate(loose: number[], eagerness: number, maxLoss: number): void {
    const { solution } = this;
    const { leaveCosts } = solution.formulation;
    this.order(loose);
    let atStake = 0;
    for (let at = 0; at < loose.length; at++)
      if (solution.slotOf[loose[at]] === UNROUTED) atStake += leaveCosts[loose[at]];
    for (let at = 0; at < loose.length; at++) {
      const task = loose[at];
      if (solution.slotOf[task] !== UNROUTED) continue;
      if (solution.change - atStake > maxLoss) return;
      this.place(task, eagerness === Infinity ? Infinity : eagerness * leaveCosts[task]);
      atStake -= leaveCosts[task];
    }
  }

  /** Serves a task by its cheapest option, if that costs less than `worth`. */
  place(task: number, worth: number): void {
    const { solution, barred, network } = this;
    const { leaveCosts, penalty, penalties } = solution.formulation;
    const options = network.stops.options[task];
    const draw = this.random();
    this.isExhaustive =
      penalties === undefined && draw < EXHAUSTIVE.share && network.tasks.count <= EXHAUSTIVE.maxTasks;
    this.costs.insertion.splitsTrips = draw < SPLITTING_SHARE;
    do {
      this.reset(worth);
      for (let at = 0; at < options.length; at++) {
        const option = options[at];
        if (at > 0 && (!solution.isOpenTo(option) || this.random() * options.length > BIDS_TRIED)) continue;
        this.share = shareOf(option, task, leaveCosts);
        this.tryOption(option);
      }
      this.share = 1;
      if (this.bestOption === undefined && leaveCosts[task] === penalty) this.tryEveryRoute(options[0]);
    } while (!this.takeBest() && barred.push(this.bestSlot) <= RETRIES);
    if (barred.length > 0) barred.length = 0;
  }

  /** Puts an option where it adds least, whatever that costs. */
  force(option: ServiceOption): void {
    this.reset(Infinity);
    this.tryOption(option);
    this.takeBest();
  }

  /** Puts a task on one route, if that costs less than `worth`, and says whether it did. */
  placeOn(slot: number, task: number, worth: number): boolean {
    this.reset(worth);
    this.tryRoute(slot, this.network.stops.options[task][0]);
    return this.bestOption !== undefined && this.takeBest();
  }

  /** Starts a route for a task whatever that costs, of this type or else the cheapest. Gives its slot, or UNROUTED. */
  openFor(task: number, type?: number): number {
    const [option] = this.network.stops.options[task];
    this.reset(Infinity);
    if (type === undefined) this.tryFreeTypes(option, TYPES_TRIED);
    else this.tryType(type, option);
    this.takeBest();
    return this.solution.slotOf[task];
  }

  private reset(worth: number): void {
    this.bestCost = worth;
    this.bestOption = undefined;
    this.share = 1;
    while (this.triedIn.length < this.solution.routes.length) this.triedIn.push(0);
    this.startSearch();
  }

  private startSearch(): void {
    this.searches++;
    for (let at = 0; at < this.barred.length; at++) this.triedIn[this.barred[at]] = this.searches;
  }

  private tryOption(option: ServiceOption): void {
    const { solution, network } = this;
    if (network.crowd >= 0 && network.stops.kinds[option.stops[0]] === 'request') {
      this.tryType(network.crowd, option);
      return;
    }
    this.startSearch();
    if (solution.driven.size <= MAX_SCANNED_ROUTES) this.tryEveryRoute(option);
    else this.tryNearRoutes(option);
    if (solution.driven.size >= this.maxRoutes) return;
    const isHopeless =
      network.types.length > MAX_SCANNED_TYPES &&
      this.bestCost < this.openingShare * this.share * this.cheapestAlone[option.tasks[0]];
    if (isHopeless && this.random() > HOPELESS_OPENING_SHARE) return;
    this.tryFreeTypes(option, this.bestOption ? TYPES_TRIED : 3 * TYPES_TRIED);
  }

  private tryEveryRoute(option: ServiceOption): void {
    const { items } = this.solution.driven;
    for (let at = 0; at < items.length; at++) this.tryRoute(items[at], option);
  }

  private tryNearRoutes(option: ServiceOption): void {
    const { solution, triedIn, searches } = this;
    const { slotOf, step, driven } = solution;
    const { subjects, pickupOf } = this.network.stops;
    const task = option.tasks[0];
    for (let at = 0; at < step.slots.size; at++) this.tryRoute(step.slots.items[at], option);
    for (let stop = task; stop >= 0; stop = stop === task ? pickupOf[task] : -1) {
      const near = this.neighbours.stopsNear(stop);
      for (let rank = 1, left = this.breadth; rank < near.length && left > 0; rank++) {
        const slot = slotOf[subjects[near[rank]]];
        if (slot < 0) continue;
        left--;
        if (triedIn[slot] !== searches) this.tryRoute(slot, option);
      }
    }
    if (this.random() < FAR_ROUTE_SHARE) this.tryRoute(driven.draw(this.random), option);
  }

  private tryRoute(slot: number, option: ServiceOption): void {
    const route = this.solution.routes[slot];
    const { costs, sizes } = this;
    if (this.triedIn[slot] === this.searches || route.size === 0) return;
    this.triedIn[slot] = this.searches;
    if (this.network.hasRestrictions && !this.network.mayVisit(route.type, option.stops[0])) return;
    let { type } = route;
    let cost: number;
    if (route.cargo.isSingleTrip && !route.cargo.tripHolds(option.stops[0], route.cargo.capacities)) {
      type = sizes.exist && this.maxRoutes === Infinity ? sizes.cheapestFor(route, option.stops[0]) : -1;
      if (type < 0 || sizes.extraCost(route, type) >= this.bestCost) return;
      cost = costs.insertion.cheapest(route, option, this.bestCost - sizes.extraCost(route, type), type);
    } else if (this.isExhaustive && route.size <= EXHAUSTIVE.maxStops && !costs.insertion.isExactOn(route, option)) {
      cost = costs.insertion.exhaustively(route, option);
    } else cost = costs.on(route, option, this.bestCost / this.share);
    if (!(this.share * cost < this.bestCost)) return;
    this.bestCost = this.share * cost;
    this.bestOption = option;
    this.bestSlot = slot;
    this.bestType = type;
    this.bestPlacement.copy(costs.insertion.placement);
  }

  private tryFreeTypes(option: ServiceOption, tries: number): void {
    const { free } = this.solution;
    if (free.size <= tries || this.network.types.length <= MAX_SCANNED_TYPES) {
      for (let at = 0; at < free.size; at++) this.tryType(free.items[at], option);
      return;
    }
    // Among many drivers, the draws below would seldom find the few types whose opening is discounted.
    if (this.openingShare < 1) for (const type of this.fixedCostTypes) if (free.has(type)) this.tryType(type, option);
    const task = option.tasks[0];
    const owner = this.network.owners[task];
    if (owner !== -1) {
      if (free.has(owner)) this.tryType(owner, option);
      return;
    }
    const near = this.neighbours.typesNear(task);
    let left = tries;
    for (let rank = 0; rank < near.length && left > tries / 2; rank++) {
      if (!free.has(near[rank]) || this.random() < 0.2) continue;
      this.tryType(near[rank], option);
      left--;
    }
    for (; left > 0; left--) this.tryType(free.draw(this.random), option);
  }

  private tryType(type: number, option: ServiceOption): void {
    const { costs, penalties } = this.solution.formulation;
    const alone = this.costs.alone(type, option, this.bestCost / this.share);
    const task = option.tasks[0];
    // A surcharge changes over time.
    if (!penalties && type !== this.network.crowd && !(alone >= this.cheapestAlone[task]))
      this.cheapestAlone[task] = alone;
    const isDiscounted = this.openingShare < 1 && type !== this.network.crowd && costs.tariffs?.[type] !== undefined;
    const cost = (isDiscounted ? this.openingShare : 1) * this.share * alone;
    if (!(cost < this.bestCost)) return;
    this.bestCost = cost;
    this.bestOption = option;
    this.bestSlot = UNROUTED;
    this.bestType = type;
    this.bestDepot = this.costs.depot;
  }

  /** False if the best placement turns out to break a rule. */
  private takeBest(): boolean {
    const { solution, bestOption, bestType, bestDepot } = this;
    if (bestOption === undefined) return true;
    if (this.bestSlot !== UNROUTED) return solution.insert(this.bestSlot, this.bestPlacement, bestType);
    solution.open(
      bestType,
      bestDepot === NO_DEPOT ? bestOption.stops : [this.network.stops.loadAt(bestDepot), ...bestOption.stops],
    );
    return true;
  }

  /** Sorts by one of several rules, drawn at random: none, heaviest, farthest, nearest, or by their windows; perhaps after their skills. */
  order(loose: number[]): void {
    const { load, earliest, latest } = this.network.tasks;
    const { sortKeys, random, remoteness } = this;
    const rule = random() * (this.network.hasDeadlines ? 15 : 11);
    const skillWeight = this.network.hasRestrictions && random() < SCARCE_FIRST_SHARE ? 1e6 : 0;
    for (let at = 0; at < loose.length; at++) {
      const task = loose[at];
      let key = 0;
      if (rule < 4) key = -load[task];
      else if (rule < 6) key = -remoteness[task];
      else if (rule < 7) key = remoteness[task];
      else if (rule >= 13) key = Math.min(latest[task] - earliest[task], 1e12);
      else if (rule >= 11) key = rule < 12 ? Math.min(latest[task], 1e12) : -earliest[task];
      sortKeys[task] = skillWeight * this.skilled[task] + key + 1e-3 * random();
      let to = at;
      for (; to > 0 && sortKeys[loose[to - 1]] > sortKeys[task]; to--) loose[to] = loose[to - 1];
      loose[to] = task;
    }
  }
}
