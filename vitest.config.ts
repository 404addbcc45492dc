import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { bundleThread } from './test/support/start-thread.ts';
import { findChromium } from './test/web/chromium.ts';

const BACKEND_TESTS =
  'test/{access,adapters,day,demo,dispatch,faults,functions,manual,operating,resolvers,web}/**/*.test.ts';
const INFRA_TESTS = 'test/infra/**/*.test.ts';
const LAMBDA_TESTS = 'test/lambda/*.test.ts';
const NO_BROWSER = 'No Chromium is on the PATH or in CROWDSHIP_CHROMIUM';

const hasBrowser = findChromium() !== undefined;
if (!hasBrowser && process.env.CROWDSHIP_REQUIRE_BROWSER) throw new Error(`${NO_BROWSER}.`);

const reportLeftOut = { onTestRunEnd: () => console.warn(`${NO_BROWSER}, so the tests in test/web were left out.`) };

await bundleThread();

export default defineConfig({
  resolve: {
    alias: [
      // Vite would pick graphql's ES module and Node its CommonJS one, and `instanceof` fails between two copies.
      { find: /^graphql$/, replacement: createRequire(import.meta.url).resolve('graphql') },
      {
        find: './start-thread.ts',
        replacement: fileURLToPath(new URL('test/support/start-thread.ts', import.meta.url)),
      },
    ],
  },
  test: {
    reporters: hasBrowser ? ['default'] : ['default', reportLeftOut],
    // The default leaves a core free, and so runs one file at a time on two cores.
    maxWorkers: Math.max(2, Math.floor(availableParallelism() / 2)),
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 30_000, interval: 20 } },
    env: { AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: 'true' },
    projects: [
      {
        extends: true,
        test: {
          name: 'standalone',
          include: ['test/**/*.test.ts'],
          exclude: [BACKEND_TESTS, INFRA_TESTS, LAMBDA_TESTS],
        },
      },
      {
        extends: true,
        test: {
          name: 'lambda',
          include: [LAMBDA_TESTS],
          globalSetup: ['test/support/postgres.ts', 'test/lambda/bundles.ts'],
          isolate: false,
        },
      },
      {
        extends: true,
        test: { name: 'infra', include: [INFRA_TESTS], globalSetup: 'test/infra/default-stack.ts', isolate: false },
      },
      {
        extends: true,
        test: {
          name: 'backend',
          include: [BACKEND_TESTS],
          exclude: hasBrowser ? [] : ['test/web/**'],
          // Postgres starts only when one of these is run.
          globalSetup: 'test/support/postgres.ts',
          // Each test has its own database, queue and server, so the files can share loaded modules.
          isolate: false,
        },
      },
    ],
  },
});
