import { createContext, use, useCallback, useEffect, useRef } from 'react';
import { v4 as uuidv4 } from 'uuid';
import { useConnection } from '../../api/connection.ts';
import { serverNow } from '../../api/server-clock.ts';
import { usePhoneList } from '../phone-store.ts';
import { isUnsent, type Report, send, type Tap } from './report.ts';

export interface Outbox {
  /** Oldest first. */
  reports: Report[];
  add(tap: Tap): void;
  close(key: string): void;
}

const RETRY_MS = 4000;
const CATCH_UP_MS = 3000;
/** A report that has been dealt with still tells the driver's own doing from a dispatcher's. */
const KEPT_MS = 24 * 3_600_000;

export const OutboxContext = createContext<Outbox | undefined>(undefined);

export function useOutbox(): Outbox {
  const outbox = use(OutboxContext);
  if (!outbox) throw new Error("The outbox is used outside the driver's page.");
  return outbox;
}

/** Keeps each report on the phone, and sends them in order until the server has said yes or no. */
export function useSendingOutbox(driverId: string): Outbox {
  const { request, queries } = useConnection();
  const [reports, store] = usePhoneList<Report>('reports', driverId);
  const isFlushing = useRef(false);

  const amend = useCallback(
    (key: string, changes: Partial<Report>): void =>
      store.update((all) => all.map((report) => (report.key === key ? { ...report, ...changes } : report))),
    [store],
  );

  const flush = useCallback(async (): Promise<void> => {
    if (isFlushing.current) return;
    isFlushing.current = true;
    // One that cannot be sent does not hold up the rest: the server orders reports by their times.
    const tried = new Set<string>();
    const next = (): Report | undefined => store.read().find((report) => isUnsent(report) && !tried.has(report.key));
    for (let report = next(); report; report = next()) {
      tried.add(report.key);
      const outcome = await send(request, report);
      // Until the job has been read again, only the unsent report keeps its stop from looking due.
      if (outcome.state !== 'waiting')
        await Promise.race([queries.invalidateQueries(), new Promise((resolve) => setTimeout(resolve, CATCH_UP_MS))]);
      amend(report.key, outcome);
    }
    isFlushing.current = false;
  }, [request, queries, store, amend]);

  useEffect(() => {
    void flush();
    const timer = setInterval(flush, RETRY_MS);
    addEventListener('online', flush);
    return () => {
      clearInterval(timer);
      removeEventListener('online', flush);
    };
  }, [flush]);

  function add(tap: Tap): void {
    const now = serverNow();
    store.update((all) => [
      ...all.filter((report) => isUnsent(report) || now - Date.parse(report.at) < KEPT_MS),
      { ...tap, key: uuidv4(), at: new Date(now).toISOString(), state: 'sending' },
    ]);
    void flush();
  }

  return { reports, add, close: (key) => amend(key, { state: 'closed' }) };
}
