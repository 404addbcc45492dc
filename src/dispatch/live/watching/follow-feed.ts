import type { ChangeEvent } from '../../../adapters/event-log.ts';
import { InboxOverflow } from '../../../adapters/inbox.ts';
import { outlastOutage } from '../../../adapters/outage.ts';
import type { Services } from '../../common/services.ts';
import { fellBehind, type Step, type Watch } from '../../common/watch.ts';

/** Takes a watch's steps in this process, each once the subscriber has read the updates of the one before. */
export async function followFeed<State, Update>(
  services: Services,
  { watcher, state: first, topics }: Watch<State, Update>,
): Promise<AsyncIterable<Update>> {
  const inbox = await services.events.subscribe(...topics);
  const ended = new AbortController();

  function step(state: State, events: ChangeEvent[]): Promise<Step<State, Update>> {
    return outlastOutage(() => watcher.step(services, state, events), { signal: ended.signal });
  }

  async function* updates(): AsyncGenerator<Update, void> {
    try {
      for (let last = await step(first, []); ; ) {
        yield* last.updates;
        const { state } = last;
        const events = state && (await inbox.take());
        if (!state || !events) return;
        last = await step(state, events);
      }
    } catch (error) {
      throw error instanceof InboxOverflow ? fellBehind() : error;
    } finally {
      inbox.close();
    }
  }

  const stream = updates();
  const iterator: AsyncIterator<Update, void> = {
    next: () => stream.next(),
    // A generator puts off `return` until its next `yield`, which may never come. Closing the inbox ends its wait.
    return: () => {
      ended.abort();
      inbox.close();
      return stream.return();
    },
  };
  return { [Symbol.asyncIterator]: () => iterator };
}
