-- CreateEnum
CREATE TYPE "DispatchRunStatus" AS ENUM ('PLANNING', 'DONE', 'FAILED');

-- AlterEnum
ALTER TYPE "SolvePurpose" ADD VALUE 'AUTOMATIC';

-- CreateTable
CREATE TABLE "DispatchRun" (
    "id" UUID NOT NULL,
    "status" "DispatchRunStatus" NOT NULL DEFAULT 'PLANNING',
    "trigger" TEXT NOT NULL,
    "reason" TEXT NOT NULL,
    "solveId" UUID,
    "seen" JSONB,
    "actions" JSONB NOT NULL DEFAULT '[]',
    "error" TEXT,
    "nextAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "finishedAt" TIMESTAMPTZ(3),

    CONSTRAINT "DispatchRun_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "DispatchRun_solveId_key" ON "DispatchRun"("solveId");

-- CreateIndex
CREATE UNIQUE INDEX "DispatchRun_one_at_a_time" ON "DispatchRun"("status") WHERE (status = 'PLANNING');

-- AddForeignKey
ALTER TABLE "DispatchRun" ADD CONSTRAINT "DispatchRun_solveId_fkey" FOREIGN KEY ("solveId") REFERENCES "Solve"("id") ON DELETE SET NULL ON UPDATE CASCADE;
