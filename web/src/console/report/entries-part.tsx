import { type ReactNode, useEffect, useMemo, useRef } from 'react';
import { DataTable } from '../../table/data-table.tsx';
import type { Column } from '../../table/rows.ts';
import { type Format, useFormat } from '../../ui/format.ts';
import { entryWords, WORK_WORDS } from '../../ui/ledger-words.ts';
import { Empty, Loaded } from '../../ui/states.tsx';
import { AdjustPay } from './adjust-pay.tsx';
import { Part } from './part.tsx';
import { ENTRIES, type Entry, type Payout, type Period } from './report-queries.ts';
import { useReportList } from './use-report-list.ts';

function entryColumns({ money, time }: Format): Column<Entry>[] {
  return [
    { heading: 'Booked', width: 120, value: ({ createdAt }) => createdAt, cell: ({ createdAt }) => time(createdAt) },
    { heading: 'For', value: (entry) => entryWords(entry).title },
    { heading: 'Reason', value: (entry) => entryWords(entry).why ?? '' },
    { heading: 'Work', width: 180, value: ({ work }) => (work ? WORK_WORDS[work] : '') },
    {
      heading: 'Amount',
      width: 120,
      numeric: true,
      value: ({ amount }) => Number(amount),
      cell: ({ amount }) => money(amount),
    },
  ];
}

/** The ledger entries that add up to one driver's payout. */
export function EntriesPart({ payout: { driver, earned }, period }: { payout: Payout; period: Period }): ReactNode {
  const format = useFormat();
  const columns = useMemo(() => entryColumns(format), [format]);
  const read = useReportList(ENTRIES, { ...period, driverId: driver.id });
  const top = useRef<HTMLDivElement>(null);
  useEffect(() => void top.current?.scrollIntoView({ block: 'nearest' }), []);
  const empty = <Empty title="No entries on these days" hint="Work under way is booked stop by stop." />;
  return (
    <Part title={`Entries of ${driver.name}`} about={`${format.money(earned)} earned`}>
      <div ref={top} style={{ minHeight: 280 }}>
        <Loaded read={read} what="the entries">
          {(rows) => (
            <DataTable
              label="entries"
              {...{ rows, columns, empty }}
              tools={<AdjustPay driver={driver} />}
              height={280}
            />
          )}
        </Loaded>
      </div>
    </Part>
  );
}
