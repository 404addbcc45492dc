import { Group } from '@mantine/core';
import { type ReactNode, useMemo, useState } from 'react';
import { DataTable } from '../../table/data-table.tsx';
import type { Column } from '../../table/rows.ts';
import { type Format, useFormat } from '../../ui/format.ts';
import { Empty, Loaded } from '../../ui/states.tsx';
import { SimulatedBadge } from '../../ui/status-badge.tsx';
import { EntriesPart } from './entries-part.tsx';
import { Part } from './part.tsx';
import { PAYOUTS, type Payout, type Period, type Report } from './report-queries.ts';
import { useReportList } from './use-report-list.ts';

function payoutColumns({ money }: Format): Column<Payout>[] {
  const figure = { width: 90, numeric: true };
  const amount = (heading: string, name: 'pending' | 'cancellations' | 'adjustments' | 'earned'): Column<Payout> => ({
    heading,
    width: 120,
    numeric: true,
    value: (payout) => Number(payout[name]),
    cell: (payout) => (name === 'earned' ? <b>{money(payout[name])}</b> : money(payout[name])),
  });
  return [
    {
      heading: 'Driver',
      value: ({ driver }) => driver.name,
      cell: ({ driver }) => (
        <Group gap={6} wrap="nowrap">
          {driver.name}
          {driver.simulated && <SimulatedBadge />}
        </Group>
      ),
    },
    { heading: 'Reference', value: ({ driver }) => driver.reference },
    { ...figure, heading: 'Offers', value: ({ offers }) => offers },
    { ...figure, heading: 'Bids', value: ({ bids }) => bids },
    { ...figure, heading: 'No-shows', value: ({ noShows }) => noShows },
    amount('Under way', 'pending'),
    amount('Cancellations', 'cancellations'),
    amount('Adjustments', 'adjustments'),
    amount('Earned', 'earned'),
  ];
}

export function PayoutsPart({ report, period }: { report: Report; period: Period }): ReactNode {
  const format = useFormat();
  const columns = useMemo(() => payoutColumns(format), [format]);
  const about = `${format.money(report.earned)} earned, and ${format.money(report.pending)} for work under way. Select a driver for their entries`;
  const empty = <Empty title="Nobody to pay" hint="Drivers show here once they accept an offer or win a bid." />;
  const read = useReportList(PAYOUTS, period);
  const rows = useMemo(() => read.data?.map((payout) => ({ ...payout, id: payout.driver.id })) ?? [], [read.data]);
  const [selectedId, select] = useState<string>();
  const selected = rows.find(({ id }) => id === selectedId);
  return (
    <>
      <Part title="Payouts" about={about}>
        <Loaded read={read} what="the payouts">
          {() => (
            <DataTable
              label="payouts"
              {...{ rows, columns, empty, selectedId }}
              onSelect={({ id }) => select(id)}
              height={Math.min(340, 220 + 20 * rows.length)}
            />
          )}
        </Loaded>
      </Part>
      {selected && <EntriesPart key={selected.id} payout={selected} period={period} />}
    </>
  );
}
