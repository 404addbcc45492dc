import type {
  Bid,
  Depot,
  Driver,
  Facility,
  OfferKind,
  Task,
  Trip,
  VehicleType,
} from '../../../generated/prisma/client.ts';
import type { Problem } from '../../../solver/index.ts';
import type { Settings } from '../../records/settings/settings.ts';

/** What is left of a trip, with each set of tasks that is not to be put to its driver again. */
export type FreeTrip = Trip & { driver: Driver; refused: string[][] };
export type OpenBid = Bid & { taskIds: string[] };

/** What there is to plan, oldest first. No two trips of a driver overlap. */
export interface OpenRecords {
  /** Minute 0 of the Problem. */
  start: Date;
  /** When the day begins, for a plan that is made ahead of it. */
  dayStart?: Date;
  settings: Settings;
  depots: Depot[];
  tasks: Task[];
  trips: FreeTrip[];
  /** Each `count` is of the vehicles that are not out on a route. */
  vehicleTypes: VehicleType[];
  facilities: Facility[];
  bids: OpenBid[];
}

/** The records that can carry tasks. */
export type Capacity = 'trips' | 'vehicleTypes' | 'bids';

/** What dispatch needs to know of a model. A Problem calls everything by the id of its record. */
export interface DispatchModel {
  plans: Capacity[];
  /** The settings that its problem is built from, beside those that every model reads. */
  settings: (keyof Settings)[];
  /** Whether its routes load once, as they set out, and then only deliver. */
  plainRoutes?: boolean;
  /** Whether it can plan around vehicles that are on the road. */
  replans?: boolean;
  /** What a route that names a driver becomes when it is published. A model without this has no such routes. */
  driverOffer?: OfferKind;
  /** What the reason `not-worthwhile` means, in a model that gives it. */
  notWorthwhile?: string;
  buildProblem(records: OpenRecords): Problem;
}
