import { type Model, type OfferKind, Prisma } from '../../../generated/prisma/client.ts';
import type { Pool, Route, Task } from '../../../solver/index.ts';
import {
  type Catalogue,
  deliveredIds,
  depotIdOf,
  entryOf,
  itineraryOf,
  lastDeparture,
  vehicleCost,
} from '../../work/routes/journeys.ts';
import { dispatchModel } from '../models/models.ts';
import { leastPay, type PayFloor, roundPay } from './pay.ts';

/** The bundle as its driver sees it: sums over its tasks. */
export type Predictors = { size: number; load: number; features: Record<string, number> };

/** Amounts are decimal text, in whole cents. */
interface Terms {
  pay: string;
  /** Of a menu, in the order of its stops. */
  stopPays?: string[];
}

/** A route that is to be offered to its driver or, without one, to the pool. */
export interface OfferDraft extends Terms {
  kind: OfferKind;
  route: Route;
  depotId: string;
  taskIds: string[];
  predictors: Predictors;
  /** The last minute at which setting out meets every window. */
  lastDeparture: number;
}

function predictorsOf(tasks: Task[]): Predictors {
  const features = new Map<string, number>();
  for (const [name, value] of tasks.flatMap((task) => Object.entries(task.features ?? {}))) {
    features.set(name, (features.get(name) ?? 0) + value);
  }
  const load = tasks.reduce((sum, task) => sum + (task.load ?? 0), 0);
  return { size: tasks.length, load, features: Object.fromEntries(features) };
}

function bundleTerms(route: Route, floor: PayFloor): Terms {
  const { pay, detour } = route;
  if (pay === undefined || detour === undefined) throw new Error("A driver's route lacks its pay or its detour.");
  return { pay: roundPay(pay, leastPay(floor, deliveredIds(route).length, detour)) };
}

/** A rise in any pay adds at least as much to the whole menu as to a part of it, so the whole stays the best choice. */
function menuTerms({ stops }: Route): Terms {
  const stopPays = stops.map(({ pay }) => {
    if (pay === undefined) throw new Error("A menu's stop lacks its pay.");
    return roundPay(pay, pay);
  });
  return { pay: Prisma.Decimal.sum(...stopPays).toFixed(2), stopPays };
}

/** The offers of a plan's routes: first those to one driver, then the pool's by priority. */
export function draftOffers(model: Model, catalogue: Catalogue, routes: Route[], floor: PayFloor): OfferDraft[] {
  function bundleOf(route: Route): Omit<OfferDraft, 'kind' | keyof Terms> {
    const taskIds = deliveredIds(route);
    return {
      route,
      depotId: depotIdOf(catalogue, route),
      taskIds,
      predictors: predictorsOf(taskIds.map((id) => entryOf(catalogue.tasks, id))),
      lastDeparture: lastDeparture(catalogue.problem, itineraryOf(catalogue, route)),
    };
  }

  function driverOffer(route: Route): OfferDraft {
    const kind = dispatchModel(model).driverOffer;
    if (!kind) throw new Error(`A plan of ${model} has a driver's route.`);
    return { kind, ...bundleOf(route), ...(kind === 'MENU' ? menuTerms(route) : bundleTerms(route, floor)) };
  }

  function poolOffer(route: Route): OfferDraft {
    return { kind: 'POOL', ...bundleOf(route), pay: roundPay(vehicleCost(catalogue.problem.pool as Pool, route)) };
  }

  const pooled = routes.filter(({ priority }) => priority !== undefined);
  return [
    ...routes.filter(({ driverId }) => driverId !== undefined).map(driverOffer),
    ...pooled.sort((a, b) => Number(a.priority) - Number(b.priority)).map(poolOffer),
  ];
}
