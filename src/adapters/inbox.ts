import { createAlarm } from './alarm.ts';
import type { ChangeEvent } from './event-log.ts';

/** The events that one subscriber has yet to read. */
export interface Inbox {
  put(event: ChangeEvent): void;
  /** Waits for events and takes all there are, oldest first. Returns undefined once the inbox is closed. */
  take(): Promise<ChangeEvent[] | undefined>;
  close(): void;
}

export function createInbox(onClose: () => void): Inbox {
  // Repeats collapse, so a slow subscriber to a busy solve holds a few entries at most.
  const unread = new Map<string, ChangeEvent>();
  const alarm = createAlarm();
  let closed = false;

  return {
    put(event: ChangeEvent): void {
      unread.set(`${event.subjectId} ${event.status}`, event);
      alarm.ring();
    },
    async take(): Promise<ChangeEvent[] | undefined> {
      while (!closed && unread.size === 0) await alarm.wait();
      if (closed) return undefined;
      const events = [...unread.values()];
      unread.clear();
      return events;
    },
    close(): void {
      if (closed) return;
      closed = true;
      alarm.ring();
      onClose();
    },
  };
}
