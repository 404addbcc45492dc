import { CloseCode, handleProtocols } from 'graphql-ws';
import type { Connections } from '../../adapters/connections.ts';
import type { Services } from '../../dispatch/common/services.ts';
import { addConnection, removeConnection } from '../../dispatch/live/connections/stored-connections.ts';
import { answerFrame } from './answer-frame.ts';
import { closeWith, type Gateway } from './peer.ts';

/** The part of API Gateway's WebSocket event that is read. */
export interface SocketEvent {
  requestContext: {
    eventType: 'CONNECT' | 'MESSAGE' | 'DISCONNECT';
    connectionId: string;
    requestTimeEpoch: number;
    identity?: { sourceIp?: string };
  };
  headers?: Record<string, string | undefined>;
  body?: string;
}

export interface SocketReply {
  statusCode: number;
  headers?: Record<string, string>;
  body?: string;
}

export type SocketHandler = (event: SocketEvent) => Promise<SocketReply>;

const PROTOCOL_HEADER = 'Sec-WebSocket-Protocol';

/** The handshake waits for this reply, so nothing can be posted to the connection yet. */
async function connect({ db }: Services, { headers, requestContext }: SocketEvent): Promise<SocketReply> {
  const offered = Object.entries(headers ?? {}).find(([name]) => name.toLowerCase() === PROTOCOL_HEADER.toLowerCase());
  const protocol = handleProtocols(offered?.[1] ?? '');
  if (!protocol) return { statusCode: 400, body: 'Subprotocol not acceptable. Ask for graphql-transport-ws.' };
  await addConnection(db, requestContext.connectionId);
  return { statusCode: 200, headers: { [PROTOCOL_HEADER]: protocol } };
}

async function route(gateway: Gateway, event: SocketEvent): Promise<SocketReply> {
  const { eventType, connectionId, requestTimeEpoch, identity } = event.requestContext;
  if (eventType === 'CONNECT') return connect(gateway.services, event);
  const origin = { connectionId, receivedAt: new Date(requestTimeEpoch), address: identity?.sourceIp };
  if (eventType === 'DISCONNECT') await removeConnection(gateway.services.db, connectionId);
  else await answerFrame(gateway, origin, event.body ?? '');
  return { statusCode: 200 };
}

/**
 * Serves graphql-ws for the routes `$connect`, `$disconnect` and `$default`. It does not throw: the gateway would tell
 * the client so in a message that is not of the protocol, after which clients do not connect again.
 */
export function createSocketHandler(services: Services, connections: Connections): SocketHandler {
  const gateway = { services, connections };
  return async (event) => {
    const { eventType, connectionId } = event.requestContext;
    try {
      return await route(gateway, event);
    } catch (error) {
      services.logger.error({ err: error, connectionId, eventType }, 'could not handle a WebSocket event');
      if (eventType !== 'MESSAGE') return { statusCode: 503 };
      // The frame is lost, and only a new connection makes the client send it again.
      await closeWith(gateway, connectionId, CloseCode.InternalServerError, 'Internal server error').catch(() => {});
      return { statusCode: 200 };
    }
  };
}
