import { once } from 'node:events';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { asText, tell } from './io/terminal.ts';
import { DEFAULT_DATA_DIR, type ListenFlags, serverSignal, withAddress } from './server-process.ts';

interface ServeFlags extends ListenFlags {
  dataDir: string;
  demo?: boolean;
  unattended?: boolean;
}

const ENVIRONMENT = `
Environment:
  CROWDSHIP_ADMIN_TOKEN  the admin's bearer token (default: generated, and kept in the data folder)
  DATABASE_URL           a Postgres to use instead of the embedded one
  SQS_QUEUE_URL          an SQS queue to use instead of the local one
  CROWDSHIP_LOG_LEVEL    debug, info (the default), warn, error or silent`;

async function runServe(
  { port, host, dataDir, demo = false, unattended }: ServeFlags,
  command: Command,
): Promise<void> {
  if (unattended && !demo) command.error('error: --unattended is for the demo. Add --demo');
  const signal = serverSignal();
  // Loaded only now, so that the other commands start without any server code.
  const { startSystem } = await import('../local/system.ts');
  const { banner } = await import('../local/banner.ts');

  const system = await startSystem({ port, host, dataDir: resolve(dataDir), demo, unattended, env: process.env });
  if (!signal.aborted) {
    process.stdout.write(asText(banner(system)));
    await once(signal, 'abort');
  }
  await system.stop();
  tell(['crowdship has stopped.']);
}

export function addServe(program: Command): void {
  withAddress(program.command('serve'), 'the API', 4000)
    .summary('run the API, the worker, the queue and the database')
    .description('Runs the whole system on this machine until Ctrl-C or SIGTERM.')
    .option('--data-dir <folder>', 'where the database and the generated token are kept', DEFAULT_DATA_DIR)
    .option('--demo', 'load a demo city if the database is empty')
    .option('--no-demo', 'do not, even after --demo')
    .option('--unattended', 'let the demo run by itself: orders arrive, and are dispatched and driven')
    .addHelpText('after', ENVIRONMENT)
    .action(runServe);
}
