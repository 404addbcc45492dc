CREATE SCHEMA IF NOT EXISTS "public";

CREATE TYPE "Model" AS ENUM ('BUNDLE_OFFERS', 'MIXED_FLEET', 'ON_TIME', 'CROWD_POOL', 'BID_SELECTION', 'MARGIN_MENUS');

CREATE TYPE "SolveStatus" AS ENUM ('QUEUED', 'RUNNING', 'SUCCEEDED', 'FAILED', 'CANCELLED');

CREATE TYPE "SolveSource" AS ENUM ('RECORDS', 'DOCUMENT');

CREATE TYPE "TaskStatus" AS ENUM ('OPEN', 'OFFERED', 'ASSIGNED', 'PICKED_UP', 'DELIVERED', 'OUTSOURCED', 'CANCELLED');

CREATE TYPE "OfferStatus" AS ENUM ('PENDING', 'ACCEPTED', 'DECLINED', 'EXPIRED', 'WITHDRAWN', 'COMPLETED');

CREATE TYPE "Role" AS ENUM ('ADMIN', 'DRIVER');

CREATE TABLE "Token" (
    "id" UUID NOT NULL,
    "hash" TEXT NOT NULL,
    "role" "Role" NOT NULL,
    "driverId" UUID,
    "name" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Token_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Depot" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "lat" DOUBLE PRECISION NOT NULL,
    "lng" DOUBLE PRECISION NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Depot_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Driver" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "capacity" DOUBLE PRECISION,
    "maxTasks" INTEGER,
    "acceptanceClass" INTEGER,
    "acceptance" JSONB NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Driver_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Trip" (
    "id" UUID NOT NULL,
    "driverId" UUID NOT NULL,
    "originLat" DOUBLE PRECISION,
    "originLng" DOUBLE PRECISION,
    "destinationLat" DOUBLE PRECISION,
    "destinationLng" DOUBLE PRECISION,
    "windowFrom" TIMESTAMPTZ(3),
    "windowUntil" TIMESTAMPTZ(3),
    "cancelledAt" TIMESTAMPTZ(3),
    "version" INTEGER NOT NULL DEFAULT 1,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Trip_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Task" (
    "id" UUID NOT NULL,
    "reference" TEXT NOT NULL,
    "status" "TaskStatus" NOT NULL DEFAULT 'OPEN',
    "lat" DOUBLE PRECISION NOT NULL,
    "lng" DOUBLE PRECISION NOT NULL,
    "load" DOUBLE PRECISION NOT NULL,
    "serviceMinutes" DOUBLE PRECISION NOT NULL,
    "windowFrom" TIMESTAMPTZ(3),
    "windowUntil" TIMESTAMPTZ(3),
    "fallbackCost" DECIMAL(12,2),
    "price" DECIMAL(12,2),
    "depotIds" UUID[],
    "features" JSONB NOT NULL,
    "version" INTEGER NOT NULL DEFAULT 1,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "deliveredAt" TIMESTAMPTZ(3),

    CONSTRAINT "Task_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Solve" (
    "id" UUID NOT NULL,
    "model" "Model" NOT NULL,
    "source" "SolveSource" NOT NULL,
    "status" "SolveStatus" NOT NULL DEFAULT 'QUEUED',
    "idempotencyKey" TEXT,
    "timeLimitSeconds" DOUBLE PRECISION NOT NULL,
    "plan" TEXT,
    "objective" DOUBLE PRECISION,
    "bound" DOUBLE PRECISION,
    "gap" DOUBLE PRECISION,
    "error" TEXT,
    "revision" INTEGER NOT NULL DEFAULT 1,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "secondsSpent" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "leaseId" UUID,
    "leaseExpiresAt" TIMESTAMPTZ(3),
    "sentAt" TIMESTAMPTZ(3),
    "cancelRequestedAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "finishedAt" TIMESTAMPTZ(3),
    "publishedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Solve_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "SolveProblem" (
    "solveId" UUID NOT NULL,
    "document" TEXT NOT NULL,
    "versions" JSONB,

    CONSTRAINT "SolveProblem_pkey" PRIMARY KEY ("solveId")
);

CREATE TABLE "Offer" (
    "id" UUID NOT NULL,
    "status" "OfferStatus" NOT NULL DEFAULT 'PENDING',
    "solveId" UUID NOT NULL,
    "driverId" UUID,
    "tripId" UUID,
    "depotId" UUID NOT NULL,
    "pay" DECIMAL(12,2) NOT NULL,
    "distanceKm" DOUBLE PRECISION NOT NULL,
    "detourKm" DOUBLE PRECISION,
    "acceptProbability" DOUBLE PRECISION,
    "expectedSaving" DOUBLE PRECISION,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,
    "answeredAt" TIMESTAMPTZ(3),

    CONSTRAINT "Offer_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "OfferStop" (
    "offerId" UUID NOT NULL,
    "offerStatus" "OfferStatus" NOT NULL DEFAULT 'PENDING',
    "position" INTEGER NOT NULL,
    "taskId" UUID NOT NULL,
    "arrivalAt" TIMESTAMPTZ(3) NOT NULL,
    "startAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "OfferStop_pkey" PRIMARY KEY ("offerId","position")
);

CREATE TABLE "Event" (
    "id" BIGSERIAL NOT NULL,
    "transactionId" xid8 NOT NULL DEFAULT pg_current_xact_id(),
    "kind" TEXT NOT NULL,
    "subjectId" UUID NOT NULL,
    "status" TEXT NOT NULL,
    "driverId" UUID,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Event_pkey" PRIMARY KEY ("id")
);

CREATE UNIQUE INDEX "Token_hash_key" ON "Token"("hash");

CREATE UNIQUE INDEX "Token_name_key" ON "Token"("name");

CREATE INDEX "Token_driverId_idx" ON "Token"("driverId");

CREATE INDEX "Trip_driverId_id_idx" ON "Trip"("driverId", "id");

CREATE UNIQUE INDEX "Task_reference_key" ON "Task"("reference");

CREATE INDEX "Task_status_id_idx" ON "Task"("status", "id");

CREATE UNIQUE INDEX "Solve_idempotencyKey_key" ON "Solve"("idempotencyKey");

CREATE INDEX "Solve_status_id_idx" ON "Solve"("status", "id");

CREATE INDEX "Offer_driverId_id_idx" ON "Offer"("driverId", "id");

CREATE INDEX "Offer_tripId_status_idx" ON "Offer"("tripId", "status");

CREATE INDEX "Offer_solveId_id_idx" ON "Offer"("solveId", "id");

CREATE INDEX "Offer_status_expiresAt_idx" ON "Offer"("status", "expiresAt");

CREATE UNIQUE INDEX "Offer_id_status_key" ON "Offer"("id", "status");

CREATE UNIQUE INDEX "Offer_one_per_trip" ON "Offer"("tripId") WHERE (status IN ('PENDING', 'ACCEPTED', 'COMPLETED'));

CREATE INDEX "OfferStop_taskId_offerId_idx" ON "OfferStop"("taskId", "offerId");

CREATE UNIQUE INDEX "OfferStop_one_live_offer_per_task" ON "OfferStop"("taskId") WHERE ("offerStatus" IN ('PENDING', 'ACCEPTED'));

CREATE INDEX "Event_transactionId_idx" ON "Event"("transactionId");

CREATE INDEX "Event_createdAt_idx" ON "Event"("createdAt");

ALTER TABLE "Token" ADD CONSTRAINT "Token_driverId_fkey" FOREIGN KEY ("driverId") REFERENCES "Driver"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Trip" ADD CONSTRAINT "Trip_driverId_fkey" FOREIGN KEY ("driverId") REFERENCES "Driver"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "SolveProblem" ADD CONSTRAINT "SolveProblem_solveId_fkey" FOREIGN KEY ("solveId") REFERENCES "Solve"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Offer" ADD CONSTRAINT "Offer_solveId_fkey" FOREIGN KEY ("solveId") REFERENCES "Solve"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Offer" ADD CONSTRAINT "Offer_driverId_fkey" FOREIGN KEY ("driverId") REFERENCES "Driver"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Offer" ADD CONSTRAINT "Offer_tripId_fkey" FOREIGN KEY ("tripId") REFERENCES "Trip"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Offer" ADD CONSTRAINT "Offer_depotId_fkey" FOREIGN KEY ("depotId") REFERENCES "Depot"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "OfferStop" ADD CONSTRAINT "OfferStop_offerId_offerStatus_fkey" FOREIGN KEY ("offerId", "offerStatus") REFERENCES "Offer"("id", "status") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "OfferStop" ADD CONSTRAINT "OfferStop_taskId_fkey" FOREIGN KEY ("taskId") REFERENCES "Task"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- What schema.prisma cannot say.

ALTER TABLE "Token" ADD CONSTRAINT "Token_driver_matches_role" CHECK (("role" = 'DRIVER') = ("driverId" IS NOT NULL));

ALTER TABLE "Offer" ADD CONSTRAINT "Offer_pay_not_negative" CHECK ("pay" >= 0);

ALTER TABLE "Solve" ADD CONSTRAINT "Solve_leased_while_running"
    CHECK (("status" = 'RUNNING') = ("leaseId" IS NOT NULL AND "leaseExpiresAt" IS NOT NULL));

-- The notification is sent at commit and carries nothing: readers wake and read the table.
CREATE FUNCTION wake_event_readers() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    NOTIFY crowdship_events;
    RETURN NULL;
END
$$;

CREATE TRIGGER "Event_wakes_readers" AFTER INSERT ON "Event"
    FOR EACH STATEMENT EXECUTE FUNCTION wake_event_readers();
