import { type Model, type OfferKind, Prisma } from '../../../generated/prisma/client.ts';
import type { Pool, Route, Task } from '../../../solver/index.ts';
import { leastPayFor, type PayFloor, roundPay } from '../../work/pay.ts';
import {
  type Catalogue,
  deliveredIds,
  entryOf,
  itineraryOf,
  lastDeparture,
  vehicleCost,
} from '../../work/routes/journeys.ts';
import { dispatchModel } from '../models/models.ts';
import type { Obstacle } from './plan-parts.ts';

/** The bundle as its driver sees it: sums over its tasks. */
export type Predictors = { size: number; load: number; features: Record<string, number> };

/** The route has the pays of a menu's stops in whole cents, and `pay` is decimal text. */
interface Terms {
  route: Route;
  pay: string;
}

/** A route that is to be offered to its driver or, without one, to the pool. */
export interface OfferDraft extends Terms {
  kind: OfferKind;
  taskIds: string[];
  predictors: Predictors;
  /** The last minute at which setting out meets every window. */
  lastDeparture: number;
}

export interface Floors {
  /** What the plan was made under. */
  planned: PayFloor;
  /** What binds offers today. */
  present: PayFloor;
}

/** What rounding to cents, or a float's last digit, may leave a pay short of a floor. */
const HALF_A_CENT = 0.005;
const CHANCE_TOLERANCE = 1e-6;

function predictorsOf(tasks: Task[]): Predictors {
  const features = new Map<string, number>();
  for (const [name, value] of tasks.flatMap((task) => Object.entries(task.features ?? {}))) {
    features.set(name, (features.get(name) ?? 0) + value);
  }
  const load = tasks.reduce((sum, task) => sum + (task.load ?? 0), 0);
  return { size: tasks.length, load, features: Object.fromEntries(features) };
}

/** A rise in any pay adds at least as much to the whole menu as to a part of it, so the whole stays the best choice. */
function menuTerms(route: Route, floor: number): Terms {
  const pays = route.stops.map(({ pay }) => {
    if (pay === undefined) throw new Error("A menu's stop lacks its pay.");
    return pay;
  });
  const rise = Math.max(0, floor - pays.reduce((sum, pay) => sum + pay)) / pays.length;
  const rounded = pays.map((pay) => roundPay(0, pay + rise));
  const stops = route.stops.map((stop, i) => ({ ...stop, pay: Number(rounded[i]) }));
  return { route: { ...route, stops }, pay: Prisma.Decimal.sum(...rounded).toFixed(2) };
}

function kindOf(model: Model, { drivers }: Catalogue, { driverId }: Route): OfferKind {
  if (driverId === undefined) return 'POOL';
  const kind = dispatchModel(model).driverOffer;
  if (!kind) throw new Error(`A plan of ${model} has a driver's route.`);
  return kind === 'BUNDLE' && !entryOf(drivers, driverId).acceptance ? 'DETOUR' : kind;
}

/** A plan's pay has its floor in it. Only in plans of the first releases can it lie below, or be missing on a pool route. */
function termsOf(kind: OfferKind, { problem }: Catalogue, route: Route, floor: number): Terms {
  if (kind === 'MENU') return menuTerms(route, floor);
  const pay = route.pay ?? (kind === 'POOL' ? vehicleCost(problem.pool as Pool, route) : undefined);
  if (pay === undefined) throw new Error("A driver's route lacks its pay.");
  return { route, pay: roundPay(pay, floor) };
}

function shortfallOf({ route, pay }: Terms, least: number, { probability = 0 }: PayFloor): string | undefined {
  const chance = route.acceptProbability ?? 1;
  const percent = (share: number): string => `${Math.round(100 * share)}%`;
  if (Number(pay) < least - HALF_A_CENT) return `pays ${pay}, and the floor for it is now ${roundPay(0, least)}`;
  if (chance >= probability - CHANCE_TOLERANCE) return undefined;
  return `has a chance of ${percent(chance)} of a yes, and the floor is now ${percent(probability)}`;
}

/** The offer of a route for a driver or the pool, unless it is under the floor. */
export function draftOffer(model: Model, catalogue: Catalogue, route: Route, floors: Floors): OfferDraft | Obstacle {
  const { problem } = catalogue;
  const kind = kindOf(model, catalogue, route);
  const itinerary = itineraryOf(catalogue, route);
  const terms = termsOf(kind, catalogue, route, leastPayFor(problem, itinerary, floors.planned));
  const shortfall = shortfallOf(terms, leastPayFor(problem, itinerary, floors.present), floors.present);
  if (shortfall) return { obstacle: `The pay floor has been raised since the solve: an offer ${shortfall}.` };
  const taskIds = deliveredIds(route);
  const predictors = predictorsOf(taskIds.map((id) => entryOf(catalogue.tasks, id)));
  return { kind, ...terms, taskIds, predictors, lastDeparture: lastDeparture(problem, itinerary) };
}
