// Every driver's page asks for this at each event, which makes it the most frequent read by far. Through Prisma's
// models it takes nine statements, so it says in SQL what `visibleTo` and `activeOffers` say for the other lists.
import { batched } from '../../../adapters/batched.ts';
import type { Database } from '../../../adapters/database.ts';
import { type Prepared, queryPrepared } from '../../../adapters/prepared.ts';
import type { OfferKind, OfferStatus } from '../../../generated/prisma/client.ts';
import { HOLDS_WITH_CARRIERS } from '../../records/task-contact.ts';
import { type LinkedOffer, parseLinkedOffer } from './linked-offer.ts';

export interface DriverOffersQuery {
  driverId: string;
  status?: OfferStatus | null;
  kind?: OfferKind | null;
  since?: Date;
  /** Only those with a lower id. */
  before?: string;
  take: number;
}

/** Few enough that a burst of requests is still spread over several connections. */
const QUERIES_A_STATEMENT = 10;

// The queries arrive as rows. So no plan can depend on their values, and Postgres keeps the one that it has.
const STATEMENT: Prepared = {
  name: 'driver-offers',
  text: `
    WITH asked AS (
      SELECT * FROM ROWS FROM (json_to_recordset($1) AS (
        "driverId" uuid, status text, kind text, since timestamptz, before uuid, take int
      )) WITH ORDINALITY LIMIT ${QUERIES_A_STATEMENT}
    ), claimable AS MATERIALIZED (
      SELECT DISTINCT ON ("solveId") * FROM "Offer"
      WHERE kind = 'POOL' AND status = 'PENDING' AND "expiresAt" > (SELECT $2::timestamptz)
      ORDER BY "solveId", priority, id
    )
    SELECT ordinality::int - 1 AS query, json_build_array(
      page,
      (SELECT depot FROM "Depot" depot WHERE id = page."depotId"),
      (SELECT trip FROM "Trip" trip WHERE id = page."tripId"),
      (SELECT job FROM "Job" job WHERE id = page.id),
      (SELECT json_agg(stop ORDER BY position) FROM "JobStop" stop WHERE "jobId" = page.id),
      (SELECT json_agg(json_build_array(
         ride,
         (SELECT task FROM "Task" task WHERE id = ride."taskId"),
         ARRAY(SELECT "driverId" FROM (${HOLDS_WITH_CARRIERS.text}) held WHERE "taskId" = ride."taskId")
       ) ORDER BY position) FROM "JobTask" ride WHERE "jobId" = page.id)
    )::text AS json
    FROM asked, LATERAL (
      SELECT * FROM (
        SELECT * FROM "Offer" WHERE "driverId" = asked."driverId"
        UNION ALL
        SELECT * FROM claimable WHERE "driverId" IS NULL
      ) offer
      WHERE (asked.before IS NULL OR id < asked.before)
        AND (asked.status IS NULL OR status::text = asked.status)
        AND (asked.kind IS NULL OR kind::text = asked.kind)
        AND (asked.since IS NULL OR status IN ('PENDING', 'ACCEPTED')
          OR EXISTS (SELECT FROM "Task" WHERE "aboardJobId" = offer.id)
          OR greatest("createdAt", "answeredAt") >= asked.since
          OR (SELECT "completedAt" FROM "Job" WHERE id = offer.id) >= asked.since
          OR status IN ('EXPIRED', 'WITHDRAWN') AND "expiresAt" >= asked.since)
      ORDER BY id DESC LIMIT asked.take
    ) page
    ORDER BY page.id DESC`,
};

async function readAll(db: Database, queries: readonly DriverOffersQuery[]): Promise<LinkedOffer[][]> {
  const values = [JSON.stringify(queries), new Date()];
  const pages = queries.map((): LinkedOffer[] => []);
  for (const { query, json } of await queryPrepared<{ query: number; json: string }>(db, STATEMENT, values)) {
    pages[query].push(parseLinkedOffer(json));
  }
  return pages;
}

/** The driver's offers and the next route of each pool, newest first, with all that they link to. */
export const readDriverOffers: (db: Database, query: DriverOffersQuery) => Promise<LinkedOffer[]> = batched(
  readAll,
  QUERIES_A_STATEMENT,
);
