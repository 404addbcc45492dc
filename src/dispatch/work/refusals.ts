import type { Transaction } from '../../adapters/database.ts';
import type { RefusalKind } from '../../generated/prisma/client.ts';

/** Notes that the driver of each job turned down or lost the tasks that it still holds. A job without one is passed over. */
export async function recordRefusals(tx: Transaction, jobIds: string[], kind: RefusalKind, now: Date): Promise<void> {
  if (jobIds.length === 0) return;
  await tx.$executeRaw`
    INSERT INTO "Refusal" ("taskId", "driverId", "jobId", kind, pay, "createdAt")
    SELECT DISTINCT hold."taskId", coalesce(job."driverId", offer."driverId"), job.id, ${kind}::"RefusalKind", job.pay,
           ${now}::timestamptz
    FROM "Job" job JOIN "Hold" hold ON hold."jobId" = job.id LEFT JOIN "Offer" offer ON offer.id = job.id
    WHERE job.id = ANY(${jobIds}::uuid[]) AND coalesce(job."driverId", offer."driverId") IS NOT NULL
    ON CONFLICT DO NOTHING`;
}
