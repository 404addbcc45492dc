// Generates the Prisma client into src/generated without touching the network.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

const cli = createRequire(import.meta.url).resolve('prisma/build/index.js');
const schema = fileURLToPath(new URL('schema.prisma', import.meta.url));

const { status, stdout, stderr } = spawnSync(process.execPath, [cli, 'generate', '--schema', schema], {
  encoding: 'utf8',
  // Prisma downloads its schema engine unless pointed at a file. Generating never runs it, so any file will do.
  env: { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: '1' },
});

if (status !== 0) {
  process.stderr.write(`${stdout}${stderr}`);
  process.exit(status ?? 1);
}
