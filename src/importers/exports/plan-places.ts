import { type Carrier, ownCostOf, carrierOf as shareOf } from '../../solver/analysis/split.ts';
import type { Bid, Location, Plan, Problem, Route, Task } from '../../solver/index.ts';
import { modelOf } from '../../solver/models/models.ts';
import { entryOf, itineraryOf, pathOf, stocks, stopLocations } from '../../solver/route/itinerary.ts';
import { catalogueOf } from '../../solver/verifier/catalogue.ts';

/** What a plan made from stored records can say beyond its documents. */
export interface ExportOptions {
  /** What people call the record with this id. */
  nameOf?(id: string): string | undefined;
  /** What the vehicle of a fleet route is called on the road. */
  vehicleNameOf?(route: Route): string | undefined;
  /** The real time at a minute of the plan. */
  timeAt?(minute: number): string;
}

/** The part of a combined plan's split that a route, a bid or an unserved task makes up. Empty in the other models. */
export interface SplitPart {
  share?: Carrier;
  expectedCost?: number;
}

/** Finds what the ids in a plan stand for. */
export interface PlanPlaces {
  task(id: string): Task;
  winners: Bid[];
  /** Where each stop is. A break is where the vehicle was before it. */
  ofStops(route: Route): Location[];
  /** From where the route sets out to where it ends. */
  pathOf(route: Route): Location[];
  /** Where a bidder takes a task over, and where they leave it. */
  legOf(bid: Bid, taskId: string): [Location, Location];
  partOf(subject: Route | Bid | Task): SplitPart;
}

export function carrierOf({ driverId, fleetId }: Route): 'driver' | 'fleet' | 'pool' {
  if (driverId !== undefined) return 'driver';
  return fleetId === undefined ? 'pool' : 'fleet';
}

export function planPlaces(problem: Problem, plan: Plan): PlanPlaces {
  const catalogue = catalogueOf(problem);
  const task = (id: string): Task => entryOf(catalogue.tasks, id, 'task');

  /** A bid does not say where it fetches a task without a pickup, so the first depot that stocks it stands in. */
  function senderOf(parcel: Task): Location {
    return (parcel.pickup ?? problem.depots.find((depot) => stocks(depot, parcel)) ?? problem.depots[0]).location;
  }

  function legOf({ kind, facilityId }: Bid, taskId: string): [Location, Location] {
    const facility = (): Location => entryOf(catalogue.facilities, facilityId, 'facility').location;
    return [
      kind === 'delivery' ? facility() : senderOf(task(taskId)),
      kind === 'pickup' ? facility() : task(taskId).location,
    ];
  }

  function partOf(subject: Route | Bid | Task): SplitPart {
    if (!modelOf(problem.model).showsSplit) return {};
    if ('stops' in subject) return { share: shareOf(subject), expectedCost: ownCostOf(catalogue, plan, subject) };
    if ('taskIds' in subject) return { share: 'bids', expectedCost: subject.price };
    return { share: 'outside-carrier', expectedCost: subject.fallbackCost };
  }

  return {
    task,
    partOf,
    winners: (plan.bidIds ?? []).map((id) => entryOf(catalogue.bids, id, 'bid')),
    ofStops: (route) => stopLocations(itineraryOf(catalogue, route)),
    pathOf: (route) => pathOf(itineraryOf(catalogue, route)),
    legOf,
  };
}
