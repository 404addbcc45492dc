import DataLoader from 'dataloader';
import type { Database } from '../../adapters/database.ts';
import type {
  Bid,
  Depot,
  Driver,
  Facility,
  OfferStop,
  Route,
  Solve,
  Task,
  Trip,
  VehicleType,
} from '../../generated/prisma/client.ts';
import type { Services } from './services.ts';

export type StopWithTask = OfferStop & { task: Task };

/**
 * Follows the links of records that the viewer was already allowed to read, with one query for each kind of link
 * however long the list.
 */
export interface Relations {
  /** The loader of a link that is defined beside its records. */
  follow<Value>(link: Link<Value>): DataLoader<string, Value>;
  depot: DataLoader<string, Depot>;
  facility: DataLoader<string, Facility>;
  vehicleType: DataLoader<string, VehicleType>;
  bid: DataLoader<string, Bid>;
  route: DataLoader<string, Route>;
  driver: DataLoader<string, Driver>;
  trip: DataLoader<string, Trip>;
  task: DataLoader<string, Task>;
  stopsOfOffer: DataLoader<string, StopWithTask[]>;
  planOfSolve: DataLoader<string, Pick<Solve, 'plan'>>;
  problemOfSolve: DataLoader<string, { problem: { document: string } | null }>;
}

/** Reads what each of the ids links to, in their order. */
export type Link<Value> = (db: Database, ids: readonly string[]) => Promise<Value[]>;

/** Nothing is cached: a subscription keeps its loaders for hours, and a mutation outdates the one before it. */
const BATCH_ONLY = { cache: false };

function loaderById<Row extends { id: string }>(
  find: (query: { where: { id: { in: string[] } } }) => Promise<Row[]>,
): DataLoader<string, Row> {
  return new DataLoader(async (ids: readonly string[]) => {
    const rows = await find({ where: { id: { in: [...new Set(ids)] } } });
    const byId = new Map(rows.map((row) => [row.id, row]));
    return ids.map((id) => byId.get(id) ?? new Error(`The linked record ${id} is missing.`));
  }, BATCH_ONLY);
}

export function createRelations({ db }: Services): Relations {
  async function stopsOfOffers(offerIds: readonly string[]): Promise<StopWithTask[][]> {
    const byOffer = new Map(offerIds.map((id): [string, StopWithTask[]] => [id, []]));
    const stops = await db.offerStop.findMany({
      where: { offerId: { in: [...byOffer.keys()] } },
      include: { task: true },
      orderBy: { position: 'asc' },
    });
    for (const stop of stops) byOffer.get(stop.offerId)?.push(stop);
    return offerIds.map((id) => byOffer.get(id) ?? []);
  }

  const loaders = new Map<Link<unknown>, DataLoader<string, unknown>>();
  function follow<Value>(link: Link<Value>): DataLoader<string, Value> {
    if (!loaders.has(link)) loaders.set(link, new DataLoader((ids: readonly string[]) => link(db, ids), BATCH_ONLY));
    return loaders.get(link) as DataLoader<string, Value>;
  }

  return {
    follow,
    facility: loaderById((query) => db.facility.findMany(query)),
    vehicleType: loaderById((query) => db.vehicleType.findMany(query)),
    bid: loaderById((query) => db.bid.findMany(query)),
    route: loaderById((query) => db.route.findMany(query)),
    depot: loaderById((query) => db.depot.findMany(query)),
    driver: loaderById((query) => db.driver.findMany(query)),
    trip: loaderById((query) => db.trip.findMany(query)),
    task: loaderById((query) => db.task.findMany(query)),
    stopsOfOffer: new DataLoader(stopsOfOffers, BATCH_ONLY),
    planOfSolve: loaderById((query) => db.solve.findMany({ ...query, select: { id: true, plan: true } })),
    problemOfSolve: loaderById((query) =>
      db.solve.findMany({ ...query, select: { id: true, problem: { select: { document: true } } } }),
    ),
  };
}
