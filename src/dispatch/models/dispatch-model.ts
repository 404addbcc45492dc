import type { Depot, Driver, Task, Trip } from '../../generated/prisma/client.ts';
import type { Plan, Problem, Route } from '../../solver/index.ts';

export type TripWithDriver = Trip & { driver: Driver };

/** What there is to plan, oldest first. No driver has more than one of the trips. */
export interface OpenRecords {
  /** Minute 0 of the Problem. */
  start: Date;
  depots: Depot[];
  tasks: Task[];
  trips: TripWithDriver[];
}

/** The operator's choices for one solve. */
export interface Terms {
  payFloor?: Problem['payFloor'];
}

/** A route that is to be offered to its driver. */
export interface OfferDraft {
  route: Route;
  driverId: string;
  taskIds: string[];
  /** Decimal text, in whole cents. */
  pay: string;
}

/** What dispatch needs to know of a model. A Problem calls depots, tasks and drivers by the ids of their records. */
export interface DispatchModel {
  buildProblem(records: OpenRecords, terms: Terms): Problem;
  draftOffers(problem: Problem, plan: Plan): OfferDraft[];
}
