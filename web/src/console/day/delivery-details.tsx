import { Anchor, Group, NumberInput, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { graphql } from '../../api/graphql.ts';
import { useSession } from '../../session/session.ts';
import { counted, useFormat } from '../../ui/format.ts';
import { Details } from '../details.tsx';
import classes from './day.module.css';
import type { Day, Delivery } from './day.ts';
import { addressOf, DeliveryStatus } from './delivery-columns.tsx';
import { FormButton } from './form-button.tsx';
import { WorkStatus } from './marks.tsx';
import { StopRow } from './stop-row.tsx';
import { useFormAction } from './use-form-action.ts';

interface DeliveryDetailsProps {
  day: Day;
  task: Delivery;
  now: number;
  onSelect(id: string | undefined): void;
}

const OUTSOURCE = graphql(
  'mutation DayOutsource($id: ID!, $cost: Money) { outsourceTask(id: $id, cost: $cost) { id } }',
);

function OutsourceButton({ task: { id, reference, fallbackCost } }: { task: Delivery }): ReactNode {
  const { currency } = useSession().settings;
  const outsource = useFormAction(OUTSOURCE, 'cost');
  const [cost, setCost] = useState<string | number>(fallbackCost ?? '');
  return (
    <FormButton
      label="Send to outside carrier"
      title={`Send ${reference} to the outside carrier`}
      consequence="It leaves planning for good, and its open bids are withdrawn. Book the carrier as you usually do."
      submit="Send"
      refusal={outsource.refusal}
      onSubmit={() => outsource.run({ id, cost: cost === '' ? null : String(cost) })}
    >
      <NumberInput
        label={`Cost in ${currency}`}
        description="It counts in today's report, and becomes the task's fallback cost."
        data-autofocus
        hideControls
        allowNegative={false}
        decimalScale={2}
        value={cost}
        error={outsource.fieldError}
        onChange={setCost}
      />
    </FormButton>
  );
}

export function DeliveryDetails({ day, task, now, onSelect }: DeliveryDetailsProps): ReactNode {
  const format = useFormat();
  const facts = [
    addressOf(task),
    task.windows.length > 0 && `Window ${format.windows(task.windows)}`,
    task.fallbackCost && `Fallback cost ${format.money(task.fallbackCost)}`,
    task.failures > 0 && counted(task.failures, 'failed attempt'),
    task.pickedUpAt && `Picked up ${format.time(task.pickedUpAt)}`,
    task.outsourcedAt && `Sent outside ${format.time(task.outsourcedAt)}`,
  ];
  return (
    <Details
      title={task.reference}
      status={<DeliveryStatus task={task} />}
      facts={facts}
      actions={task.status === 'OPEN' && <OutsourceButton task={task} />}
      onClose={() => onSelect(undefined)}
    >
      {task.visits.length === 0 && (
        <Text size="sm" c="dimmed" p="sm">
          It has been in no offer, winning bid or route today.
        </Text>
      )}
      <ol className={classes.stops} aria-label="Carriers">
        {task.visits.map(({ work, stop }, index) => (
          <StopRow key={stop.id} {...{ day, work, stop, now }} number={index + 1}>
            <Group gap={6}>
              <Anchor component="button" inherit fw={600} onClick={() => onSelect(work.id)}>
                {work.name}
              </Anchor>
              {stop.kind === 'DROP' && `to ${stop.facility?.name}`}
              <WorkStatus work={work} />
            </Group>
          </StopRow>
        ))}
      </ol>
    </Details>
  );
}
