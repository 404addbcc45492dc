import type { Bid, Location, Plan, Problem, Route, Task } from '../../solver/index.ts';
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

  return {
    task,
    winners: (plan.bidIds ?? []).map((id) => entryOf(catalogue.bids, id, 'bid')),
    ofStops: (route) => stopLocations(itineraryOf(catalogue, route)),
    pathOf: (route) => pathOf(itineraryOf(catalogue, route)),
    legOf,
  };
}
