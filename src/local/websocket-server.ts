import type { IncomingMessage, Server } from 'node:http';
import { useServer } from 'graphql-ws/use/ws';
import { WebSocket, WebSocketServer } from 'ws';
import { authenticate } from '../dispatch/access/authenticate.ts';
import type { Services } from '../dispatch/common/services.ts';
import { authorizationOf } from '../functions/socket-protocol.ts';
import { createWebSocketOptions } from '../functions/websocket.ts';
import { GRAPHQL_PATH } from './http-server.ts';

/** A client gets this long to answer the closing handshake. */
const FAREWELL_MS = 1000;
/** A message this far over its limit is still read, so that it gets an error and the socket stays open. */
const SLACK_BYTES = 2 ** 20;
const MESSAGE_TOO_BIG = 1009;
/** A client with this much waiting for it is not listened to until it has read that. */
const UNREAD_BYTES = 2 ** 20;
/** The second is where the pages look, because on AWS sockets need a path of their own. */
const PATHS = [GRAPHQL_PATH, '/subscriptions'];

/** ws refuses a message from its declared length, before reading it, and closes the socket without saying why. */
class LimitedSocket extends WebSocket {
  /** ws has one limit for a whole server, and no public way to change it once a caller is known. */
  declare _receiver: { _maxPayload: number };

  allow(bytes: number): void {
    this._receiver._maxPayload = bytes + SLACK_BYTES;
  }

  override close(code?: number, reason?: string | Buffer): void {
    super.close(code, code === MESSAGE_TOO_BIG ? 'LIMIT_EXCEEDED' : reason);
  }
}

class ApiSocketServer extends WebSocketServer<typeof WebSocket> {
  override shouldHandle({ url = '' }: IncomingMessage): boolean {
    return PATHS.includes(url.split('?')[0]);
  }
}

/** A subscription waits for each update to be written, but answers to pings and queries would pile up. */
function holdBackUnread(socket: WebSocket, { socket: stream }: IncomingMessage): void {
  function pauseIfBehind(): void {
    if (socket.bufferedAmount > UNREAD_BYTES) socket.pause();
  }
  socket.on('message', pauseIfBehind).on('ping', pauseIfBehind);
  stream.on('drain', () => socket.resume());
}

/** Serves graphql-ws on the API's own port. Returns the function that closes every socket. */
export function serveWebSockets(server: Server, services: Services): () => Promise<void> {
  const { allowances, logger } = services;
  const maxPayload = allowances.stranger.bodyBytes + SLACK_BYTES;
  const sockets = new ApiSocketServer({ server, maxPayload, WebSocket: LimitedSocket });
  const protocol = useServer(
    {
      ...createWebSocketOptions(services),
      async onConnect({ connectionParams, extra }): Promise<void> {
        // The first operation meets the same fault, and reports it.
        const viewer = await authenticate(services, authorizationOf(connectionParams)).catch(() => undefined);
        if (viewer) (extra.socket as LimitedSocket).allow(allowances[viewer.role].bodyBytes);
      },
    },
    sockets,
  );
  // graphql-ws would print a client's bad frame as a fault of the server. ws has closed that socket already.
  sockets.on('connection', (socket, request) => {
    holdBackUnread(socket, request);
    socket.removeAllListeners('error').on('error', (err) => logger.debug({ err }, 'a WebSocket broke'));
  });
  return async () => {
    const cutOff = setTimeout(() => {
      for (const client of sockets.clients) client.terminate();
    }, FAREWELL_MS);
    await protocol.dispose();
    clearTimeout(cutOff);
  };
}
