-- CreateEnum
CREATE TYPE "Whereabouts" AS ENUM ('DEPOT', 'SENDER', 'ABOARD', 'FACILITY', 'OUTSIDE_CARRIER', 'DELIVERED');

-- CreateEnum
CREATE TYPE "RideOutcome" AS ENUM ('DELIVERED', 'HANDED_OVER', 'ATTEMPTED', 'NOT_PICKED_UP', 'GIVEN_UP', 'NO_SHOW', 'CANCELLED');

-- CreateEnum
CREATE TYPE "RefusalKind" AS ENUM ('DECLINED', 'IGNORED', 'TAKEN_OFF', 'GAVE_UP', 'NO_SHOW');

-- CreateEnum
CREATE TYPE "ReportStep" AS ENUM ('PICKUP', 'HANDOVER', 'DELIVERY', 'FAILURE', 'RETURN');

-- AlterEnum
ALTER TYPE "JobStopKind" ADD VALUE 'RETURN';

-- AlterTable
ALTER TABLE "Task" ADD COLUMN     "aboardJobId" UUID,
ADD COLUMN     "atDepotId" UUID,
ADD COLUMN     "atFacilityId" UUID,
ADD COLUMN     "needsDispatcher" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "outsideCost" DECIMAL(12,2),
ADD COLUMN     "outsidePrice" DECIMAL(12,2),
ADD COLUMN     "whereabouts" "Whereabouts" NOT NULL DEFAULT 'DEPOT';

-- AlterTable
ALTER TABLE "JobTask" ADD COLUMN     "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
ADD COLUMN     "outcome" "RideOutcome",
ADD COLUMN     "returnStopId" UUID,
ADD COLUMN     "returnedAt" TIMESTAMPTZ(3);

-- CreateTable
CREATE TABLE "Report" (
    "id" UUID NOT NULL,
    "taskId" UUID NOT NULL,
    "step" "ReportStep" NOT NULL,
    "reporter" TEXT NOT NULL,
    "key" TEXT,
    "reason" TEXT,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "receivedAt" TIMESTAMPTZ(3) NOT NULL,
    "before" JSONB,
    "version" INTEGER NOT NULL,
    "undoneAt" TIMESTAMPTZ(3),

    CONSTRAINT "Report_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Refusal" (
    "taskId" UUID NOT NULL,
    "driverId" UUID NOT NULL,
    "jobId" UUID NOT NULL,
    "kind" "RefusalKind" NOT NULL,
    "pay" DECIMAL(12,2) NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Refusal_pkey" PRIMARY KEY ("taskId","driverId","jobId")
);

-- CreateIndex
CREATE INDEX "Report_taskId_id_idx" ON "Report"("taskId", "id");

-- CreateIndex
CREATE UNIQUE INDEX "Report_reporter_key_taskId_key" ON "Report"("reporter", "key", "taskId");

-- CreateIndex
CREATE INDEX "Refusal_jobId_idx" ON "Refusal"("jobId");

-- CreateIndex
CREATE INDEX "Task_aboardJobId_idx" ON "Task"("aboardJobId");

-- CreateIndex
CREATE INDEX "JobTask_returnStopId_idx" ON "JobTask"("returnStopId");

-- AddForeignKey
ALTER TABLE "Task" ADD CONSTRAINT "Task_atDepotId_fkey" FOREIGN KEY ("atDepotId") REFERENCES "Depot"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Task" ADD CONSTRAINT "Task_aboardJobId_fkey" FOREIGN KEY ("aboardJobId") REFERENCES "Job"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Task" ADD CONSTRAINT "Task_atFacilityId_fkey" FOREIGN KEY ("atFacilityId") REFERENCES "Facility"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "JobTask" ADD CONSTRAINT "JobTask_returnStopId_fkey" FOREIGN KEY ("returnStopId") REFERENCES "JobStop"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Report" ADD CONSTRAINT "Report_taskId_fkey" FOREIGN KEY ("taskId") REFERENCES "Task"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Refusal" ADD CONSTRAINT "Refusal_taskId_fkey" FOREIGN KEY ("taskId") REFERENCES "Task"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Refusal" ADD CONSTRAINT "Refusal_driverId_fkey" FOREIGN KEY ("driverId") REFERENCES "Driver"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Refusal" ADD CONSTRAINT "Refusal_jobId_fkey" FOREIGN KEY ("jobId") REFERENCES "Job"("id") ON DELETE CASCADE ON UPDATE CASCADE;
-- No parcel is in two places.
ALTER TABLE "Task" ADD CONSTRAINT "Task_one_whereabouts" CHECK (
  (whereabouts = 'ABOARD') = ("aboardJobId" IS NOT NULL) AND (whereabouts = 'FACILITY') = ("atFacilityId" IS NOT NULL)
  AND (whereabouts = 'DEPOT' OR "atDepotId" IS NULL)
);

-- A parcel that has not set out is at its sender if it has one, however the task was written.
CREATE FUNCTION place_at_origin() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF NEW."pickupLat" IS NULL THEN NEW.whereabouts := 'DEPOT';
  ELSE NEW.whereabouts := 'SENDER'; NEW."atDepotId" := NULL;
  END IF;
  RETURN NEW;
END $$;

CREATE TRIGGER "Task_at_origin" BEFORE INSERT OR UPDATE OF whereabouts, "pickupLat" ON "Task"
FOR EACH ROW WHEN (NEW.whereabouts IN ('DEPOT', 'SENDER')) EXECUTE FUNCTION place_at_origin();

-- A failure used to put the parcel back at once, so no stored task is on its way back.
UPDATE "Task" SET whereabouts = 'SENDER' WHERE "pickupLat" IS NOT NULL AND status NOT IN ('DELIVERED', 'OUTSOURCED');
UPDATE "Task" SET whereabouts = 'DELIVERED' WHERE status = 'DELIVERED';
UPDATE "Task" SET whereabouts = 'OUTSIDE_CARRIER', "outsidePrice" = "fallbackCost", "outsideCost" = "fallbackCost"
WHERE status = 'OUTSOURCED';

UPDATE "Task" task SET whereabouts = 'FACILITY', "atFacilityId" = stop."facilityId"
FROM "Hold" hold JOIN "JobTask" ride USING ("jobId", "taskId") JOIN "JobStop" stop ON stop.id = ride."offStopId"
WHERE hold."taskId" = task.id AND hold.leg = 'FIRST' AND ride.status = 'DONE' AND stop."facilityId" IS NOT NULL;

UPDATE "Task" task SET whereabouts = 'ABOARD', "aboardJobId" = ride."jobId", "atFacilityId" = NULL
FROM "Hold" hold JOIN "JobTask" ride USING ("jobId", "taskId")
WHERE hold."taskId" = task.id AND ride.status = 'PLANNED' AND ride."pickedUpAt" IS NOT NULL;

UPDATE "JobTask" ride SET "createdAt" = job."createdAt", outcome = CASE
    WHEN ride.status = 'DONE' AND stop.kind = 'DROP' THEN 'HANDED_OVER'
    WHEN ride.status = 'DONE' THEN 'DELIVERED'
    WHEN ride.status = 'FAILED' AND ride."pickedUpAt" IS NULL THEN 'NOT_PICKED_UP'
    WHEN ride.status = 'FAILED' THEN 'ATTEMPTED'
    WHEN ride.status = 'SKIPPED' AND bid."noShowAt" IS NOT NULL THEN 'NO_SHOW'
  END::"RideOutcome"
FROM "JobStop" stop JOIN "Job" job ON job.id = stop."jobId" LEFT JOIN "Bid" bid ON bid.id = job.id
WHERE stop.id = ride."offStopId";

-- Only the refusals of unfinished tasks can still matter to a plan.
INSERT INTO "Refusal" ("taskId", "driverId", "jobId", kind, pay, "createdAt")
SELECT task.id, offer."driverId", offer.id,
       CASE offer.status WHEN 'DECLINED' THEN 'DECLINED' WHEN 'EXPIRED' THEN 'IGNORED' ELSE 'TAKEN_OFF' END::"RefusalKind",
       job.pay, coalesce(offer."answeredAt", offer."expiresAt")
FROM "Offer" offer JOIN "Job" job USING (id) JOIN "JobTask" ride ON ride."jobId" = job.id JOIN "Task" task ON task.id = ride."taskId"
WHERE offer."driverId" IS NOT NULL AND task.status IN ('OPEN', 'OFFERED', 'ASSIGNED', 'PICKED_UP')
  AND (offer.status IN ('DECLINED', 'EXPIRED') OR offer.status = 'WITHDRAWN' AND job."driverId" IS NOT NULL);
