import type { Worker } from 'node:worker_threads';
import { startThread } from './start-thread.ts';

/** Under this time limit, a new thread would spend much of it on starting. */
export const QUICK_SECONDS = 1;

/** A thread is kept this long for the next solve, with its compiled code. Then it goes, and its memory with it. */
const IDLE_MILLISECONDS = 2000;

const SPARE_CHECK_MILLISECONDS = 1000;

/** With the timer that ends each. A spare that has never worked has none. */
const idle = new Map<Worker, NodeJS.Timeout | undefined>();

let heapMegabytes: number | undefined;
let inBackground = false;

/** Limits the heap of the threads that start from now on. One that outgrows it fails its solve, not the process. */
export function limitThreadHeaps(megabytes: number | undefined): void {
  heapMegabytes = megabytes;
}

function startWorker(): Worker {
  const resourceLimits = { maxYoungGenerationSizeMb: 16, maxOldGenerationSizeMb: heapMegabytes };
  // The caller's own flags, such as --input-type, may not be valid for a thread.
  const worker = startThread({ execArgv: [], resourceLimits, workerData: { inBackground } });
  // An error while no solve is listening must not bring the process down.
  worker.on('error', () => idle.delete(worker));
  return worker;
}

export function takeWorker(): Worker {
  for (const [worker, timer] of idle) {
    clearTimeout(timer);
    idle.delete(worker);
    worker.ref();
    return worker;
  }
  return startWorker();
}

/**
 * For a server, which shares its machine with requests: threads give way to those once they have a first plan, and a
 * spare one stands ready for the next solve. Returns the way to stop making spares.
 */
export function solveInBackground(): () => void {
  inBackground = true;
  const timer = setInterval(() => {
    if (idle.size > 0) return;
    const spare = startWorker();
    spare.unref();
    idle.set(spare, undefined);
  }, SPARE_CHECK_MILLISECONDS).unref();
  return () => clearInterval(timer);
}

/** Whether searches must stay off the calling thread, however short they are. */
export function keepsCallerFree(): boolean {
  return inBackground;
}

/** Starts the thread that the next solve will lead with, and has it load the exact search. */
export function warmUp(): void {
  const worker = takeWorker();
  worker.postMessage('warm-up');
  releaseWorker(worker);
}

export function releaseWorker(worker: Worker): void {
  worker.unref();
  const timer = setTimeout(() => {
    idle.delete(worker);
    void worker.terminate();
  }, IDLE_MILLISECONDS);
  idle.set(worker, timer.unref());
}
