-- DropIndex
DROP INDEX "Offer_one_per_trip";

-- AlterTable
ALTER TABLE "SolveProblem" ADD COLUMN     "omitted" JSONB;

-- CreateIndex
CREATE UNIQUE INDEX "Offer_one_pending_per_trip" ON "Offer"("tripId") WHERE (status = 'PENDING');
