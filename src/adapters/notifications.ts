import pg from 'pg';
import type { Logger } from 'pino';
import { createAlarm } from './alarm.ts';
import { CONNECT_TIMEOUT_MS } from './database.ts';

const RECONNECT_MS = 1000;

/** Calls `onWake` whenever new events may have been committed, reconnecting as needed. Returns the way to stop. */
export function listenForCommits(databaseUrl: string, logger: Logger, onWake: () => void): () => Promise<void> {
  const pause = createAlarm();
  let stopped = false;
  let hangUp: (() => void) | undefined;

  async function listenUntilBroken(): Promise<void> {
    const client = new pg.Client({
      connectionString: databaseUrl,
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
      keepAlive: true,
    });
    const broken = new Promise<Error | undefined>((resolve) => {
      client.on('error', resolve);
      hangUp = (): void => resolve(undefined);
    });
    client.on('notification', onWake);
    try {
      await client.connect();
      await client.query('LISTEN crowdship_events');
      // Notifications are never replayed, so look for what was committed while nobody listened.
      onWake();
      const error = await broken;
      if (error) throw error;
    } finally {
      await client.end();
    }
  }

  async function keepListening(): Promise<void> {
    while (!stopped) {
      await listenUntilBroken().catch((error: unknown) => logger.warn({ err: error }, 'not listening for events'));
      await pause.wait(RECONNECT_MS);
    }
  }

  const listening = keepListening();
  return (): Promise<void> => {
    stopped = true;
    hangUp?.();
    pause.ring();
    return listening;
  };
}
