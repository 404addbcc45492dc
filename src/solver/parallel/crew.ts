import { MessageChannel, type Worker } from 'node:worker_threads';
import { now } from '../formulation/clock.ts';
import { type Assignment, MAX_SMALL_TASKS, type Progress } from './messages.ts';
import { releaseWorker, takeWorker } from './worker-pool.ts';

/** How long threads get to hand in their last plan once told to stop. One that is stuck in a long step is ended. */
const GRACE_MILLISECONDS = 80;
/** A small problem is often proven before a second thread is warm, and meanwhile the compiler needs that core. */
const HEAD_START_MILLISECONDS = 1000;
const MAX_TIMER_MILLISECONDS = 2 ** 31 - 1;

export type Job = Omit<Assignment, 'thread' | 'stopFlag' | 'peers'>;

/** Runs a job on worker threads until the leader ends, the deadline passes or the signal aborts. */
export function runCrew(
  job: Job,
  threads: number,
  signal: AbortSignal,
  hear: (progress: Progress) => void,
): Promise<void> {
  const stopFlag = new Int32Array(new SharedArrayBuffer(4));
  const channels = Array.from({ length: threads - 1 }, () => new MessageChannel());
  const busy = new Set<Worker>();

  return new Promise((resolve, reject) => {
    let timer = setTimeout(stop, Math.min(job.deadline - now(), MAX_TIMER_MILLISECONDS));

    let headStart: NodeJS.Timeout | undefined;

    function stop(): void {
      clearTimeout(headStart);
      if (Atomics.exchange(stopFlag, 0, 1) === 1) return;
      clearTimeout(timer);
      timer = setTimeout(finish, GRACE_MILLISECONDS);
    }

    function finish(error?: Error): void {
      clearTimeout(headStart);
      for (const { port2 } of channels) port2.close();
      clearTimeout(timer);
      signal.removeEventListener('abort', stop);
      for (const worker of busy) void worker.removeAllListeners('message').terminate();
      busy.clear();
      if (error) reject(error);
      else resolve();
    }

    function employOthers(): void {
      for (let thread = 1; thread < threads; thread++) employ(thread);
    }

    function employ(thread: number): void {
      const worker = takeWorker();
      const onMessage = (progress: Progress): void => {
        hear(progress);
        if (!progress.done) return;
        worker.off('message', onMessage).off('error', finish);
        busy.delete(worker);
        releaseWorker(worker);
        if (busy.size === 0) finish();
        else if (thread === 0) stop();
      };
      const peers = thread === 0 ? channels.map(({ port1 }) => port1) : [channels[thread - 1].port2];
      const assignment: Assignment = { ...job, thread, stopFlag, peers };
      busy.add(worker);
      worker.on('message', onMessage).on('error', finish).postMessage(assignment, peers);
    }

    signal.addEventListener('abort', stop);
    employ(0);
    if (job.exact && job.instance.tasks.count <= MAX_SMALL_TASKS && job.deadline - now() > 4 * HEAD_START_MILLISECONDS)
      headStart = setTimeout(employOthers, HEAD_START_MILLISECONDS);
    else employOthers();
  });
}
