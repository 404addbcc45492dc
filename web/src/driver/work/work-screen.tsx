import { Paper } from '@mantine/core';
import { PackageCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { useFormat } from '../../ui/format.ts';
import { Empty, Loaded } from '../../ui/states.tsx';
import { StatusBadge } from '../../ui/status-badge.tsx';
import type { MyDay } from '../my-day.ts';
import { joined, RowText } from '../row.tsx';
import { type Row, RowSection } from '../section.tsx';
import { useHoldOnShift } from '../tap-guard.tsx';
import { JobCard } from './job-card.tsx';
import { isUnfinished, type Work } from './work.ts';

export function WorkScreen({ day, work }: { day: MyDay; work: Work[] }): ReactNode {
  const format = useFormat();
  const { offers, routes, bids } = day;
  const jobs = work.filter(isUnfinished);
  useHoldOnShift(jobs.map(({ id }) => id).join());

  function endedRow({ id, title, pay, completedAt, isCalledOff }: Work): Row {
    const detail = isCalledOff
      ? 'The dispatcher called it off.'
      : joined(format.time(completedAt), pay && `${format.money(pay)} earned`);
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
            <JobCard key={job.id} job={job} />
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
        </>
      )}
    </Loaded>
  );
}
