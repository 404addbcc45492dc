import type { ChangeEvent } from '../../adapters/event-log.ts';
import type { Topic } from '../../adapters/event-topics.ts';
import { MAX_UNREAD } from '../../adapters/inbox.ts';
import { DispatchError } from './errors.ts';
import type { Services } from './services.ts';

export interface Step<State, Update> {
  updates: Update[];
  /** Left out when the subscription is over. */
  state?: State;
}

/**
 * Turns events into what a subscriber is told. All that it remembers is in a state of plain JSON, so one process can
 * take every step, or each can be taken by another function. A step only reads, and may be taken again.
 */
export interface Watcher<State, Update> {
  /** Stored with the state, so it must not change. */
  name: string;
  /** The first step has no events. It comes once the topics are listened to, so that no change falls between. */
  step(services: Services, state: State, events: ChangeEvent[]): Promise<Step<State, Update>>;
}

/** A subscription that its caller is allowed, before its first step. */
export interface Watch<State, Update> {
  watcher: Watcher<State, Update>;
  state: State;
  topics: Topic[];
}

/** How a transport takes a watch on. */
export type Follow = <State, Update>(watch: Watch<State, Update>) => Promise<AsyncIterable<Update>>;

/** The state of a watch that is limited to one driver's records, or to none for an admin. */
export type Owner = { driverId?: string };

export function fellBehind(): DispatchError {
  const message = `The subscriber fell ${MAX_UNREAD} updates behind. Subscribe again, then read the list.`;
  return new DispatchError('LIMIT_EXCEEDED', message);
}
