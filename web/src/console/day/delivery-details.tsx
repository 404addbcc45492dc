import { Anchor, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { counted, useFormat } from '../../ui/format.ts';
import { Details } from '../details.tsx';
import type { Move } from './changes/moves.ts';
import classes from './day.module.css';
import type { Day, Delivery } from './day.ts';
import { DeliveryActions } from './delivery-actions.tsx';
import { addressOf, DeliveryStatus } from './delivery-columns.tsx';
import { WorkStatus } from './marks.tsx';
import { StopRow } from './stop-row.tsx';
import { whereaboutsOf } from './whereabouts.ts';

interface DeliveryDetailsProps {
  day: Day;
  task: Delivery;
  now: number;
  onSelect(id: string | undefined): void;
  onMove(move: Move): void;
}

export function DeliveryDetails({ day, task, now, onSelect, onMove }: DeliveryDetailsProps): ReactNode {
  const format = useFormat();
  const facts = [
    whereaboutsOf(task),
    task.status === 'CANCELLED' && 'Cancelled',
    task.eta && `Expected ${format.time(task.eta)}`,
    addressOf(task),
    task.windows.length > 0 && `Window ${format.windows(task.windows)}`,
    task.fallbackCost && `Fallback cost ${format.money(task.fallbackCost)}`,
    task.failures > 0 && counted(task.failures, 'failed attempt'),
    task.pickedUpAt && `Picked up ${format.time(task.pickedUpAt)}`,
    task.outsourcedAt && `Sent outside ${format.time(task.outsourcedAt)}`,
    task.outsideCost && `The outside carrier charges ${format.money(task.outsideCost)}`,
  ];
  return (
    <Details
      title={task.reference}
      status={<DeliveryStatus task={task} />}
      facts={facts}
      actions={<DeliveryActions {...{ day, task, now, onMove }} />}
      onClose={() => onSelect(undefined)}
    >
      {task.visits.length === 0 && (
        <Text size="sm" c="dimmed" p="sm">
          It has been in no offer, winning bid or route today.
        </Text>
      )}
      <ol className={classes.stops} aria-label="Carriers">
        {task.visits.map(({ work, stop }, index) => (
          <StopRow key={stop.id} {...{ day, work, stop, now, onMove }} number={index + 1}>
            <Group gap={6}>
              <Anchor component="button" inherit fw={600} onClick={() => onSelect(work.id)}>
                {work.name}
              </Anchor>
              {stop.kind === 'DROP' && `to ${stop.facility?.name}`}
              {stop.kind === 'RETURN' && `back to ${stop.depot?.name ?? 'its sender'}`}
              <WorkStatus work={work} />
            </Group>
          </StopRow>
        ))}
      </ol>
    </Details>
  );
}
