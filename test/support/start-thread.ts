// Takes the place of the solver's own start-thread.ts in tests. Through tsx, each thread would take a second to start.
import { renameSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Worker, type WorkerOptions } from 'node:worker_threads';

const SOURCE = fileURLToPath(new URL('../../src/solver/parallel/worker.ts', import.meta.url));
// Inside node_modules, so that it finds HiGHS.
const BUNDLE = fileURLToPath(new URL('../../node_modules/.solver-thread.mjs', import.meta.url));

export async function bundleThread() {
  const { build } = await import('esbuild');
  const options = { bundle: true, platform: 'node', format: 'esm', external: ['highs'], write: false } as const;
  const { outputFiles } = await build({ entryPoints: [SOURCE], ...options });
  // Another run may be starting a thread from it.
  writeFileSync(`${BUNDLE}.${process.pid}`, outputFiles[0].contents);
  renameSync(`${BUNDLE}.${process.pid}`, BUNDLE);
}

export const startThread = (options: WorkerOptions) => new Worker(BUNDLE, options);
