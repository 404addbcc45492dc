import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join, resolve } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { lockDataFolder } from './data-folder.ts';
import { isRunning, readPidFile, writePidFile } from './pid-file.ts';
import { handOverFolder } from './postgres-account.ts';
import { locateBinaries } from './postgres-binaries.ts';
import { type Installation, type Program, runProgram } from './postgres-program.ts';
import { type Shutdown, undoneOnFailure } from './shutdown.ts';
import { StartupError } from './startup-error.ts';
import { storedSecret } from './stored-secret.ts';

export interface LocalPostgres {
  /** Connects as a superuser. The port differs at each start. */
  url: string;
  stop(): Promise<void>;
}

const USER = 'crowdship';
const POLL_MS = 20;
const LEFTOVER_PATIENCE_MS = 30_000;

/** Postgres keeps its process id in the first line of this file, and its state in the eighth. */
function postmasterState(folder: string): { pid?: number; ready: boolean } {
  try {
    const lines = readFileSync(join(folder, 'data', 'postmaster.pid'), 'utf8').split('\n');
    return { pid: Number(lines[0]), ready: lines[7]?.trim() === 'ready' };
  } catch {
    return { ready: false };
  }
}

/** SIGINT is Postgres's fast shutdown: it ends all sessions and writes a checkpoint. */
function askToStop(pid: number, bin: string): void {
  if (process.platform === 'win32') spawnSync(join(bin, 'pg_ctl'), ['kill', 'INT', String(pid)]);
  else process.kill(pid, 'SIGINT');
}

/** A Postgres outlives a Node that was killed outright. */
async function stopLeftover({ folder, bin }: Installation, pidFile: string): Promise<void> {
  const leftover = readPidFile(pidFile);
  if (!leftover) return;
  if (isRunning(leftover)) askToStop(leftover.pid, bin);
  const deadline = Date.now() + LEFTOVER_PATIENCE_MS;
  while (isRunning(leftover)) {
    if (Date.now() > deadline) {
      throw new StartupError(
        `The Postgres of an earlier run (process ${leftover.pid}) does not stop. End it and retry.`,
      );
    }
    await delay(POLL_MS);
  }
  // Postgres would refuse to start if some other process has since been given that id.
  if (postmasterState(folder).pid === leftover.pid) rmSync(join(folder, 'data', 'postmaster.pid'));
}

/** Builds the cluster under another name first, so that an interrupted run leaves no half of one. */
async function createCluster(installation: Installation): Promise<void> {
  const draft = join(installation.folder, 'draft');
  rmSync(draft, { recursive: true, force: true });
  const initdb = runProgram(installation, 'initdb', (folder) => [
    `--pgdata=${join(folder, 'draft')}`,
    `--pwfile=${join(folder, 'password')}`,
    `--username=${USER}`,
    '--auth=scram-sha-256',
    '--encoding=UTF8',
    '--locale=C',
    '--locale-provider=builtin',
    '--builtin-locale=C.UTF-8',
  ]);
  if ((await initdb.ended) !== 0) throw initdb.failure();
  renameSync(draft, join(installation.folder, 'data'));
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

function runServer(installation: Installation, port: number): Program {
  const settings = { port, listen_addresses: '127.0.0.1', unix_socket_directories: '', timezone: 'UTC' };
  const flags = Object.entries(settings).map(([name, value]) => `--${name}=${value}`);
  return runProgram(installation, 'postgres', (folder) => ['-D', join(folder, 'data'), ...flags]);
}

async function untilReady(server: Program, folder: string): Promise<void> {
  for (;;) {
    const { pid, ready } = postmasterState(folder);
    if (ready && pid === server.child.pid) return;
    if ((await Promise.race([server.ended, delay(POLL_MS, 'running')])) !== 'running') throw server.failure();
  }
}

/** Resolves with the port once the server takes connections. */
async function startServer(installation: Installation, pidFile: string, shutdown: Shutdown): Promise<number> {
  const port = await freePort();
  const server = runServer(installation, port);
  const { child } = server;
  function interrupt(): void {
    if (child.pid && child.exitCode === null && child.signalCode === null) askToStop(child.pid, installation.bin);
  }
  process.once('exit', interrupt);
  shutdown.add(async () => {
    process.off('exit', interrupt);
    interrupt();
    await server.ended;
  });
  if (child.pid) writePidFile(pidFile, child.pid, 'w');
  await untilReady(server, installation.folder);
  return port;
}

/** Runs a real Postgres on a free loopback port, with its files under `dataDir`, which it creates and locks. */
export function startPostgres(options: { dataDir: string }): Promise<LocalPostgres> {
  const dataDir = resolve(options.dataDir);
  const folder = join(dataDir, 'postgres');
  const pidFile = join(dataDir, 'postgres.pid');
  return undoneOnFailure(async (shutdown) => {
    shutdown.add(lockDataFolder(dataDir));
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const password = storedSecret(join(folder, 'password'));
    const account = handOverFolder(folder);
    const { bin, release } = locateBinaries(dataDir, account !== undefined);
    shutdown.add(release);

    const installation: Installation = { bin, folder, account, logFile: join(dataDir, 'postgres.log') };
    await stopLeftover(installation, pidFile);
    if (!existsSync(join(folder, 'data'))) await createCluster(installation);
    const port = await startServer(installation, pidFile, shutdown);
    return { url: `postgresql://${USER}:${password}@127.0.0.1:${port}/postgres`, stop: shutdown.run };
  });
}
