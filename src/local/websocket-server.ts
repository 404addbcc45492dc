import type { Server } from 'node:http';
import { useServer } from 'graphql-ws/use/ws';
import { WebSocketServer } from 'ws';
import { LIMITS } from '../dispatch/limits.ts';
import type { Services } from '../dispatch/services.ts';
import { createWebSocketOptions } from '../functions/websocket.ts';
import { GRAPHQL_PATH } from './http-server.ts';

/** A client gets this long to answer the closing handshake. */
const FAREWELL_MS = 1000;

/** Serves graphql-ws on the API's own port and path. Returns the function that closes every socket. */
export function serveWebSockets(server: Server, services: Services): () => Promise<void> {
  const sockets = new WebSocketServer({ server, path: GRAPHQL_PATH, maxPayload: LIMITS.bodyBytes });
  const protocol = useServer(createWebSocketOptions(services), sockets);
  return async () => {
    const cutOff = setTimeout(() => {
      for (const client of sockets.clients) client.terminate();
    }, FAREWELL_MS);
    await protocol.dispose();
    clearTimeout(cutOff);
  };
}
