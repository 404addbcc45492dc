import { once } from 'node:events';
import type { Plan } from '../documents/plan.ts';
import { TimeUp } from '../formulation/clock.ts';
import type { MenusToChooseFrom } from './messages.ts';
import type { Patience } from './patience.ts';
import { releaseWorker, takeWorker } from './worker-pool.ts';

/** Finding what a driver takes of a long menu can take any time, so it is done on a thread that can be ended. */
export async function chooseApart(menus: MenusToChooseFrom, { milliseconds, signal }: Patience): Promise<Plan> {
  const worker = takeWorker();
  const timeout = AbortSignal.timeout(milliseconds);
  try {
    worker.postMessage(menus);
    const [plan] = await once(worker, 'message', { signal: AbortSignal.any([signal, timeout]) });
    releaseWorker(worker);
    return plan;
  } catch (error) {
    void worker.terminate();
    throw timeout.aborted ? new TimeUp('Its menus are too long to work out in time what drivers would take.') : error;
  }
}
