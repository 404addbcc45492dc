CREATE TYPE "JobStopKind" AS ENUM ('LOAD', 'PICKUP', 'DELIVERY', 'COLLECT', 'DROP', 'BREAK', 'VIA');

CREATE TABLE "Job" (
    "id" UUID NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 1,
    "driverId" UUID,
    "pay" DECIMAL(12,2) NOT NULL,
    "distanceKm" DOUBLE PRECISION NOT NULL,
    "startLat" DOUBLE PRECISION NOT NULL,
    "startLng" DOUBLE PRECISION NOT NULL,
    "endLat" DOUBLE PRECISION,
    "endLng" DOUBLE PRECISION,
    "departureAt" TIMESTAMPTZ(3) NOT NULL,
    "dueAt" TIMESTAMPTZ(3),
    "travel" JSONB NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "completedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Job_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "JobStop" (
    "id" UUID NOT NULL,
    "jobId" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "kind" "JobStopKind" NOT NULL,
    "isFirstLoad" BOOLEAN NOT NULL DEFAULT false,
    "taskId" UUID,
    "depotId" UUID,
    "facilityId" UUID,
    "bidId" UUID,
    "lat" DOUBLE PRECISION NOT NULL,
    "lng" DOUBLE PRECISION NOT NULL,
    "minutes" DOUBLE PRECISION NOT NULL,
    "windows" JSONB NOT NULL DEFAULT '[]',
    "arrivalAt" TIMESTAMPTZ(3) NOT NULL,
    "startAt" TIMESTAMPTZ(3) NOT NULL,
    "expectedAt" TIMESTAMPTZ(3) NOT NULL,
    "status" "StopStatus" NOT NULL DEFAULT 'PLANNED',
    "reportedAt" TIMESTAMPTZ(3),
    "note" TEXT,
    "pay" DECIMAL(12,2),

    CONSTRAINT "JobStop_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "JobTask" (
    "jobId" UUID NOT NULL,
    "taskId" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "onStopId" UUID,
    "offStopId" UUID NOT NULL,
    "pickedUpAt" TIMESTAMPTZ(3),
    "status" "StopStatus" NOT NULL DEFAULT 'PLANNED',
    "reportedAt" TIMESTAMPTZ(3),
    "note" TEXT,

    CONSTRAINT "JobTask_pkey" PRIMARY KEY ("jobId","taskId")
);

-- Great-circle kilometres by the solver's default circuity. At its default speed, each takes 2.4 minutes.
CREATE FUNCTION pg_temp.km(lat1 float8, lng1 float8, lat2 float8, lng2 float8) RETURNS float8 LANGUAGE sql IMMUTABLE AS $$
  SELECT 1.3 * 12742.0176 * asin(sqrt(least(1,
    sind((lat2 - lat1) / 2) ^ 2 + cosd(lat1) * cosd(lat2) * sind((lng2 - lng1) / 2) ^ 2)))
$$;

-- The stops to be, without their positions. "rank" orders them, and "isDerived" marks a status that its tasks decide.
CREATE TEMP TABLE stop (
  id uuid DEFAULT gen_random_uuid(), "jobId" uuid, rank float8, kind text, "isFirstLoad" boolean DEFAULT false,
  "taskId" uuid, "depotId" uuid, "facilityId" uuid, "bidId" uuid, lat float8, lng float8, minutes float8 DEFAULT 0,
  opens timestamptz, closes timestamptz, "arrivalAt" timestamptz, "startAt" timestamptz, pay numeric,
  status "StopStatus" DEFAULT 'PLANNED', "reportedAt" timestamptz, note text, "isDerived" boolean DEFAULT true
);

-- Offers listed only their deliveries. Work by hand fetches a task from its sender just before that.
INSERT INTO stop ("jobId", rank, kind, "taskId", lat, lng, minutes, opens, closes, "arrivalAt", "startAt", pay)
SELECT "offerId", position, 'DELIVERY', task.id, lat, lng, "serviceMinutes", "windowFrom", "windowUntil",
       "arrivalAt", "startAt", old.pay
FROM "OfferStop" old JOIN "Task" task ON task.id = old."taskId";

INSERT INTO stop ("jobId", rank, kind, "taskId", lat, lng, minutes, opens, closes, "arrivalAt", "startAt")
SELECT "offerId", position - 0.5, 'PICKUP', task.id, "pickupLat", "pickupLng", service, "pickupWindowFrom",
       "pickupWindowUntil", at, at
FROM "OfferStop" old JOIN "Offer" offer ON offer.id = old."offerId" JOIN "Task" task ON task.id = old."taskId",
  LATERAL (SELECT coalesce("pickupServiceMinutes", 0) AS service) pickup,
  LATERAL (SELECT "arrivalAt" - (service + 2.4 * pg_temp.km("pickupLat", "pickupLng", lat, lng)) * interval '1 min' AS at) times
WHERE offer.kind = 'HAND' AND "pickupLat" IS NOT NULL;

-- A route's pickups of depot tasks become one load for each run of them at one place.
CREATE TEMP TABLE route_stop AS
WITH marked AS (
  SELECT old.*, old.kind = 'PICKUP' AND old."facilityId" IS NULL AND task."pickupLat" IS NULL AS "isLoad"
  FROM "RouteStop" old LEFT JOIN "Task" task ON task.id = old."taskId"
), runs AS (
  SELECT *, "isLoad" AND coalesce(lag(("isLoad", lat, lng)::text) OVER along = (true, lat, lng)::text, false) AS continues
  FROM marked WINDOW along AS (PARTITION BY "routeId" ORDER BY position)
)
SELECT *, max(position) FILTER (WHERE NOT continues) OVER (PARTITION BY "routeId" ORDER BY position) AS rank FROM runs;

INSERT INTO stop ("jobId", rank, kind, "depotId", lat, lng, opens, "arrivalAt", "startAt")
SELECT DISTINCT ON ("routeId", rank) "routeId", rank, 'LOAD',
       (SELECT id FROM "Depot" depot ORDER BY pg_temp.km(depot.lat, depot.lng, old.lat, old.lng), id LIMIT 1),
       lat, lng, nullif("startAt", "arrivalAt"), "arrivalAt", "startAt"
FROM route_stop old WHERE "isLoad" ORDER BY "routeId", rank, status = 'SKIPPED', position;

INSERT INTO stop ("jobId", rank, kind, "taskId", "facilityId", "bidId", lat, lng, minutes, opens, closes,
                  "arrivalAt", "startAt", status, "reportedAt", note, "isDerived")
SELECT "routeId", rank, old.kind::text, "taskId", old."facilityId", "bidId", old.lat, old.lng,
       coalesce(CASE WHEN old.kind = 'DELIVERY' THEN task."serviceMinutes" WHEN "atSender" THEN task."pickupServiceMinutes" END, 0),
       CASE WHEN old.kind = 'DELIVERY' THEN task."windowFrom" WHEN "atSender" THEN task."pickupWindowFrom"
            WHEN old.kind = 'COLLECT' THEN bid.time WHEN old.kind = 'PICKUP' THEN "startAt" END,
       CASE WHEN old.kind = 'DELIVERY' THEN task."windowUntil" WHEN "atSender" THEN task."pickupWindowUntil"
            WHEN old.kind = 'DROP' THEN bid.time END,
       "arrivalAt", "startAt", old.status, "reportedAt", note, false
FROM route_stop old LEFT JOIN "Task" task ON task.id = old."taskId" LEFT JOIN "Bid" bid ON bid.id = old."bidId",
  LATERAL (SELECT old.kind = 'PICKUP' AND old."facilityId" IS NULL AS "atSender") place
WHERE NOT "isLoad";

-- A bid that has won, even if it was called off later, fetches all of its tasks and then brings them. It had no times.
CREATE TEMP TABLE bid_task AS
SELECT entry.*, bid.kind, bid."facilityId", bid.time, coalesce(bid."decidedAt", bid."createdAt") AS since, home.id AS "depotId",
       CASE WHEN bid.kind = 'DELIVERY' THEN 0 WHEN home.id IS NULL THEN position
            ELSE min(position) OVER (PARTITION BY bid.id, home.id) END AS "onRank",
       1e6 + CASE WHEN bid.kind = 'PICKUP' THEN 0 ELSE position END AS "offRank"
FROM "BidTask" entry JOIN "Bid" bid ON bid.id = entry."bidId" JOIN "Task" task ON task.id = entry."taskId"
LEFT JOIN LATERAL (
  SELECT id FROM "Depot" depot WHERE task."pickupLat" IS NULL AND bid.kind <> 'DELIVERY'
  ORDER BY coalesce(cardinality(task."depotIds") = 0 OR id = ANY (task."depotIds"), true) DESC, "cancelledAt" IS NOT NULL,
           pg_temp.km(depot.lat, depot.lng, task.lat, task.lng), id LIMIT 1
) home ON true
WHERE bid.status = 'WON' OR bid.id IN (SELECT "bidId" FROM "BidTask" WHERE status <> 'PLANNED');

INSERT INTO stop ("jobId", rank, kind, "facilityId", lat, lng, opens, "arrivalAt", "startAt")
SELECT DISTINCT "bidId", CASE kind WHEN 'PICKUP' THEN "offRank" ELSE "onRank" END,
       CASE kind WHEN 'PICKUP' THEN 'DROP' ELSE 'COLLECT' END, facility.id, lat, lng,
       time, coalesce(time, since), coalesce(time, since)
FROM bid_task JOIN "Facility" facility ON facility.id = "facilityId";

INSERT INTO stop ("jobId", rank, kind, "depotId", lat, lng, "arrivalAt", "startAt")
SELECT DISTINCT "bidId", "onRank", 'LOAD', depot.id, lat, lng, since, since
FROM bid_task JOIN "Depot" depot ON depot.id = "depotId";

INSERT INTO stop ("jobId", rank, kind, "taskId", lat, lng, minutes, opens, closes, "arrivalAt", "startAt")
SELECT "bidId", "onRank", 'PICKUP', task.id, "pickupLat", "pickupLng", coalesce("pickupServiceMinutes", 0),
       "pickupWindowFrom", "pickupWindowUntil", since, greatest(since, "pickupWindowFrom")
FROM bid_task JOIN "Task" task ON task.id = "taskId" WHERE kind <> 'DELIVERY' AND "pickupLat" IS NOT NULL
UNION ALL
SELECT "bidId", "offRank", 'DELIVERY', task.id, lat, lng, "serviceMinutes", "windowFrom", "windowUntil",
       greatest(since, time, "pickupWindowFrom"), greatest(since, time, "pickupWindowFrom", "windowFrom")
FROM bid_task JOIN "Task" task ON task.id = "taskId" WHERE kind <> 'PICKUP';

CREATE INDEX ON stop ("jobId", rank);
ANALYZE stop;

-- Each task's ride, by the ranks of its stops. Rank -1 is the first load.
CREATE TEMP TABLE ride AS
SELECT "offerId" AS "jobId", "taskId", position::float8 AS boarding,
       coalesce((SELECT rank FROM stop WHERE "jobId" = "offerId" AND rank = position - 0.5), -1) AS "onRank",
       position::float8 AS "offRank", status, "reportedAt", note, NULL::timestamptz AS "pickedUpAt"
FROM "OfferStop"
UNION ALL
SELECT "bidId", "taskId", position, "onRank", "offRank", status, "reportedAt", note, NULL FROM bid_task;

WITH visit AS (
  SELECT "routeId", "taskId", position, NULL::"StopStatus" AS handover FROM route_stop WHERE "taskId" IS NOT NULL
  UNION ALL
  SELECT "routeId", entry."taskId", route_stop.position, entry.status FROM route_stop JOIN "BidTask" entry USING ("bidId")
), ends AS (
  SELECT "routeId", "taskId", nullif(min(position), max(position)) AS first, max(position) AS last, min(handover) AS handover
  FROM visit GROUP BY "routeId", "taskId"
)
INSERT INTO ride
SELECT ends."routeId", ends."taskId", coalesce(first, last), coalesce(board.rank, -1), alight.rank, outcome.status,
       CASE WHEN board.status = 'FAILED' THEN board."reportedAt" WHEN outcome.status <> 'SKIPPED' THEN alight."reportedAt" END,
       coalesce(board.note, alight.note),
       CASE WHEN board.status = 'DONE' AND (board.kind <> 'COLLECT' OR handover = 'DONE') THEN board."reportedAt" END
FROM ends
LEFT JOIN route_stop board ON board."routeId" = ends."routeId" AND board.position = first
JOIN route_stop alight ON alight."routeId" = ends."routeId" AND alight.position = last,
LATERAL (
  SELECT CASE WHEN board.status = 'FAILED' THEN 'FAILED'
              WHEN 'VIA' IN (board.kind, alight.kind) OR alight.kind = 'DROP' AND board.status = 'SKIPPED' THEN 'SKIPPED'
              ELSE alight.status END AS status
) outcome;

-- Elsewhere only the task itself knew of its pickup, and only of the first.
UPDATE ride SET "pickedUpAt" = coalesce(CASE WHEN "isFirstLeg" THEN task."pickedUpAt" END, ride."reportedAt")
FROM "Task" task, ride own LEFT JOIN "Bid" bid ON bid.id = own."jobId",
  LATERAL (SELECT bid.kind IS DISTINCT FROM 'DELIVERY' AS "isFirstLeg") leg
WHERE (own."jobId", own."taskId") = (ride."jobId", ride."taskId") AND task.id = ride."taskId" AND ride."pickedUpAt" IS NULL
  AND (ride.status = 'DONE' OR ride.status = 'PLANNED' AND "isFirstLeg" AND task.status = 'PICKED_UP' AND EXISTS (
    SELECT FROM "Hold" WHERE "taskId" = task.id AND leg = 'FIRST' AND coalesce("offerId", "routeId", "bidId") = ride."jobId"
  ));

CREATE TEMP TABLE work AS
SELECT offer.id, CASE WHEN status IN ('ACCEPTED', 'COMPLETED') OR status = 'WITHDRAWN' AND ("answeredAt" IS NOT NULL OR kind = 'HAND')
                      THEN offer."driverId" END AS "driverId",
       pay, "distanceKm", "depotId", "solveId", offer."createdAt", "completedAt", kind = 'POOL' AS returns,
       "originLat", "originLng", "destinationLat", "destinationLng", "windowUntil" AS "dueAt"
FROM "Offer" offer LEFT JOIN "Trip" trip ON trip.id = offer."tripId"
UNION ALL
SELECT id, "driverId", cost, "distanceKm", "depotId", "solveId", "createdAt", "completedAt", true, NULL, NULL, NULL, NULL, NULL
FROM "Route"
UNION ALL
SELECT id, "driverId", price, NULL, NULL, "solveId", coalesce("decidedAt", "createdAt"), "completedAt", false, NULL, NULL, NULL, NULL, NULL
FROM "Bid" WHERE id IN (SELECT "bidId" FROM bid_task);

-- The time of the first load was never stored, so it is reckoned back from the stop after it.
INSERT INTO stop ("jobId", rank, kind, "isFirstLoad", "depotId", lat, lng, "arrivalAt", "startAt")
SELECT work.id, -1, 'LOAD', true, depot.id, depot.lat, depot.lng, at, at
FROM work JOIN "Depot" depot ON depot.id = work."depotId", LATERAL (
  SELECT "arrivalAt" - 2.4 * pg_temp.km(depot.lat, depot.lng, lat, lng) * interval '1 min' AS at
  FROM stop WHERE "jobId" = work.id ORDER BY rank LIMIT 1
) next
WHERE work.id IN (SELECT "jobId" FROM ride WHERE "onRank" = -1);

INSERT INTO "Job" (id, "driverId", pay, "distanceKm", "startLat", "startLng", "endLat", "endLng", "departureAt", "dueAt",
                   travel, "createdAt", "completedAt")
SELECT work.id, "driverId", pay,
       coalesce("distanceKm", (
         SELECT sum(km) FROM (
           SELECT pg_temp.km(lag(lat) OVER along, lag(lng) OVER along, lat, lng) AS km
           FROM stop WHERE "jobId" = work.id WINDOW along AS (ORDER BY rank) OFFSET 1
         ) legs
       ), 0),
       start.lat, start.lng,
       CASE WHEN returns THEN depot.lat ELSE "destinationLat" END, CASE WHEN returns THEN depot.lng ELSE "destinationLng" END,
       coalesce(first."arrivalAt" - 2.4 * pg_temp.km(start.lat, start.lng, first.lat, first.lng) * interval '1 min', work."createdAt"),
       "dueAt",
       CASE WHEN solve.travel = 'ROADS' THEN jsonb_build_object('kind', 'roads', 'solveId', solve.id) ELSE '{"kind": "haversine"}' END,
       work."createdAt", "completedAt"
FROM work LEFT JOIN "Depot" depot ON depot.id = work."depotId" LEFT JOIN "Solve" solve ON solve.id = work."solveId"
LEFT JOIN LATERAL (SELECT lat, lng, "arrivalAt" FROM stop WHERE "jobId" = work.id ORDER BY rank LIMIT 1) first ON true,
LATERAL (SELECT coalesce("originLat", depot.lat, first.lat) AS lat, coalesce("originLng", depot.lng, first.lng) AS lng) start;

INSERT INTO "JobTask" ("jobId", "taskId", position, "onStopId", "offStopId", "pickedUpAt", status, "reportedAt", note)
SELECT ride."jobId", ride."taskId",
       row_number() OVER (PARTITION BY ride."jobId" ORDER BY "onRank", entry.position, boarding, "offRank") - 1,
       board.id, alight.id, "pickedUpAt", ride.status, ride."reportedAt", ride.note
FROM ride
LEFT JOIN stop board ON board."jobId" = ride."jobId" AND board.rank = "onRank"
JOIN stop alight ON alight."jobId" = ride."jobId" AND alight.rank = "offRank"
LEFT JOIN "BidTask" entry ON entry."bidId" = board."bidId" AND entry."taskId" = ride."taskId";

WITH ride AS (
  SELECT entry.*, entry.status = 'FAILED' AND board.kind IN ('PICKUP', 'LOAD') AND NOT board."isFirstLoad"
                  AND ("pickedUpAt" IS NULL OR alight.kind = 'DROP') AS "failsAtPickup"
  FROM "JobTask" entry JOIN stop board ON board.id = "onStopId" JOIN stop alight ON alight.id = "offStopId"
), outcome AS (
  SELECT "onStopId" AS id, CASE WHEN "failsAtPickup" THEN "reportedAt" ELSE "pickedUpAt" END AS at, note,
         CASE WHEN "failsAtPickup" THEN 'FAILED' WHEN "pickedUpAt" IS NOT NULL THEN 'DONE'
              WHEN status = 'PLANNED' THEN status ELSE 'SKIPPED' END AS status
  FROM ride
  UNION ALL
  SELECT "offStopId", "reportedAt", note, CASE WHEN "failsAtPickup" THEN 'SKIPPED' ELSE status END FROM ride
)
UPDATE stop SET status = first.status, "reportedAt" = CASE WHEN first.status IN ('DONE', 'FAILED') THEN at END,
                note = CASE WHEN first.status = 'FAILED' THEN first.note END
FROM (SELECT DISTINCT ON (id) * FROM outcome ORDER BY id, status, at DESC) first
WHERE first.id = stop.id AND "isDerived";

INSERT INTO "JobStop" (id, "jobId", position, kind, "isFirstLoad", "taskId", "depotId", "facilityId", "bidId", lat, lng,
                       minutes, windows, "arrivalAt", "startAt", "expectedAt", status, "reportedAt", note, pay)
SELECT id, "jobId", row_number() OVER (PARTITION BY "jobId" ORDER BY rank) - 1, kind::"JobStopKind", "isFirstLoad",
       "taskId", "depotId", "facilityId", "bidId", lat, lng, minutes,
       CASE WHEN coalesce(opens, closes) IS NULL THEN '[]'
            ELSE jsonb_build_array(jsonb_build_object('from', opens, 'until', closes)) END,
       "arrivalAt", "startAt", "startAt", status, "reportedAt", note, pay
FROM stop;

ALTER TABLE "Route" ADD COLUMN "endedAt" TIMESTAMPTZ(3), ADD COLUMN "planRank" INTEGER,
  ADD COLUMN "tariff" JSONB, ADD COLUMN "vehicleNumber" INTEGER;

-- Live routes are numbered within their type, and past ones within their solve. A cancellation kept no time.
-- The rates are the type's, scaled to the route's cost where a penalty or a later change of rates sets them apart.
UPDATE "Route" route SET
  "vehicleNumber" = numbered.number,
  "planRank" = CASE WHEN origin = 'PLAN' THEN numbered.rank END,
  "endedAt" = CASE WHEN NOT "isLive" THEN coalesce("completedAt", route."createdAt") END,
  tariff = jsonb_build_object('fixedCost', scale * "fixedCost", 'distanceCost', scale * "costPerKm", 'timeCost', 0)
FROM (
  SELECT id, "isLive", "fixedCost", "costPerKm",
         row_number() OVER (PARTITION BY "vehicleTypeId", "isLive", CASE WHEN NOT "isLive" THEN coalesce("solveId", id) END ORDER BY id) AS number,
         row_number() OVER (PARTITION BY "solveId", origin ORDER BY id) - 1 AS rank,
         CASE WHEN abs(plain - cost) < 0.01 OR plain = 0 THEN 1 ELSE cost / plain END AS scale
  FROM (
    SELECT old.*, status IN ('PLANNED', 'UNDER_WAY') AS "isLive", "fixedCost", "costPerKm",
           "fixedCost" + "costPerKm" * "distanceKm" AS plain
    FROM "Route" old JOIN "VehicleType" type ON type.id = old."vehicleTypeId"
  ) priced
) numbered
WHERE numbered.id = route.id;

ALTER TABLE "Route" ALTER COLUMN "tariff" SET NOT NULL, ALTER COLUMN "vehicleNumber" SET NOT NULL,
  DROP COLUMN "completedAt", DROP COLUMN "cost", DROP COLUMN "distanceKm", DROP COLUMN "driverId";

ALTER TABLE "Offer" DROP COLUMN "completedAt", DROP COLUMN "distanceKm", DROP COLUMN "pay";

ALTER TABLE "Bid" DROP COLUMN "completedAt", ADD COLUMN "jobId" UUID;
UPDATE "Bid" SET "jobId" = id WHERE id IN (SELECT id FROM "Job");
ALTER TABLE "BidTask" DROP COLUMN "note", DROP COLUMN "reportedAt", DROP COLUMN "status";

ALTER TABLE "Hold" ADD COLUMN "jobId" UUID;
UPDATE "Hold" SET "jobId" = coalesce("offerId", "routeId", "bidId");
ALTER TABLE "Hold" ALTER COLUMN "jobId" SET NOT NULL, DROP COLUMN "bidId", DROP COLUMN "offerId", DROP COLUMN "routeId";

DROP TABLE stop, route_stop, bid_task, ride, work, "OfferStop", "RouteStop";
DROP FUNCTION pg_temp.km;
DROP TYPE "StopKind";

CREATE INDEX "Job_driverId_id_idx" ON "Job"("driverId", "id");
CREATE INDEX "JobStop_taskId_idx" ON "JobStop"("taskId");
CREATE INDEX "JobStop_bidId_idx" ON "JobStop"("bidId");
CREATE INDEX "JobTask_taskId_jobId_idx" ON "JobTask"("taskId", "jobId");
CREATE INDEX "JobTask_onStopId_idx" ON "JobTask"("onStopId");
CREATE INDEX "JobTask_offStopId_idx" ON "JobTask"("offStopId");
CREATE UNIQUE INDEX "Bid_jobId_key" ON "Bid"("jobId");
CREATE INDEX "Route_endedAt_idx" ON "Route"("endedAt");
CREATE UNIQUE INDEX "Route_one_per_vehicle" ON "Route"("vehicleTypeId", "vehicleNumber") WHERE (status IN ('PLANNED', 'UNDER_WAY'));
CREATE INDEX "Hold_jobId_idx" ON "Hold"("jobId");

ALTER TABLE "Offer" ADD CONSTRAINT "Offer_id_fkey" FOREIGN KEY ("id") REFERENCES "Job"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
ALTER TABLE "Job" ADD CONSTRAINT "Job_driverId_fkey" FOREIGN KEY ("driverId") REFERENCES "Driver"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
ALTER TABLE "JobStop" ADD CONSTRAINT "JobStop_jobId_fkey" FOREIGN KEY ("jobId") REFERENCES "Job"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "JobStop" ADD CONSTRAINT "JobStop_taskId_fkey" FOREIGN KEY ("taskId") REFERENCES "Task"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
ALTER TABLE "JobStop" ADD CONSTRAINT "JobStop_depotId_fkey" FOREIGN KEY ("depotId") REFERENCES "Depot"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
ALTER TABLE "JobStop" ADD CONSTRAINT "JobStop_facilityId_fkey" FOREIGN KEY ("facilityId") REFERENCES "Facility"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
ALTER TABLE "JobStop" ADD CONSTRAINT "JobStop_bidId_fkey" FOREIGN KEY ("bidId") REFERENCES "Bid"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
ALTER TABLE "JobTask" ADD CONSTRAINT "JobTask_jobId_fkey" FOREIGN KEY ("jobId") REFERENCES "Job"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "JobTask" ADD CONSTRAINT "JobTask_taskId_fkey" FOREIGN KEY ("taskId") REFERENCES "Task"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
ALTER TABLE "JobTask" ADD CONSTRAINT "JobTask_onStopId_fkey" FOREIGN KEY ("onStopId") REFERENCES "JobStop"("id") ON DELETE NO ACTION ON UPDATE CASCADE;
ALTER TABLE "JobTask" ADD CONSTRAINT "JobTask_offStopId_fkey" FOREIGN KEY ("offStopId") REFERENCES "JobStop"("id") ON DELETE NO ACTION ON UPDATE CASCADE;
ALTER TABLE "Bid" ADD CONSTRAINT "Bid_jobId_fkey" FOREIGN KEY ("jobId") REFERENCES "Job"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
ALTER TABLE "Route" ADD CONSTRAINT "Route_id_fkey" FOREIGN KEY ("id") REFERENCES "Job"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
ALTER TABLE "Hold" ADD CONSTRAINT "Hold_jobId_fkey" FOREIGN KEY ("jobId") REFERENCES "Job"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- Deferrable, so that one statement can reorder a job's stops.
ALTER TABLE "JobStop" ADD CONSTRAINT "JobStop_jobId_position_key" UNIQUE ("jobId", "position") DEFERRABLE;
ALTER TABLE "Job" ADD CONSTRAINT "Job_pay_not_negative" CHECK ("pay" >= 0);
ALTER TABLE "Bid" ADD CONSTRAINT "Bid_job_has_its_id" CHECK ("jobId" = "id");
