import type { DayBid, DayOffer, DayRoute, DayTask } from './day-queries.ts';
import { isDueBack } from './whereabouts.ts';
import {
  type BidWork,
  bidWork,
  isGivenOut,
  type OfferWork,
  offerWork,
  type RouteWork,
  routeWork,
  type Stop,
  type Work,
} from './work.ts';

export interface Visit {
  work: Work;
  stop: Stop;
}

export interface Delivery extends DayTask {
  /** The stops at which it was or is to be left, and those that it failed at, in work that was offered or given out. */
  visits: Visit[];
  /** The one that brings it to its receiver, or did. */
  last: Visit | undefined;
  /** The work whose vehicle has it. */
  aboard: Work | undefined;
}

export interface Day {
  offers: OfferWork[];
  bids: BidWork[];
  routes: RouteWork[];
  deliveries: Delivery[];
  /** By task id: the work that has yet to leave it at a facility. Until then, nobody else can report it. */
  bringers: Map<string, Work>;
}

function bringsHome({ work, stop }: Visit): boolean {
  if (stop.kind !== 'DELIVERY') return false;
  return stop.status === 'DONE' || (stop.status === 'PLANNED' && (work.isAtWork || work.status === 'PENDING'));
}

export function joinDay(tasks: DayTask[], offers: DayOffer[], bids: DayBid[], routes: DayRoute[]): Day {
  // The few bids that won would be hard to find among the many that lost.
  const winnersFirst = bids.map(bidWork).sort((a, b) => Number(isGivenOut(b)) - Number(isGivenOut(a)));
  const works = { offers: offers.map(offerWork), bids: winnersFirst, routes: routes.map(routeWork) };
  const visitsOf = new Map(tasks.map(({ id }): [string, Visit[]] => [id, []]));
  const bringers = new Map<string, Work>();
  // Ids rise with time, so each task's visits come oldest first.
  const oldestFirst = [...works.offers, ...works.bids.filter(isGivenOut), ...works.routes].sort((a, b) =>
    a.id < b.id ? -1 : 1,
  );
  for (const work of oldestFirst) {
    for (const stop of work.stops) {
      for (const { id } of stop.tasks) {
        if (stop.kind === 'DROP' && stop.status === 'PLANNED' && work.isAtWork) bringers.set(id, work);
        if (stop.kind === 'DROP' || stop.kind === 'DELIVERY' || stop.kind === 'RETURN' || stop.status === 'FAILED')
          visitsOf.get(id)?.push({ work, stop });
      }
    }
  }
  const byId = new Map(Object.values(works).flatMap((list: Work[]) => list.map((work) => [work.id, work] as const)));
  const deliveries = tasks
    .filter((task) => task.status !== 'CANCELLED' || isDueBack(task))
    .map((task): Delivery => {
      const visits = visitsOf.get(task.id) ?? [];
      return { ...task, visits, last: visits.findLast(bringsHome), aboard: byId.get(task.aboardJob?.id ?? '') };
    });
  return { ...works, deliveries, bringers };
}
