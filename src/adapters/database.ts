import type { Socket } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import type { Client, ClientBase } from 'pg';
import type { Logger } from 'pino';
import { type Prisma, PrismaClient } from '../generated/prisma/client.ts';
import { adapters, PoolKeepingAdapter } from './prisma-adapter.ts';

export type Database = PrismaClient;
export type Transaction = Prisma.TransactionClient;

export const CONNECT_TIMEOUT_MS = 10_000;
const TRANSACTION_TIMEOUT_MS = 60_000;
const DEADLOCK_TRIES = 8;
const DEADLOCK_PAUSE_MS = 50;
/** Longer than any query should take, and than the pool keeps an idle connection. */
const SILENCE_SECONDS = 30;

/**
 * A failover or a broken network can leave a connection open and mute. pg's own `query_timeout` would hand it back to
 * the pool in the midst of its transaction, so the socket is ended instead.
 */
function endWhenSilent(client: ClientBase): void {
  const socket = (client as Client).connection.stream as Socket;
  socket.setTimeout(1000 * SILENCE_SECONDS, () => {
    socket.destroy(new Error(`Connection terminated after ${SILENCE_SECONDS} s of silence`));
  });
}

/** Prisma reads and writes `timestamptz` as if the session were in UTC. A needless SET would pin a pooled session. */
async function ensureUtc(client: ClientBase): Promise<void> {
  const { rows } = await client.query<{ TimeZone: string }>('SHOW TIME ZONE');
  if (rows[0].TimeZone !== 'UTC') await client.query("SET TIME ZONE 'UTC'");
}

/** Connects at the first query. */
export function openDatabase(url: string, logger: Logger, poolSize?: number): Database {
  const adapter = new PoolKeepingAdapter(
    {
      connectionString: url,
      application_name: 'crowdship',
      max: poolSize,
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
      onConnect(client: ClientBase): Promise<void> {
        endWhenSilent(client);
        return ensureUtc(client);
      },
    },
    {
      // The pool hangs the whole client on its error, keys and all.
      onPoolError: ({ message }) => logger.warn({ reason: message }, 'an idle database connection broke'),
    },
  );
  const db = new PrismaClient({
    adapter,
    transactionOptions: { maxWait: CONNECT_TIMEOUT_MS, timeout: TRANSACTION_TIMEOUT_MS },
  });
  adapters.set(db, adapter);
  return db;
}

/** Prisma wraps the driver's error in different ways for raw and for model queries, but always keeps its text. */
function isDeadlock(error: unknown): boolean {
  return error instanceof Error && /deadlock/i.test(error.message);
}

/** Runs `work` in one transaction, and again if Postgres ended it to break a deadlock. */
export async function transact<Result>(db: Database, work: (tx: Transaction) => Promise<Result>): Promise<Result> {
  for (let tries = 1; ; tries++) {
    try {
      return await db.$transaction(work);
    } catch (error) {
      if (tries === DEADLOCK_TRIES || !isDeadlock(error)) throw error;
      // Tried again at once, it would take its first locks back and meet the same rivals.
      await delay(Math.random() * DEADLOCK_PAUSE_MS * tries);
    }
  }
}
