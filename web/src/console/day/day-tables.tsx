import { NativeSelect } from '@mantine/core';
import { type ReactNode, useMemo, useState } from 'react';
import { DataTable } from '../../table/data-table.tsx';
import { useFormat } from '../../ui/format.ts';
import { Empty } from '../../ui/states.tsx';
import type { Delivery } from './day.ts';
import { addressOf, deliveryColumns } from './delivery-columns.tsx';
import { deliveryLateness } from './lateness.ts';
import { isDueBack, isReturned } from './whereabouts.ts';
import type { Work } from './work.ts';
import { referencesOf, workColumns } from './work-columns.tsx';

interface TableProps<Row> {
  rows: Row[];
  now: number;
  selectedId: string | undefined;
  onSelect(row: Row): void;
}

const WORDS = {
  offers: { label: 'offers', carrier: 'Driver', amount: 'Pay', hint: 'Publishing a plan sends its offers to drivers.' },
  bids: { label: 'bids', carrier: 'Driver', amount: 'Price', hint: 'Drivers bid on open tasks from their phones.' },
  routes: {
    label: 'fleet routes',
    carrier: 'Vehicle',
    amount: 'Cost',
    hint: 'They come from publishing a plan that uses your own vehicles.',
  },
};

export function WorkTable({ list, now, ...table }: TableProps<Work> & { list: keyof typeof WORDS }): ReactNode {
  const format = useFormat();
  const { label, carrier, amount, hint } = WORDS[list];
  const columns = useMemo(() => workColumns(carrier, amount, format, now), [carrier, amount, format, now]);
  const empty = <Empty title={`No ${label} today`} hint={hint} />;
  return <DataTable {...table} label={label} columns={columns} hiddenText={referencesOf} empty={empty} />;
}

const FILTERS: Record<string, (task: Delivery, now: number) => boolean> = {
  All: () => true,
  Unfinished: ({ status }) => status !== 'DELIVERED' && status !== 'OUTSOURCED',
  Returned: isReturned,
  'Due back': isDueBack,
  Failed: ({ failures, status }) => failures > 0 && status !== 'DELIVERED',
  Outsourced: ({ status }) => status === 'OUTSOURCED',
  Late: (task, now) => deliveryLateness(task, now) !== undefined,
};

export function DeliveryTable({ rows, now, ...table }: TableProps<Delivery>): ReactNode {
  const format = useFormat();
  const [filter, setFilter] = useState('All');
  const columns = useMemo(() => deliveryColumns(format, now), [format, now]);
  // The selected row stays, so that one picked on the map is never missing from the table.
  const shown = useMemo(
    () => rows.filter((task) => FILTERS[filter](task, now) || task.id === table.selectedId),
    [rows, filter, now, table.selectedId],
  );
  const tools = (
    <NativeSelect
      size="xs"
      label="Show"
      styles={{ root: { display: 'flex', alignItems: 'center', gap: 8 } }}
      data={Object.keys(FILTERS)}
      value={filter}
      onChange={(event) => setFilter(event.currentTarget.value)}
    />
  );
  const empty = <Empty title={filter === 'All' ? 'No deliveries today' : `No delivery is ${filter.toLowerCase()}`} />;
  return <DataTable {...table} {...{ columns, tools, empty }} label="deliveries" rows={shown} hiddenText={addressOf} />;
}
