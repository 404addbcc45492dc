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

/** A trip, with the tasks of each offer that its driver has declined. */
export type FreeTrip = Trip & { driver: Driver; declined: string[][] };
export type OpenBid = Bid & { taskIds: string[] };

/** What there is to plan, oldest first. No driver has more than one of the trips. */
export interface OpenRecords {
  /** Minute 0 of the Problem. */
  start: Date;
  settings: Settings;
  depots: Depot[];
  tasks: Task[];
  trips: FreeTrip[];
  /** Each `count` is of the vehicles that are not out on a route. */
  vehicleTypes: VehicleType[];
  facilities: Facility[];
  bids: OpenBid[];
}

/** What dispatch needs to know of a model. A Problem calls everything by the id of its record. */
export interface DispatchModel {
  /** Whether it plans bids and the tasks that have a pickup, in place of trips. */
  plansBids?: boolean;
  /** What a route that names a driver becomes when it is published. A model without this has no such routes. */
  driverOffer?: OfferKind;
  buildProblem(records: OpenRecords): Problem;
}
