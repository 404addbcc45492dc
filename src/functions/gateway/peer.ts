import type { CloseCode } from 'graphql-ws';
import type { Connections } from '../../adapters/connections.ts';
import type { Services } from '../../dispatch/common/services.ts';
import { removeConnection } from '../../dispatch/live/connections/stored-connections.ts';

export interface Gateway {
  services: Services;
  connections: Connections;
}

/** Posts the messages in order. Returns false, having forgotten the connection, if it is gone. */
export async function send({ services, connections }: Gateway, id: string, ...messages: string[]): Promise<boolean> {
  for (const message of messages) {
    if (await connections.post(id, message)) continue;
    await removeConnection(services.db, id);
    return false;
  }
  return true;
}

/** The gateway cannot close with a code, so the client gets it in a last message, of a type that needs no answer. */
export async function closeWith(
  { services, connections }: Gateway,
  id: string,
  code: CloseCode,
  reason: string,
): Promise<void> {
  const farewell = JSON.stringify({ type: 'pong', payload: { closing: { code, reason } } });
  if (await connections.post(id, farewell).catch(() => true)) await connections.hangUp(id);
  await removeConnection(services.db, id);
}
