import { expect, it } from 'vitest';
import { changeStops } from '../../../../src/dispatch/planning/edits/change-stops.ts';
import { pickUpTasks } from '../../../../src/dispatch/work/progress/report-steps.ts';
import { undoReport } from '../../../../src/dispatch/work/progress/undo-report.ts';
import { auditDay } from '../../../support/day-audit.ts';
import { handWork } from '../../../support/ledger.ts';
import { ADMIN } from '../../../support/random-day.ts';

it('refuses to undo a pickup once the delivery has been moved ahead of the load', async () => {
  const { db, services, taskId, offer } = await handWork();
  await pickUpTasks(services, ADMIN, [taskId.N1]);
  const {
    id: beforeStopId,
    jobId,
    job,
  } = await db.jobStop.findFirstOrThrow({
    where: { jobId: offer.id, kind: 'LOAD' },
    include: { job: true },
  });
  const changes = [{ action: 'MOVE' as const, taskId: taskId.N1, jobId, beforeStopId }];
  await changeStops(services, ADMIN, { changes }, [{ jobId, revision: job.revision }]);
  await expect(undoReport(services, ADMIN, { taskId: taskId.N1 })).rejects.toThrow('now comes before its load');
  await auditDay(db);
});
