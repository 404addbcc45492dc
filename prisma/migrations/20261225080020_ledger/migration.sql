CREATE TYPE "LedgerEntryKind" AS ENUM ('DELIVERY', 'ATTEMPT', 'CANCELLATION', 'REVERSAL', 'ADJUSTMENT', 'CARRIED_OVER');

ALTER TABLE "JobTask" ADD COLUMN     "share" DECIMAL(12,2);

ALTER TABLE "Event" ADD COLUMN     "occasion" TEXT,
ADD COLUMN     "state" JSONB;

CREATE TABLE "LedgerEntry" (
    "id" UUID NOT NULL,
    "driverId" UUID NOT NULL,
    "kind" "LedgerEntryKind" NOT NULL,
    "amount" DECIMAL(12,2) NOT NULL,
    "jobId" UUID,
    "taskId" UUID,
    "reversesId" UUID,
    "reason" TEXT,
    "key" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "LedgerEntry_pkey" PRIMARY KEY ("id")
);

CREATE UNIQUE INDEX "LedgerEntry_reversesId_key" ON "LedgerEntry"("reversesId");

CREATE UNIQUE INDEX "LedgerEntry_key_key" ON "LedgerEntry"("key");

CREATE INDEX "LedgerEntry_jobId_idx" ON "LedgerEntry"("jobId");

CREATE INDEX "LedgerEntry_driverId_id_idx" ON "LedgerEntry"("driverId", "id");

CREATE INDEX "LedgerEntry_createdAt_idx" ON "LedgerEntry"("createdAt");

ALTER TABLE "LedgerEntry" ADD CONSTRAINT "LedgerEntry_driverId_fkey" FOREIGN KEY ("driverId") REFERENCES "Driver"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "LedgerEntry" ADD CONSTRAINT "LedgerEntry_jobId_fkey" FOREIGN KEY ("jobId") REFERENCES "Job"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "LedgerEntry" ADD CONSTRAINT "LedgerEntry_taskId_fkey" FOREIGN KEY ("taskId") REFERENCES "Task"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "LedgerEntry" ADD CONSTRAINT "LedgerEntry_reversesId_fkey" FOREIGN KEY ("reversesId") REFERENCES "LedgerEntry"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "JobTask" ADD CONSTRAINT "JobTask_share_not_negative" CHECK ("share" >= 0);

-- Pay used to fall due whole, at the end. So it is split over the parcels that can still earn it, and a driver who
-- finishes work that is under way gets all that was promised. A menu has its own split.
UPDATE "JobTask" ride SET share = CASE
    WHEN "isMenu" AND "isWhole" THEN CASE WHEN ride.status = 'SKIPPED' THEN 0 ELSE own END
    WHEN earns THEN (div(cents, earners) + (rank <= mod(cents, earners))::int) / 100
    ELSE 0 END
FROM (
  SELECT *, count(*) FILTER (WHERE earns) OVER job AS earners, row_number() OVER (job ORDER BY NOT earns, position) AS rank,
         bool_and(own IS NOT NULL) OVER job AS "isMenu", bool_and(status <> 'FAILED') OVER job AS "isWhole"
  FROM (
    SELECT "JobTask"."jobId", "JobTask"."taskId", "JobTask".position, "JobTask".status, stop.pay AS own, 100 * job.pay AS cents,
           "JobTask".status IN ('PLANNED', 'DONE')
             OR bool_and("JobTask".status NOT IN ('PLANNED', 'DONE')) OVER (PARTITION BY job.id) AS earns
    FROM "JobTask" JOIN "Job" job ON job.id = "JobTask"."jobId" JOIN "JobStop" stop ON stop.id = "offStopId"
  ) rides WINDOW job AS (PARTITION BY "jobId")
) split
WHERE (split."jobId", split."taskId") = (ride."jobId", ride."taskId");

INSERT INTO "LedgerEntry" (id, "driverId", kind, amount, "jobId", "createdAt")
SELECT job.id, job."driverId", 'CARRIED_OVER', pay, job.id, coalesce("completedAt", "answeredAt", job."createdAt")
FROM "Job" job LEFT JOIN "Offer" offer USING (id) LEFT JOIN "Bid" bid USING (id)
WHERE job."driverId" IS NOT NULL
  AND (offer.status = 'COMPLETED' OR bid.status = 'WON' AND "noShowAt" IS NULL AND "completedAt" IS NOT NULL);

CREATE FUNCTION refuse_ledger_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION 'A ledger entry is never changed or deleted. Add one that corrects it.';
END
$$;

CREATE TRIGGER "LedgerEntry_stays" BEFORE UPDATE OR DELETE ON "LedgerEntry"
    FOR EACH ROW EXECUTE FUNCTION refuse_ledger_change();
CREATE TRIGGER "LedgerEntry_stays_whole" BEFORE TRUNCATE ON "LedgerEntry"
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_ledger_change();
