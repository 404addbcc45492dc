import { repeat } from '../adapters/repeat.ts';
import { createSolveHandler, type SolveHandler } from '../functions/solve.ts';
import { createSweepHandler } from '../functions/sweep.ts';
import { solveInBackground } from '../solver/parallel/worker-pool.ts';
import { lowerHelperThreads } from './helper-threads.ts';
import { measureSolves, measureSweeps } from './monitoring/worker-metrics.ts';
import { startPoller } from './poller.ts';
import { type Parts, type ProcessOptions, type RunningProcess, startSeparately } from './separate-process.ts';

const SWEEP_PAUSE_MS = 2000;

/** Takes solves from the queue, and sweeps. */
export function runWorker({ services, settings, monitor: { registry }, shutdown }: Parts): void {
  const handlerFor = (stopping: AbortSignal): SolveHandler =>
    measureSolves(createSolveHandler(services, stopping), registry);
  shutdown.add(solveInBackground());
  const stopPolling = startPoller(handlerFor, settings, services.logger);
  const onError = (err: unknown): void => services.logger.error({ err }, 'the sweep failed');
  const sweep = measureSweeps(createSweepHandler(services), registry);
  const sweeping = repeat(() => sweep().catch(onError), SWEEP_PAUSE_MS);
  sweeping.hurry();
  // Together, so that a sweep that waits for a webhook does not keep the solves from storing their plans.
  shutdown.add(() => Promise.all([stopPolling(), sweeping.stop()]));
}

export function startWorker(options: ProcessOptions): Promise<RunningProcess> {
  return startSeparately('worker', options, async (parts) => {
    const { http, monitor, shutdown } = parts;
    http.serve(monitor.around((_, response) => response.writeHead(404).end()));
    shutdown.add(http.close);
    lowerHelperThreads();
    runWorker(parts);
    shutdown.add(monitor.drain);
    return http.origin;
  });
}
