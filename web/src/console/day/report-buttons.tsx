import { Group, NativeSelect, Text, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { graphql } from '../../api/graphql.ts';
import { useAction } from '../../api/use-action.ts';
import { ConfirmButton } from '../../ui/confirm-button.tsx';
import { counted } from '../../ui/format.ts';
import { references } from '../../ui/job-stops.ts';
import type { StopReports } from './allowed.ts';
import type { StopTask } from './day-queries.ts';
import { FormButton } from './form-button.tsx';
import { useFormAction } from './use-form-action.ts';
import type { Stop } from './work.ts';

const PICK_UP = graphql('mutation DayPickUp($ids: [ID!]!) { pickUpTasks(ids: $ids) { id } }');
const HAND_OVER = graphql('mutation DayHandOver($ids: [ID!]!) { handOverTasks(ids: $ids) { id } }');
const DELIVER = graphql('mutation DayDeliver($id: ID!) { completeTask(id: $id) { id } }');
const FAIL = graphql('mutation DayFail($id: ID!, $reason: String!) { failTask(id: $id, reason: $reason) { id } }');

const MOST_IN_A_REPORT = 500;
const MOST_NAMED = 4;
const SMALL = { size: 'compact-xs', variant: 'default' } as const;

function FailButton({ tasks, names }: { tasks: StopTask[]; names: string }): ReactNode {
  const fail = useFormAction(FAIL, 'reason');
  const [chosenId, setChosenId] = useState<string>();
  const [reason, setReason] = useState('');
  const { id, reference } = tasks.find((task) => task.id === chosenId) ?? tasks[0];
  return (
    <FormButton
      {...SMALL}
      label="Failed"
      aria-label={`Failed: ${names}`}
      title={`Report ${reference} as failed`}
      consequence="The task is open again, for the next plan or the outside carrier. The driver's pay stays the same."
      submit="Report failure"
      refusal={fail.refusal}
      onSubmit={() => fail.run({ id, reason })}
    >
      {tasks.length > 1 && (
        <NativeSelect
          label="Task"
          data={tasks.map((task) => ({ value: task.id, label: task.reference }))}
          value={id}
          onChange={(event) => setChosenId(event.currentTarget.value)}
        />
      )}
      <TextInput
        label="Reason"
        placeholder="Nobody home"
        required
        data-autofocus
        value={reason}
        error={fail.fieldError}
        onChange={(event) => setReason(event.currentTarget.value)}
      />
    </FormButton>
  );
}

/** Reports a stop in its driver's place. */
export function ReportButtons({
  kind,
  reports: { tasks, waitsFor },
}: {
  kind: Stop['kind'];
  reports: StopReports;
}): ReactNode {
  const pickUp = useAction(PICK_UP);
  const handOver = useAction(HAND_OVER);
  const deliver = useAction(DELIVER);
  if (waitsFor) return <Text size="xs" c="dimmed">{`Waits for ${waitsFor.name}`}</Text>;
  if (tasks.length === 0) return null;
  const ids = tasks.map(({ id }) => id);
  const names = tasks.length > MOST_NAMED ? counted(tasks.length, 'parcel') : references(tasks);

  async function pickUpAll(): Promise<void> {
    for (let first = 0; first < ids.length; first += MOST_IN_A_REPORT) {
      if (!(await pickUp.run({ ids: ids.slice(first, first + MOST_IN_A_REPORT) }))) return;
    }
  }

  function confirmed(label: string, onConfirm: () => Promise<unknown>): ReactNode {
    return (
      <ConfirmButton
        {...SMALL}
        aria-label={`${label}: ${names}`}
        question={`Report ${names} as ${label.toLowerCase()}?`}
        consequence="It is recorded at the present time, in the driver's place, and cannot be undone."
        yes={`Report as ${label.toLowerCase()}`}
        yesColour="brand"
        onConfirm={onConfirm}
      >
        {label}
      </ConfirmButton>
    );
  }

  return (
    <Group gap={4} wrap="nowrap">
      <Text size="xs" c="dimmed">
        Report
      </Text>
      {kind === 'LOAD' && confirmed('Loaded', pickUpAll)}
      {(kind === 'PICKUP' || kind === 'COLLECT') && confirmed('Picked up', pickUpAll)}
      {kind === 'DROP' && confirmed('Handed over', () => handOver.run({ ids }))}
      {kind === 'DELIVERY' && confirmed('Delivered', () => deliver.run({ id: ids[0] }))}
      <FailButton tasks={tasks} names={names} />
    </Group>
  );
}
