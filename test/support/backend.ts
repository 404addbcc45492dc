import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { DeleteMessageCommand, ReceiveMessageCommand, SQSClient } from '@aws-sdk/client-sqs';
import { useServer } from 'graphql-ws/use/ws';
import { pino } from 'pino';
import { onTestFinished } from 'vitest';
import { WebSocketServer } from 'ws';
import { ensureAdminToken } from '../../src/dispatch/access/tokens.ts';
import { closeServices, createServices, type ServicesConfig } from '../../src/dispatch/common/services.ts';
import { storeSettings } from '../../src/dispatch/records/settings/settings.ts';
import { createApi } from '../../src/functions/api.ts';
import { createSolveHandler } from '../../src/functions/solve.ts';
import { createSweepHandler } from '../../src/functions/sweep.ts';
import { createWebSocketOptions } from '../../src/functions/websocket.ts';
import { withPages } from '../../src/local/pages.ts';
import { LOCAL_SQS_ACCESS, startQueue } from '../../src/local/queue.ts';
import { connect } from './client.ts';
import { throwawayDatabase } from './database.ts';

export type Backend = Awaited<ReturnType<typeof startBackend>>;

export const ADMIN_TOKEN = 'test-admin-token';

/**
 * The API and the pages on a loopback port, over a database and a queue of its own, until the test ends.
 * Nothing polls the queue or sweeps by itself, so a test decides what happens when.
 * It is set up with UTC, euros and no pay floor, unless it `isNew`.
 */
export async function startBackend(
  options: { isNew?: boolean; timeZone?: string; config?: Partial<ServicesConfig> } = {},
) {
  const databaseUrl = await throwawayDatabase(options);
  const queue = await startQueue();
  const access = { endpoint: queue.endpoint, ...LOCAL_SQS_ACCESS };
  const sqs = new SQSClient(access);
  const logs: { msg: string; err?: { message: string } }[] = [];
  const logger = pino({ level: 'warn' }, { write: (line: string) => logs.push(JSON.parse(line)) });
  const services = createServices({
    databaseUrl,
    queue: { url: queue.queueUrl, ...access },
    logger,
    solverThreads: 1,
    ...options.config,
  });
  await ensureAdminToken(services, ADMIN_TOKEN);
  const payFloor = { base: 0, perTask: 0, perKm: 0 };
  if (!options.isNew) await storeSettings(services.db, { timeZone: 'UTC', currency: 'EUR', payFloor });

  const server = createServer(withPages(createApi(services)));
  const sockets = useServer(createWebSocketOptions(services), new WebSocketServer({ server }));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/graphql`;

  onTestFinished(async () => {
    await sockets.dispose();
    server.close().closeAllConnections();
    await closeServices(services);
    sqs.destroy();
    await queue.stop();
  });

  /** Takes what is on the queue, as the event that Lambda would make of it. */
  async function receive() {
    const QueueUrl = queue.queueUrl;
    const { Messages = [] } = await sqs.send(new ReceiveMessageCommand({ QueueUrl, MaxNumberOfMessages: 10 }));
    for (const { ReceiptHandle } of Messages) await sqs.send(new DeleteMessageCommand({ QueueUrl, ReceiptHandle }));
    return { Records: Messages.map(({ MessageId = '', Body = '' }) => ({ messageId: MessageId, body: Body })) };
  }

  return {
    url,
    server,
    databaseUrl,
    services,
    db: services.db,
    queue,
    logs,
    admin: connect(url, ADMIN_TOKEN),
    as: (token?: string) => connect(url, token),
    receive,
    work: async (shutdown?: AbortSignal) => createSolveHandler(services, shutdown)(await receive()),
    sweep: createSweepHandler(services),
  };
}
