-- Thirty days of one city: 1,000 drivers and 100,000 tasks in bundles of three. Each driver has one live offer from
-- the last hour, half of them accepted. The others were delivered, a third after another driver let them go.
SET session_replication_role = replica; -- Leaves out the checks of foreign keys, which take most of the time.
SELECT setseed(0.5);

-- A UUIDv7, as the server would have made at that time.
CREATE FUNCTION pg_temp.id_at(at timestamptz) RETURNS uuid LANGUAGE sql AS $$
  SELECT (lpad(to_hex((date_part('epoch', at) * 1000)::bigint), 12, '0') || '7' || substr(gen_random_uuid()::text, 16))::uuid
$$;

INSERT INTO "Depot" (id, name, lat, lng) VALUES (pg_temp.id_at(now()), 'Centre', 52.09, 5.12);

CREATE TEMP TABLE driver AS SELECT n, pg_temp.id_at(now()) AS id, gen_random_uuid()::text AS token FROM generate_series(0, 999) n;
INSERT INTO "Driver" (id, name, "maxTasks", "acceptanceClass", acceptance)
SELECT id, 'Driver ' || n, 4, 2, '{"intercept": -4.5, "detour": -2.5, "size": -3.5, "pay": 2}' FROM driver;
INSERT INTO "Token" (id, hash, role, "driverId")
SELECT pg_temp.id_at(now()), encode(sha256(token::bytea), 'hex'), 'DRIVER', id FROM driver;

-- Bundle 0 is the newest.
CREATE TEMP TABLE bundle AS
SELECT n, n < 1000 AS live,
       CASE WHEN n < 1000 THEN n * interval '3.6 s' ELSE interval '2 h' + (n - 1000) * interval '80 s' END AS age
FROM generate_series(33333, 0, -1) n;

CREATE TEMP TABLE solve AS
SELECT hour, pg_temp.id_at(now() - hour * interval '1 h') AS id, now() - hour * interval '1 h' AS at FROM generate_series(722, 1, -1) hour;
INSERT INTO "Solve" (id, model, source, status, "timeLimitSeconds", "createdAt", "finishedAt", "publishedAt")
SELECT id, 'BUNDLE_OFFERS', 'RECORDS', 'SUCCEEDED', 60, at, at, at FROM solve;

CREATE TEMP TABLE task AS
SELECT pg_temp.id_at(now() - age) AS id, bundle.*, position, now() - age AS at
FROM bundle, generate_series(0, 2) position WHERE 3 * n + position < 100000 ORDER BY n DESC, position;
INSERT INTO "Task" (id, reference, status, lat, lng, load, "serviceMinutes", "windowFrom", "windowUntil", "fallbackCost",
                    "depotIds", features, address, recipient, phone, "createdAt", "deliveredAt")
SELECT id, 'order-' || 3 * n + position,
       (CASE WHEN NOT live THEN 'DELIVERED' WHEN n % 2 = 0 THEN 'OFFERED' ELSE 'ASSIGNED' END)::"TaskStatus",
       52.06 + 0.06 * random(), 5.07 + 0.1 * random(), 1, 2, at, at + interval '3 h', 6, '{}', '{}',
       'Oudegracht ' || n || ', Utrecht', 'Recipient ' || n, '+31 6 0000 0000', at,
       CASE WHEN NOT live THEN at + interval '1 h' END
FROM task;

CREATE TEMP TABLE offer AS
SELECT pg_temp.id_at(now() - age) AS id, pg_temp.id_at(now() - age) AS trip, driver.id AS driver, solve.id AS solve, try.n, live, status,
       now() - age AS at
FROM (
  SELECT n, live, age, n AS turn,
         (CASE WHEN NOT live THEN 'COMPLETED' WHEN n % 2 = 0 THEN 'PENDING' ELSE 'ACCEPTED' END)::"OfferStatus" AS status
  FROM bundle
  UNION ALL
  SELECT n, false, age + interval '15 min', n + 500, (CASE WHEN n % 2 = 0 THEN 'DECLINED' ELSE 'EXPIRED' END)::"OfferStatus"
  FROM bundle WHERE n % 3 = 0 AND NOT live
) try
JOIN driver ON driver.n = turn % 1000
JOIN solve ON hour = 1 + floor(extract(epoch FROM age) / 3600)::int
ORDER BY age DESC;
INSERT INTO "Trip" (id, "driverId", "originLat", "originLng", "destinationLat", "destinationLng", "windowFrom", "windowUntil", "createdAt")
SELECT trip, driver, 52.09, 5.12, 52.06 + 0.06 * random(), 5.07 + 0.1 * random(), at, at + interval '2 h', at FROM offer;
INSERT INTO "Job" (id, "driverId", pay, "distanceKm", "startLat", "startLng", "departureAt", travel, "createdAt", "completedAt")
SELECT id, CASE WHEN status IN ('ACCEPTED', 'COMPLETED') THEN driver END, 11.5, 5.2, 52.09, 5.12, at, '{"kind": "haversine"}', at,
       CASE WHEN status = 'COMPLETED' THEN at + interval '1 h' END
FROM offer;
INSERT INTO "Offer" (id, status, "solveId", "driverId", "tripId", "depotId", "detourKm", "acceptProbability",
                     "expectedSaving", predictors, "createdAt", "expiresAt", "answeredAt")
SELECT id, status, solve, driver, trip, (SELECT id FROM "Depot"), 0.9, 0.75, 4.9,
       '{"size": 3, "load": 3, "features": {}}', at, at + CASE WHEN live THEN interval '2 h' ELSE interval '15 min' END,
       CASE WHEN status NOT IN ('PENDING', 'EXPIRED') THEN at END
FROM offer;

-- A job's first load has the job's id.
CREATE TEMP TABLE ride AS
SELECT pg_temp.id_at(offer.at) AS stop, offer.id AS job, position, task.id AS task, offer.at + interval '1 h' AS at,
       (CASE WHEN status = 'COMPLETED' THEN 'DONE' ELSE 'PLANNED' END)::"StopStatus" AS status,
       CASE WHEN status = 'COMPLETED' THEN offer.at + interval '1 h' END AS reported
FROM offer JOIN task USING (n) ORDER BY offer.id, position;
INSERT INTO "JobStop" (id, "jobId", position, kind, "isFirstLoad", "depotId", "taskId", lat, lng, minutes,
                       "arrivalAt", "startAt", "expectedAt", status, "reportedAt")
SELECT job, job, 0, 'LOAD'::"JobStopKind", true, (SELECT id FROM "Depot"), NULL, 52.09, 5.12, 0, at, at, at, status, reported
FROM ride WHERE position = 0
UNION ALL
SELECT stop, job, position + 1, 'DELIVERY', false, NULL, task, 52.1, 5.13, 2, at, at, at, status, reported FROM ride
ORDER BY 2, 3;
INSERT INTO "JobTask" ("jobId", "taskId", position, "onStopId", "offStopId", "pickedUpAt", status, "reportedAt")
SELECT job, task, position, job, stop, reported, status, reported FROM ride;
INSERT INTO "Hold" ("taskId", leg, "jobId")
SELECT task.id, leg, offer.id FROM offer JOIN task USING (n), unnest(enum_range(NULL::"Leg")) leg WHERE offer.live;

-- The log keeps a day.
INSERT INTO "Event" (kind, "subjectId", status, "createdAt")
SELECT 'task', id, status, at FROM task, unnest('{OPEN,OFFERED,ASSIGNED,PICKED_UP,DELIVERED}'::text[]) status
WHERE age < interval '23 h';
