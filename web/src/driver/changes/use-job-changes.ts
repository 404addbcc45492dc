import { useEffect } from 'react';
import { useFormat } from '../../ui/format.ts';
import { usePhoneList } from '../phone-store.ts';
import type { Report } from '../reports/report.ts';
import { hasEnded, type Work } from '../work/work.ts';
import { changesTo, type KnownJob, knownOf } from './job-changes.ts';

export interface JobChange {
  id: string;
  title: string;
  lines: string[];
}

export interface JobChanges {
  unread: JobChange[];
  markRead(jobId: string): void;
  markLeft(jobId: string, isLeft: boolean): void;
  isLeft(jobId: string): boolean;
}

/** Changes add up until the driver has read them, also while the page is closed. `work` is missing until it is read. */
export function useJobChanges(driverId: string, work: Work[] | undefined, reports: Report[]): JobChanges {
  const format = useFormat();
  const [known, store] = usePhoneList<KnownJob>('jobs', driverId);
  const jobOf = (id: string): Work | undefined => work?.find((job) => job.id === id);
  const linesOf = (old: KnownJob): string[] => (work ? changesTo(old, jobOf(old.id), reports, format) : []);

  // What holds no news is known from now on, so that only the next change shows.
  useEffect(() => {
    if (!work) return;
    const before = store.read();
    const kept = before.filter((old) => linesOf(old).length > 0 || (old.isLeft && jobOf(old.id)));
    const fresh = work.filter((job) => !hasEnded(job) && !kept.some(({ id }) => id === job.id)).map(knownOf);
    const after = [...kept, ...fresh];
    if (JSON.stringify(after) !== JSON.stringify(before)) store.update(() => after);
  });

  return {
    unread: known.map((old) => ({ ...old, lines: linesOf(old) })).filter(({ lines }) => lines.length > 0),
    markRead: (jobId) => store.update((all) => all.filter(({ id }) => id !== jobId)),
    markLeft: (jobId, isLeft) => store.update((all) => all.map((old) => (old.id === jobId ? { ...old, isLeft } : old))),
    isLeft: (jobId) => known.some(({ id, isLeft }) => id === jobId && isLeft),
  };
}
