import { once } from 'node:events';
import { expect, onTestFinished } from 'vitest';
import WebSocket from 'ws';
import { openConnections } from '../../src/adapters/connections.ts';
import type { Services } from '../../src/dispatch/common/services.ts';
import { createRelayHandler } from '../../src/functions/gateway/relay.ts';
import { createSocketHandler } from '../../src/functions/gateway/socket.ts';
import { connect, type Data } from './client.ts';
import { type GatewayOptions, startGateway } from './gateway.ts';

/** A socket that speaks the protocol frame by frame, and keeps all that it gets. */
export async function rawSocket(url: string, token?: string) {
  const socket = new WebSocket(url, 'graphql-transport-ws');
  onTestFinished(() => socket.terminate());
  const received: Data[] = [];
  socket.on('message', (data) => received.push(JSON.parse(String(data))));
  const closed = new Promise<number>((resolve) => socket.on('close', resolve));
  const send = (message: object) => socket.send(JSON.stringify(message));
  const until = (message: object) =>
    expect.poll(() => received, { interval: 10 }).toContainEqual(expect.objectContaining(message));
  await once(socket, 'open');
  if (token) {
    send({ type: 'connection_init', payload: { authorization: `Bearer ${token}` } });
    await until({ type: 'connection_ack' });
  }

  /** Resolves once the server has confirmed it. */
  async function subscribe(id: string, query: string, variables?: object) {
    send({ id, type: 'subscribe', payload: { query, variables, extensions: { confirm: true } } });
    await until({ payload: { subscribed: id } });
  }

  const of = (id: string) => received.filter((message) => message.id === id);
  const updates = (id: string): Data[] => of(id).flatMap(({ payload }) => Object.values(payload?.data ?? {}));
  return { socket, received, closed, send, until, subscribe, of, updates };
}

/** Puts the gateway's handlers in front of a backend. Nothing runs the relay by itself. */
export async function behindGateway({ services }: { services: Services }, options?: GatewayOptions) {
  const gateway = await startGateway(options);
  const connections = openConnections(gateway.access);
  onTestFinished(connections.close);
  const handler = createSocketHandler(services, connections);
  gateway.route(handler);
  return {
    gateway,
    handler,
    /** Each call is a function of its own, and comes after the frames that have arrived. */
    relay: (options?: { seconds: number }) =>
      gateway.settled().then(() => createRelayHandler(services, connections)(options)),
    raw: (token?: string) => rawSocket(gateway.url, token),
    client: (token?: string) => connect(gateway.url, token).websocket,
  };
}
