import type { ExecutionResult } from 'graphql';
import type { Logger } from 'pino';
import { MAX_MESSAGE_BYTES } from '../../adapters/connections.ts';
import { DispatchError } from '../../dispatch/common/errors.ts';
import { presentErrors, presentResult } from '../socket-protocol.ts';

const ADVICE = {
  subscription: 'Subscribe to fewer fields, and fetch the rest with a query over HTTP.',
  query: 'Fetch it over HTTP.',
  mutation: 'The mutation has run. Fetch its outcome with a query over HTTP.',
};

/** Enough to tell what is wrong, when all the errors together are too long to post. */
const SHORT_ERROR = 2000;

function fits(message: string): boolean {
  return Buffer.byteLength(message) <= MAX_MESSAGE_BYTES;
}

export function completeMessage(id: string): string {
  return JSON.stringify({ id, type: 'complete' });
}

/** It ends the operation, so no `complete` follows. */
export function errorMessage(id: string, errors: readonly unknown[], logger: Logger): string {
  const payload = presentErrors(errors, logger);
  const whole = JSON.stringify({ id, type: 'error', payload });
  if (fits(whole)) return whole;
  const [{ message, extensions }] = payload;
  const first = { message: message.slice(0, SHORT_ERROR), extensions: { code: extensions?.code } };
  return JSON.stringify({ id, type: 'error', payload: [first] });
}

/** A `next` for each result. One that is too large to post ends them with an error, and then `ended` is true. */
export function resultMessages(
  id: string,
  results: ExecutionResult[],
  kind: keyof typeof ADVICE,
  logger: Logger,
): { messages: string[]; ended: boolean } {
  const messages: string[] = [];
  for (const result of results) {
    const message = JSON.stringify({ id, type: 'next', payload: presentResult(result, logger) });
    if (fits(message)) {
      messages.push(message);
      continue;
    }
    const size = Math.ceil(Buffer.byteLength(message) / 2 ** 10);
    const reason = `The result is ${size} KiB, and this socket carries at most ${MAX_MESSAGE_BYTES / 2 ** 10} KiB.`;
    // With no data, it is the errors that are long, and they say more.
    const errors = (!result.data && result.errors) || [
      new DispatchError('LIMIT_EXCEEDED', `${reason} ${ADVICE[kind]}`),
    ];
    return { messages: [...messages, errorMessage(id, errors, logger)], ended: true };
  }
  return { messages, ended: false };
}
