// Writes each Lambda function, with all that it needs at run time, to a folder of its own: build/lambda/NAME, or below
// the folder given as an argument. The handler is `index.handler`.
import { cpSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import { inProject, runOrExit } from './steps.mjs';

const FUNCTIONS = ['api', 'socket', 'relay', 'solve', 'sweep', 'migrate'];
const TARGET = process.argv[2] ? resolve(process.argv[2]) : inProject('build/lambda');
/** Built once, and copied beside each function that can start one of the solver's threads. */
const WORKER = join(TARGET, 'worker.js');
/** The CommonJS packages in a bundle still `require` Node's own modules. */
const BANNER =
  "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);";

/**
 * @param {string} source
 * @param {string} outfile
 * @returns {Promise<(path: string) => boolean>} whether code of the file whose path ends so is in the bundle
 */
async function bundle(source, outfile) {
  const { metafile } = await build({
    entryPoints: [inProject(source)],
    outfile,
    bundle: true,
    platform: 'node',
    target: 'node20',
    format: 'esm',
    // A package's ES module can be shaken. graphql has both kinds, and must come in only once.
    mainFields: ['module', 'main'],
    banner: { js: BANNER },
    // Names and lines stay, so that a stack trace in the log can be read.
    minifySyntax: true,
    metafile: true,
    logLevel: 'warning',
  });
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs);
  return (path) => inputs.some(([input, { bytesInOutput }]) => input.endsWith(path) && bytesInOutput > 0);
}

/**
 * @param {string} name
 * @returns {Promise<void>}
 */
async function bundleFunction(name) {
  const folder = join(TARGET, name);
  rmSync(folder, { recursive: true, force: true });
  const holds = await bundle(`src/lambda/${name}.ts`, join(folder, 'index.mjs'));
  const startsThreads = holds('solver/parallel/worker-pool.ts');
  if (startsThreads) {
    cpSync(WORKER, join(folder, 'worker.js'));
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }\n');
  }
  if (startsThreads || holds('highs.mjs')) {
    cpSync(createRequire(import.meta.url).resolve('highs/runtime'), join(folder, 'highs.wasm'));
  }
  if (name === 'migrate') cpSync(inProject('prisma/migrations'), join(folder, 'migrations'), { recursive: true });
}

/**
 * @param {string} path
 * @returns {number} 0 for a file that is missing
 */
function changedAt(path) {
  return statSync(inProject(path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

// esbuild checks no types, so a client of an older schema would fail only once it is deployed.
if (changedAt('src/generated/prisma/client.ts') < changedAt('prisma/schema.prisma'))
  runOrExit(process.execPath, ['prisma/generate.mjs']);
const kernelChangedAt = Math.max(...readdirSync(inProject('kernel')).map((name) => changedAt(`kernel/${name}`)));
if (changedAt('src/solver/generated/kernel-code.ts') < kernelChangedAt)
  runOrExit(process.execPath, ['scripts/compile-kernel.mjs']);
await bundle('src/solver/parallel/worker.ts', WORKER);
await Promise.all(FUNCTIONS.map(bundleFunction));
rmSync(WORKER);
