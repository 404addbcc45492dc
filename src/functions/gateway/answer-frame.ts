import { CloseCode, type Message, MessageType, parseMessage, type SubscribeMessage } from 'graphql-ws';
import { authenticate } from '../../dispatch/access/authenticate.ts';
import { cancelOperation, claimOperation, type Frame } from '../../dispatch/live/connections/operations.ts';
import { findConnection, initialiseConnection, notePong } from '../../dispatch/live/connections/stored-connections.ts';
import { authorizationOf, type ConnectionParams } from '../socket-protocol.ts';
import { closeWith, type Gateway, send } from './peer.ts';
import { runOperation } from './run-operation.ts';

export interface Origin {
  connectionId: string;
  receivedAt: Date;
  address?: string;
}

/** A breach of the protocol, which costs the client its connection. */
type Breach = [code: CloseCode, reason: string];

/** Ids are indexed, and repeated in every message. The graphql-ws client's have 36 characters. */
const MAX_ID_LENGTH = 256;
const INVALID: Breach = [CloseCode.BadRequest, 'Invalid message received'];
const UNKNOWN: Breach = [CloseCode.ConnectionInitialisationTimeout, 'The connection is no longer known'];

function readMessage(body: string): Message | undefined {
  try {
    const message = parseMessage(body);
    return 'id' in message && message.id.length > MAX_ID_LENGTH ? undefined : message;
  } catch {
    return undefined;
  }
}

/** The id is kept as JSON, because Postgres cannot store every string. */
function frameOf({ connectionId, receivedAt }: Origin, id: string): Frame {
  return { connectionId, receivedAt, key: JSON.stringify(id) };
}

/** A bad token makes a stranger, whose operations get the same errors as over HTTP. */
async function initialise(gateway: Gateway, id: string, params: ConnectionParams): Promise<Breach | undefined> {
  const { db } = gateway.services;
  if (!(await initialiseConnection(db, id, await authenticate(gateway.services, authorizationOf(params))))) {
    if (!(await findConnection(db, id))) return UNKNOWN;
    return [CloseCode.TooManyInitialisationRequests, 'Too many initialisation requests'];
  }
  await send(gateway, id, JSON.stringify({ type: MessageType.ConnectionAck }));
}

async function begin(gateway: Gateway, origin: Origin, message: SubscribeMessage): Promise<Breach | undefined> {
  const { db } = gateway.services;
  const connection = await findConnection(db, origin.connectionId);
  if (!connection) return UNKNOWN;
  if (!connection.viewer) return [CloseCode.Unauthorized, 'Unauthorized'];
  const claim = await claimOperation(db, frameOf(origin, message.id));
  if (claim === 'taken') return [CloseCode.SubscriberAlreadyExists, `Subscriber for ${message.id} already exists`];
  if (claim === 'cancelled') return;
  await runOperation(gateway, { ...origin, operationId: claim.id, viewer: connection.viewer }, message);
}

async function answer(gateway: Gateway, origin: Origin, message: Message | undefined): Promise<Breach | undefined> {
  const { db } = gateway.services;
  switch (message?.type) {
    case MessageType.ConnectionInit:
      return initialise(gateway, origin.connectionId, message.payload);
    case MessageType.Subscribe:
      return begin(gateway, origin, message);
    case MessageType.Complete:
      return void (await cancelOperation(db, frameOf(origin, message.id)));
    case MessageType.Ping:
      return void (await send(
        gateway,
        origin.connectionId,
        JSON.stringify({ type: 'pong', payload: message.payload }),
      ));
    case MessageType.Pong:
      return void (await notePong(db, origin.connectionId));
    default:
      return INVALID;
  }
}

/** Acts on one message of the graphql-ws protocol. */
export async function answerFrame(gateway: Gateway, origin: Origin, body: string): Promise<void> {
  const breach = await answer(gateway, origin, readMessage(body));
  if (breach) await closeWith(gateway, origin.connectionId, ...breach);
}
