// The world that `replay` dispatches: orders come in, vehicles drive and are held up, and drivers say yes or no.
import type { Plan, Route } from '../../documents/plan.ts';
import type { Location, Problem, Task } from '../../documents/problem.ts';
import { createRandom } from '../../documents/random.ts';
import { legBetween } from '../../model/leg.ts';
import { windowsOf } from '../../model/windows.ts';
import {
  deliveredIds,
  entryOf,
  type Itinerary,
  itineraryOf,
  type StopOutline,
  travelOf,
  type Vehicle,
  type Visit,
  vehicleCost,
  visitsOf,
} from '../../route/itinerary.ts';
import { ALLOWANCE, timetable } from '../../route/timetable.ts';
import { type Catalogue, catalogueOf } from '../../verifier/catalogue.ts';
import { poolTermsOf } from '../../verifier/pool-terms.ts';
import type { Carrier } from '../split.ts';
import type { Decision, DispatchPolicy, News } from './policy.ts';
import type { LiveDay, LiveRoute, Position, Progress } from './replan.ts';

export interface Chance {
  seed: number;
  /** The standard deviation of a leg's driving time, as a share of it. */
  delaySpread: number;
}

/** What happened to one task, or what was paid for one job. */
export interface Happening {
  at: number;
  carrier: Carrier;
  cost?: number;
  /** For a driver's job: the minutes that it added to their trip. */
  workMinutes?: number;
  taskId?: string;
  isOnTime?: boolean;
}

interface Job {
  id: string;
  carrier: Carrier;
  /** As it was first published. */
  route: Route;
  vehicle: Vehicle;
  /** The minutes that its driver would have driven anyway. */
  ownWay: number;
  departure: number;
  hasLeft: boolean;
  /** When an offer is answered, and whether with a yes. */
  answer?: { at: number; accepts: boolean };
  /** With the time at which it is really done at its present stop. */
  progress: Progress;
  /** When the dispatcher expects that, and when the last plan had it. */
  expectedAt: number;
  plannedAt: number;
  ahead: { stop: StopOutline; visit: Visit }[];
  aboard: Set<string>;
}

/** The minutes of a driver's direct way; 0 for the fleet and the pool. */
export function ownWayMinutes(problem: Problem, { driverId }: Route, { vehicle, origin }: Itinerary): number {
  const { destination } = vehicle;
  return driverId !== undefined && destination
    ? legBetween(travelOf(problem, vehicle), origin, destination).duration
    : 0;
}

function hashOf(text: string): number {
  let hash = 2166136261;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 16777619);
  return hash >>> 0;
}

export class SimulatedDay {
  readonly happenings: Happening[] = [];
  refusedOffers = 0;
  private readonly problem: Problem;
  private readonly catalogue: Catalogue;
  private readonly chance: Chance;
  private now: number;
  /** The orders still to come, the next last. */
  private readonly coming: Task[];
  private readonly open = new Set<string>();
  private jobs: Job[] = [];
  private jobCount = 0;
  private readonly returning: { fleetId?: string; until: number }[] = [];
  private readonly refused = new Map<string, string[]>();
  private readonly lastStops = new Map<string, Position>();
  private readonly wonBy = new Set<string | undefined>();
  private poolClaims = 0;
  private isPoolEmpty = false;
  private news = { orders: 0, refusals: 0 };

  constructor(problem: Problem, chance: Chance, start: number) {
    this.problem = problem;
    this.catalogue = catalogueOf(problem);
    this.chance = chance;
    this.now = start;
    this.coming = problem.tasks.toSorted((a, b) => (b.orderedAt ?? start) - (a.orderedAt ?? start));
  }

  /** Whether no order is to come, and nobody is at work. */
  get isQuiet(): boolean {
    return this.coming.length + this.jobs.length === 0;
  }

  get openCount(): number {
    return this.open.size;
  }

  get newsSincePlan(): Omit<News, 'now'> {
    const delays = this.jobs.map(({ carrier, expectedAt, plannedAt }) =>
      carrier === 'fleet' ? expectedAt - plannedAt : 0,
    );
    return { ...this.news, delayMinutes: Math.max(0, ...delays) };
  }

  advanceTo(now: number): void {
    this.now = now;
    while (this.coming.length > 0 && (this.coming[this.coming.length - 1].orderedAt ?? now) <= now) {
      this.open.add((this.coming.pop() as Task).id);
      this.news.orders++;
    }
    this.jobs = this.jobs.filter((job) => this.isTakenOn(job) && this.drive(job));
  }

  /** What a dispatcher knows. Without `movesRoutes`, published routes are left alone and their vehicles are taken. */
  state(movesRoutes: boolean): LiveDay {
    const { problem, now, jobs } = this;
    const live = jobs.filter(({ carrier }) => movesRoutes && carrier === 'fleet');
    const away = [
      ...this.returning.filter(({ until }) => until > now),
      ...jobs.filter((job) => !live.includes(job)).map(({ route }) => route),
    ];
    const known = new Set([...this.open, ...live.flatMap(({ ahead }) => ahead.map(({ stop }) => stop.taskId))]);
    const atWork = new Set(jobs.flatMap(({ route }) => route.driverId ?? []));
    const unanswered = new Set(jobs.flatMap(({ route, answer }) => (answer ? route.driverId : [])));
    const isFree = (driverId: string | undefined): boolean => !this.wonBy.has(driverId) && !unanswered.has(driverId);
    const supply = problem.pool?.supply;
    const supplyLeft =
      supply && 'size' in supply ? { ...supply, size: Math.max(0, supply.size - this.poolClaims) } : supply;
    return {
      now,
      problem: {
        ...problem,
        tasks: problem.tasks.filter(({ id }) => known.has(id)),
        fleet: problem.fleet?.map((type) => ({
          ...type,
          count: type.count && type.count - away.filter(({ fleetId }) => fleetId === type.id).length,
        })),
        drivers: problem.drivers
          ?.filter(({ id }) => isFree(id))
          .map((driver) => ({
            ...driver,
            excludedTaskIds: [...(driver.excludedTaskIds ?? []), ...(this.refused.get(driver.id) ?? [])],
          })),
        pool: problem.pool && supplyLeft && !this.isPoolEmpty ? { ...problem.pool, supply: supplyLeft } : undefined,
        bids: problem.bids?.filter(
          ({ kind, driverId = '' }) => kind === 'request' && isFree(driverId) && !atWork.has(driverId),
        ),
      },
      routes: live.map(
        (job): LiveRoute => ({
          id: job.id,
          fleetId: job.route.fleetId as string,
          departure: job.departure,
          progress: job.hasLeft ? { ...job.progress, at: job.expectedAt } : undefined,
          stops: job.ahead.map(({ stop }) => stop),
          aboardIds: [...job.aboard],
          pinnedIds: [],
        }),
      ),
      busyDrivers: this.lastStops,
    };
  }

  /** Carries out a decision on a plan for `planned`, which was made of this day's state. */
  publish(planned: Problem, plan: Plan, decision: Decision, { offerMinutes }: DispatchPolicy): void {
    const { now, catalogue, open } = this;
    // Windows are the customers' own, and not those that planning narrowed or widened.
    const tasks = new Map(
      planned.tasks.map((task) => {
        const { window, windows, pickup } = entryOf(catalogue.tasks, task.id);
        return [task.id, { ...task, window, windows, pickup: task.pickup && pickup }];
      }),
    );
    const lists = { ...catalogueOf(planned), tasks };
    const replanned = this.jobs.filter(({ id }) => lists.fleet.has(id));
    for (const job of replanned) {
      for (const { stop } of job.ahead.splice(0)) if (stop.taskId !== undefined) open.add(stop.taskId);
      job.plannedAt = job.expectedAt;
    }
    for (const route of decision.routes.map((i) => plan.routes[i])) {
      const itinerary = itineraryOf(lists, route);
      const stops: StopOutline[] =
        route.depotId === null ? route.stops : [{ kind: 'load', depotId: route.depotId }, ...route.stops];
      const visits = visitsOf(itinerary);
      const job = replanned.find(({ id }) => id === route.fleetId) ?? this.start(route, itinerary, offerMinutes);
      job.ahead = stops.map((stop, i) => ({ stop, visit: visits[i] }));
      if (!job.hasLeft) job.departure = itinerary.departure;
      for (const id of deliveredIds(route)) open.delete(id);
    }
    for (const { price, taskIds, driverId } of decision.bidIds.map((id) => entryOf(catalogue.bids, id))) {
      if (driverId !== undefined) this.wonBy.add(driverId);
      this.giveAway('bids', taskIds, price);
    }
    for (const id of decision.outsourcedIds)
      this.giveAway('outside-carrier', [id], entryOf(catalogue.tasks, id).fallbackCost ?? 0);
    this.news = { orders: 0, refusals: 0 };
    this.advanceTo(now);
  }

  /** The same question gets the same draw under every way of dispatching, so that they differ by no luck. */
  private draw(question: string): number {
    return createRandom(this.chance.seed * 2 ** 32 + hashOf(question))();
  }

  /** Bidders and the outside carrier are taken to be on time if they get a task before its window closes. */
  private giveAway(carrier: Carrier, taskIds: string[], cost: number): void {
    const { now: at, happenings } = this;
    happenings.push({ at, carrier, cost });
    for (const taskId of taskIds) {
      const closes = windowsOf(entryOf(this.catalogue.tasks, taskId)).at(-1)?.[1] ?? Infinity;
      happenings.push({ at, carrier, taskId, isOnTime: at <= closes });
      this.open.delete(taskId);
    }
  }

  private start(route: Route, itinerary: Itinerary, offerMinutes: number): Job {
    const { vehicle, origin: location } = itinerary;
    const { driverId, fleetId, acceptProbability = 1 } = route;
    const carrier = fleetId !== undefined ? 'fleet' : driverId !== undefined ? 'offers' : 'pool';
    const question =
      driverId === undefined
        ? `pool ${this.poolClaims}`
        : `${driverId} ${this.refused.get(driverId)?.length} ${this.lastStops.has(driverId)}`;
    const accepts =
      carrier === 'pool' ? this.claimsPoolRoute(route) : this.draw(`answer ${question}`) < acceptProbability;
    // An offer runs out when it is time to leave, and a pool route that nobody claims stands until then.
    const standing = Math.min(offerMinutes, Math.max(1, (route.departure ?? this.now) - this.now));
    const wait = accepts ? 0 : standing * (carrier === 'pool' ? 1 : this.draw(`wait ${question}`));
    const job: Job = {
      id: `route ${++this.jobCount}`,
      carrier,
      route,
      vehicle,
      ownWay: ownWayMinutes(this.problem, route, itinerary),
      departure: 0,
      hasLeft: false,
      answer: carrier === 'fleet' ? undefined : { at: this.now + wait, accepts },
      progress: { location, at: 0, loads: 0, tasks: 0, distance: 0, minutes: 0, breakIds: [] },
      expectedAt: 0,
      plannedAt: 0,
      ahead: [],
      aboard: new Set(),
    };
    this.jobs.push(job);
    return job;
  }

  /** The day has one turnout, and each pool route takes the next of those drivers. */
  private claimsPoolRoute({ distance, span = 0 }: Route): boolean {
    const { costs, lastPriority } = poolTermsOf(this.problem);
    const priority = ++this.poolClaims;
    return priority <= lastPriority && this.draw('turnout') >= costs(priority, { distance, span }).missProbability;
  }

  /** False for an offer that has just been refused. */
  private isTakenOn(job: Job): boolean {
    const { answer, route } = job;
    if (!answer || answer.at > this.now) return true;
    job.answer = undefined;
    const taskIds = deliveredIds(route);
    if (answer.accepts && route.driverId !== undefined) {
      const last = job.ahead.findLastIndex(({ visit }) => visit.location);
      const { start } = route.stops[last - Number(route.depotId !== null)];
      const { location, service } = job.ahead[last].visit;
      this.lastStops.set(route.driverId, { location: location as Location, at: start + service });
    }
    if (answer.accepts) return true;
    if (route.driverId === undefined) this.isPoolEmpty = true;
    else this.refused.set(route.driverId, [...(this.refused.get(route.driverId) ?? []), ...taskIds]);
    for (const id of taskIds) this.open.add(id);
    this.news.refusals++;
    this.refusedOffers++;
    return false;
  }

  /** Drives the job's vehicle to a place, in a time drawn from a lognormal law round the planned one. Gives the planned one. */
  private travel({ vehicle, progress }: Job, to: Location): number {
    const { distance, duration } = legBetween(travelOf(this.problem, vehicle), progress.location, to);
    const question = JSON.stringify([progress.location, to]);
    const normal =
      Math.sqrt(-2 * Math.log(1 - this.draw(question))) * Math.cos(2 * Math.PI * this.draw(`${question}'`));
    const variance = Math.log1p(this.chance.delaySpread ** 2);
    progress.at += duration * Math.exp(Math.sqrt(variance) * normal - variance / 2);
    progress.location = to;
    progress.distance += distance;
    progress.minutes += duration;
    return duration;
  }

  /** Makes the stops that the vehicle has set out for by now. False once the job is over. */
  private drive(job: Job): boolean {
    const { now } = this;
    const { progress } = job;
    if (!job.hasLeft) {
      if (job.answer || job.departure > now) return job.ahead.length > 0;
      job.hasLeft = job.ahead.length > 0;
      progress.at = job.expectedAt = job.plannedAt = job.departure;
    }
    while (progress.at <= now && job.ahead.length > 0) {
      const { stop, visit } = job.ahead[0];
      const left = progress.at;
      const drive = visit.location && visit.location !== progress.location ? this.travel(job, visit.location) : 0;
      const timeFrom = (departure: number): number =>
        timetable(departure, [{ ...visit, drive }])[0].start + visit.service;
      // What a load puts on, and whether a break comes next, can change until it begins.
      if (stop.taskId === undefined && (drive > 0 || visit.windows[0][0] > now)) {
        job.expectedAt = Math.max(left + drive, now);
        job.plannedAt += drive;
        if (drive > 0) continue;
        job.plannedAt = progress.at = now;
        break;
      }
      [job.expectedAt, job.plannedAt] = [timeFrom(left), timeFrom(job.plannedAt)];
      this.serve(job, stop, visit);
      job.ahead.shift();
    }
    const isOver = job.ahead.length === 0 && progress.at <= now;
    if (isOver && job.hasLeft) this.settle(job);
    return !isOver;
  }

  private serve({ progress, carrier, aboard }: Job, { kind, breakId }: StopOutline, visit: Visit): void {
    const [{ start, delay }] = timetable(progress.at, [{ ...visit, drive: 0 }]);
    progress.at = start + visit.service;
    progress.loads += Number(kind === 'load');
    progress.tasks += visit.off.length;
    if (breakId === undefined) progress.minutes += visit.service;
    else progress.breakIds = [...progress.breakIds, breakId];
    for (const { id } of visit.on) aboard.add(id);
    for (const { id } of visit.off) {
      aboard.delete(id);
      this.happenings.push({ at: start, carrier, taskId: id, isOnTime: delay <= ALLOWANCE });
    }
  }

  /** A vehicle costs what it really drove and took. A driver gets the pay that was offered. */
  private settle(job: Job): void {
    const { carrier, route, vehicle, progress, departure } = job;
    if (vehicle.destination) this.travel(job, vehicle.destination);
    const [at, span] = [progress.at, progress.at - departure];
    if (route.fleetId !== undefined) {
      const cost = vehicleCost(entryOf(this.catalogue.fleet, route.fleetId), { distance: progress.distance, span });
      this.returning.push({ fleetId: route.fleetId, until: at });
      this.happenings.push({ at, carrier, cost });
      return;
    }
    this.happenings.push({ at, carrier, cost: route.pay ?? 0, workMinutes: Math.max(0, span - job.ownWay) });
  }
}
