import { Button, NumberInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { graphql } from '../../api/graphql.ts';
import { useAction } from '../../api/use-action.ts';
import { useSession } from '../../session/session.ts';
import { ConfirmButton } from '../../ui/confirm-button.tsx';
import { CancelTaskButton, isUnfinished } from '../records/details/cancel-task.tsx';
import { changeableJobs, isWaiting, type Move } from './changes/moves.ts';
import type { Day, Delivery } from './day.ts';
import { FormButton } from './form-button.tsx';
import { FailButton, StepButton } from './report-buttons.tsx';
import { UNDO } from './undo-notice.tsx';
import { useFormAction } from './use-form-action.ts';
import { isDueBack } from './whereabouts.ts';

interface DeliveryActionsProps {
  day: Day;
  task: Delivery;
  now: number;
  onMove(move: Move): void;
}

const UNDO_MS = 5 * 60_000;

const TAKE_BACK = graphql('mutation DayTakeBackTask($id: ID!) { takeBackTask(id: $id) { id } }');
const RETRY = graphql('mutation DayRetry($id: ID!) { retryTask(id: $id) { id } }');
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
      consequence="It leaves planning, and its open bids are withdrawn. Book the carrier as you usually do."
      submit="Send"
      refusal={outsource.refusal}
      onSubmit={() => outsource.run({ id, cost: cost === '' ? null : String(cost) })}
    >
      <NumberInput
        label={`Cost in ${currency}`}
        description="What the carrier really charges. It counts in today's report."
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

function wasJustReported({ pickedUpAt, deliveredAt, visits }: Delivery, now: number): boolean {
  const times = [pickedUpAt, deliveredAt, ...visits.map(({ stop }) => stop.reportedAt)];
  return times.some((time) => time && now - Date.parse(time) < UNDO_MS);
}

/** What a task's state allows, beside the reports at its stops. */
export function DeliveryActions({ day, task, now, onMove }: DeliveryActionsProps): ReactNode {
  const takeBack = useAction(TAKE_BACK);
  const retry = useAction(RETRY);
  const undo = useAction(UNDO);
  const { id, reference, status, whereabouts, needsDispatcher, visits } = task;
  const report = { size: 'xs' as const, tasks: [task] };
  const hasFailedAboard =
    status === 'OPEN' && visits.some(({ work, stop }) => work === task.aboard && stop.status === 'FAILED');
  return (
    <>
      {needsDispatcher && (
        <Button size="xs" loading={retry.busy} onClick={() => retry.run({ id })}>
          Try once more
        </Button>
      )}
      {isWaiting(task) && changeableJobs(day).length > 0 && (
        <Button size="xs" variant="light" onClick={() => onMove({ task })}>
          Add to a job
        </Button>
      )}
      {isWaiting(task) && <OutsourceButton task={task} />}
      {isDueBack(task) && <StepButton {...report} step="Returned" />}
      {(status === 'OUTSOURCED' || hasFailedAboard) && <StepButton {...report} step="Delivered" />}
      {status === 'OUTSOURCED' && whereabouts === 'OUTSIDE_CARRIER' && (
        <>
          <FailButton {...report} />
          <ConfirmButton
            size="xs"
            question={`Take ${reference} back from the outside carrier?`}
            consequence="For a parcel that the carrier has not tried to deliver. It costs nothing, and is open again."
            yes="Take it back"
            onConfirm={() => takeBack.run({ id })}
          >
            Take back
          </ConfirmButton>
        </>
      )}
      {wasJustReported(task, now) && (
        <ConfirmButton
          size="xs"
          question={`Undo the last report on ${reference}?`}
          consequence="The parcel, its stop and any pay are as they were before it."
          yes="Undo the report"
          onConfirm={() => undo.run({ taskId: id })}
        >
          Undo report
        </ConfirmButton>
      )}
      {isUnfinished(task) && (
        <>
          <Button component={Link} href={`/tasks/${id}`} size="xs" variant="default">
            Edit in Overview
          </Button>
          <CancelTaskButton task={task} />
        </>
      )}
    </>
  );
}
