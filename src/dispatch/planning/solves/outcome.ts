import { isOutage } from '../../../adapters/outage.ts';
import { InputError } from '../../../solver/index.ts';
import { ended, failed, REQUEUED, type SolveChange } from './change-solves.ts';
import type { Heartbeat } from './heartbeat.ts';
import { type Lease, MAX_ATTEMPTS } from './lease.ts';

/** For an interruption that is no fault of the solve's, and so costs no attempt. */
const PAUSED: SolveChange = { ...REQUEUED, attempts: { decrement: 1 } };

function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if ((error as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY') return error.message;
  return 'The solver ran out of memory. Plan fewer tasks at once, or raise CROWDSHIP_SOLVER_MEMORY_MB.';
}

/** With `paused`, the search was stopped by a shutdown or the end of its slice, and has time left. */
export function afterSearch(heartbeat: Heartbeat, paused: boolean): SolveChange {
  // The heartbeat also aborts for a lost lease, but then no outcome gets stored.
  if (heartbeat.signal.aborted) return ended('CANCELLED');
  return paused ? PAUSED : ended('SUCCEEDED');
}

export function afterError({ solve: { attempts } }: Lease, error: unknown): SolveChange {
  if (error instanceof InputError) return failed(`The solver refused the problem. ${error.message}`);
  if (isOutage(error)) return PAUSED;
  if (attempts < MAX_ATTEMPTS) return { ...REQUEUED, sentAt: new Date() };
  return failed(`The last of ${attempts} attempts failed: ${reasonOf(error)}`);
}
