import DataLoader from 'dataloader';
import type { Database } from '../../adapters/database.ts';
import type {
  Bid,
  Depot,
  Driver,
  Facility,
  Job,
  Route,
  Solve,
  Task,
  Trip,
  VehicleType,
} from '../../generated/prisma/client.ts';
import type { Services } from './services.ts';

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
  job: DataLoader<string, Job>;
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
    job: loaderById((query) => db.job.findMany(query)),
    planOfSolve: loaderById((query) => db.solve.findMany({ ...query, select: { id: true, plan: true } })),
    problemOfSolve: loaderById((query) =>
      db.solve.findMany({ ...query, select: { id: true, problem: { select: { document: true } } } }),
    ),
  };
}
