import type { Services } from '../dispatch/services.ts';
import { type SweepReport, sweep } from '../dispatch/sweep.ts';

export type SweepHandler = () => Promise<SweepReport>;

/** For a timer to call: the oftener, the sooner an interrupted solve goes on and an overdue offer expires. */
export function createSweepHandler(services: Services): SweepHandler {
  return async () => {
    const report = await sweep(services);
    if (Object.values(report).some((count) => count > 0)) services.logger.info(report, 'swept');
    return report;
  };
}
