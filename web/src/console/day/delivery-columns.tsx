import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Column } from '../../table/rows.ts';
import type { Format } from '../../ui/format.ts';
import { inWords, SimulatedBadge, StatusBadge } from '../../ui/status-badge.tsx';
import { type Delivery, isReturned } from './day.ts';
import { deliveryLateness } from './lateness.ts';
import { LateBadge } from './marks.tsx';

function statusOf(task: Delivery): string {
  return isReturned(task) ? 'RETURNED' : task.status;
}

export function DeliveryStatus({ task }: { task: Delivery }): ReactNode {
  return (
    <Group gap={6} wrap="nowrap">
      <StatusBadge status={statusOf(task)} />
      {task.last?.work.source.simulated && <SimulatedBadge />}
    </Group>
  );
}

export function addressOf({ address, recipient }: Delivery): string {
  return [recipient, address].filter(Boolean).join(', ');
}

export function deliveryColumns(format: Format, now: number): Column<Delivery>[] {
  function timeColumn(heading: string, time: (task: Delivery) => string | null | undefined): Column<Delivery> {
    return { heading, width: 76, value: time, cell: (task) => format.time(time(task)) };
  }
  return [
    { heading: 'Task', value: ({ reference }) => reference },
    {
      heading: 'Status',
      width: 176,
      value: (task) => inWords(statusOf(task)),
      cell: (task) => <DeliveryStatus task={task} />,
    },
    {
      heading: 'Carrier',
      value: ({ status, last }) => (status === 'OUTSOURCED' ? 'Outside carrier' : last?.work.name),
    },
    timeColumn('Planned', ({ last }) => last?.stop.plannedAt),
    timeColumn('Done', ({ deliveredAt, outsourcedAt }) => deliveredAt ?? outsourcedAt),
    {
      heading: 'Late',
      width: 128,
      value: (task) => deliveryLateness(task, now)?.minutes,
      cell: (task) => <LateBadge lateness={deliveryLateness(task, now)} />,
    },
  ];
}
