import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Column } from '../../table/rows.ts';
import type { Format } from '../../ui/format.ts';
import { inWords, SimulatedBadge, StatusBadge } from '../../ui/status-badge.tsx';
import type { Delivery } from './day.ts';
import { deliveryLateness } from './lateness.ts';
import { LateBadge } from './marks.tsx';
import { isDueBack, isReturned, whereaboutsOf } from './whereabouts.ts';

function statusOf(task: Delivery): string {
  if (isDueBack(task)) return 'DUE_BACK';
  if (task.needsDispatcher) return 'NEEDS_YOU';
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

/** When it was delivered, or is expected to be. */
function timeOf({ deliveredAt, eta }: Delivery): string | null {
  return deliveredAt ?? eta;
}

export function deliveryColumns(format: Format, now: number): Column<Delivery>[] {
  return [
    { heading: 'Task', value: ({ reference }) => reference },
    {
      heading: 'Status',
      width: 104,
      value: (task) => inWords(statusOf(task)),
      cell: (task) => <StatusBadge status={statusOf(task)} />,
    },
    {
      heading: 'Carrier',
      value: ({ status, last }) => (status === 'OUTSOURCED' ? 'Outside carrier' : last?.work.name),
    },
    { heading: 'Parcel', value: whereaboutsOf },
    { heading: 'Time', width: 64, value: timeOf, cell: (task) => format.time(timeOf(task)) },
    {
      heading: 'Late',
      width: 116,
      value: (task) => deliveryLateness(task, now)?.minutes,
      cell: (task) => <LateBadge lateness={deliveryLateness(task, now)} />,
    },
  ];
}
