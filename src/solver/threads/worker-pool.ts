import { Worker } from 'node:worker_threads';

/** A thread is kept this long for the next solve, with its compiled code. Then it goes, and its memory with it. */
const IDLE_MILLISECONDS = 2000;

const idle = new Map<Worker, NodeJS.Timeout>();

export function takeWorker(): Worker {
  for (const [worker, timer] of idle) {
    clearTimeout(timer);
    idle.delete(worker);
    worker.ref();
    return worker;
  }
  const worker = spawn();
  // An error while no solve is listening must not bring the process down.
  worker.on('error', () => idle.delete(worker));
  return worker;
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

function spawn(): Worker {
  // The caller's own flags, such as --input-type, may not be valid for a thread.
  const options = { execArgv: [], resourceLimits: { maxYoungGenerationSizeMb: 16 } };
  if (!import.meta.url.endsWith('.ts')) return new Worker(new URL('./worker.js', import.meta.url), options);
  const entry = JSON.stringify(new URL('./worker.ts', import.meta.url).href);
  const fromSource = `import('tsx/esm/api').then((tsx) => tsx.register()).then(() => import(${entry}))`;
  return new Worker(fromSource, { ...options, eval: true });
}
