import { Worker, type WorkerOptions } from 'node:worker_threads';

/** Starts `worker.ts`: its build, or else its source through tsx. */
export function startThread(options: WorkerOptions): Worker {
  if (!import.meta.url.endsWith('.ts')) return new Worker(new URL('./worker.js', import.meta.url), options);
  const entry = JSON.stringify(new URL('./worker.ts', import.meta.url).href);
  const fromSource = `import('tsx/esm/api').then((tsx) => tsx.register()).then(() => import(${entry}))`;
  return new Worker(fromSource, { ...options, eval: true });
}
