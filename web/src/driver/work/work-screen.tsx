import { Paper } from '@mantine/core';
import { PackageCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { useFormat } from '../../ui/format.ts';
import { Empty, Loaded } from '../../ui/states.tsx';
import { StatusBadge } from '../../ui/status-badge.tsx';
import type { JobChanges } from '../changes/use-job-changes.ts';
import type { MyDay } from '../my-day.ts';
import { ReportBar } from '../reports/report-bar.tsx';
import { joined, RowText } from '../row.tsx';
import { type Row, RowSection } from '../section.tsx';
import { useHoldOnShift } from '../tap-guard.tsx';
import { JobCard } from './job-card.tsx';
import { useJobPay } from './use-job-pay.ts';
import { isUnfinished, type Work } from './work.ts';

export function WorkScreen({ day, work, changes }: { day: MyDay; work: Work[]; changes: JobChanges }): ReactNode {
  const format = useFormat();
  const payOf = useJobPay();
  const { offers, routes, bids } = day;
  const jobs = work.filter(isUnfinished);
  useHoldOnShift(jobs.map(({ id }) => id).join());

  function endedRow({ id, title, pay, completedAt, isCalledOff }: Work): Row {
    const earned = pay && payOf(id)?.earned;
    const detail = joined(
      changes.isLeft(id) ? 'You gave it up' : isCalledOff ? 'Called off' : format.time(completedAt),
      typeof earned === 'number' && `${format.money(earned)} earned`,
    );
    const content = (
      <>
        <RowText title={title} detail={detail} />
        <StatusBadge status={isCalledOff ? 'CANCELLED' : 'COMPLETED'} />
      </>
    );
    return { id, content };
  }

  const ended = work
    .filter((job) => !isUnfinished(job))
    .map(endedRow)
    .reverse();

  return (
    <Loaded<unknown> read={[offers, routes, bids].find(({ data }) => !data) ?? offers} what="your work">
      {() => (
        <>
          {jobs.map((job) => (
            <JobCard
              key={job.id}
              job={job}
              pay={payOf(job.id)}
              onLeave={(isLeaving) => changes.markLeft(job.id, isLeaving)}
            />
          ))}
          {jobs.length === 0 && (
            <Paper>
              <Empty
                icon={PackageCheck}
                title="Nothing to deliver"
                hint="Offers that you accept, bids that win and routes given to you appear here."
              />
            </Paper>
          )}
          <RowSection title="Finished lately" rows={ended} />
          <ReportBar />
        </>
      )}
    </Loaded>
  );
}
