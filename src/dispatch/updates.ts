import type { Inbox } from '../adapters/inbox.ts';

/**
 * Ties a generator that reads an inbox to that inbox's life. A generator puts off `return` until its next `yield`,
 * which may never come, so the inbox is closed first: that frees it at once and ends the generator's wait.
 */
export function streamUpdates<Update>(inbox: Inbox, updates: AsyncGenerator<Update, void>): AsyncIterable<Update> {
  async function* closingAtEnd(): AsyncGenerator<Update, void> {
    try {
      yield* updates;
    } finally {
      inbox.close();
    }
  }

  const stream = closingAtEnd();
  const iterator: AsyncIterator<Update, void> = {
    next: () => stream.next(),
    return: () => {
      inbox.close();
      return stream.return();
    },
  };
  return { [Symbol.asyncIterator]: () => iterator };
}
