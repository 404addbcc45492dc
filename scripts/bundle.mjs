// Node takes longer to load two hundred small modules than the solver takes on a small problem. So the two entry
// points that every `crowdship solve` loads are replaced, in dist, by bundles of themselves.
import { dirname, relative, resolve } from 'node:path';
import { build } from 'esbuild';
import { inProject } from './steps.mjs';

const ENTRIES = ['dist/cli/program.js', 'dist/solver/parallel/worker.js'];
/** These stay single copies: the server, and the modules whose state or classes it shares with the command line. */
const SHARED = /\/((local|environment)\/[^/]+|worker-pool|input-error)\.js$/;

for (const entry of ENTRIES.map(inProject)) {
  /** @type {import('esbuild').Plugin} */
  const keepShared = {
    name: 'keep-shared',
    setup({ onResolve }) {
      onResolve({ filter: SHARED }, ({ path, resolveDir }) => ({
        path: `./${relative(dirname(entry), resolve(resolveDir, path)).replaceAll('\\', '/')}`,
        external: true,
      }));
    },
  };
  await build({
    entryPoints: [entry],
    outfile: entry,
    allowOverwrite: true,
    bundle: true,
    platform: 'node',
    format: 'esm',
    external: ['commander', 'highs', 'jsonc-parser'],
    plugins: [keepShared],
    logLevel: 'warning',
  });
}
