import { Group, NativeSelect, Text, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { graphql, type Operation } from '../../api/graphql.ts';
import { newKey } from '../../api/new-key.ts';
import { useAction } from '../../api/use-action.ts';
import { ConfirmButton } from '../../ui/confirm-button.tsx';
import { counted } from '../../ui/format.ts';
import { references } from '../../ui/job-stops.ts';
import type { StopReports } from './allowed.ts';
import { FormButton } from './form-button.tsx';
import { useUndoNotice } from './undo-notice.tsx';
import { useFormAction } from './use-form-action.ts';
import type { Stop } from './work.ts';

type Parcel = { id: string; reference: string };
type Size = 'xs' | 'compact-xs';

const PICK_UP = graphql('mutation DayPickUp($ids: [ID!]!, $key: String) { pickUpTasks(ids: $ids, key: $key) { id } }');
const HAND_OVER = graphql(
  'mutation DayHandOver($ids: [ID!]!, $key: String) { handOverTasks(ids: $ids, key: $key) { id } }',
);
const RETURN = graphql('mutation DayReturn($ids: [ID!]!, $key: String) { returnTasks(ids: $ids, key: $key) { id } }');
const DELIVER = graphql('mutation DayDeliver($id: ID!, $key: String) { completeTask(id: $id, key: $key) { id } }');
const FAIL = graphql(
  'mutation DayFail($id: ID!, $reason: String!, $key: String) { failTask(id: $id, reason: $reason, key: $key) { id } }',
);

const STEPS = { Loaded: PICK_UP, 'Picked up': PICK_UP, 'Handed over': HAND_OVER, Returned: RETURN, Delivered: DELIVER };
const STEP_AT: Partial<Record<Stop['kind'], keyof typeof STEPS>> = {
  LOAD: 'Loaded',
  PICKUP: 'Picked up',
  COLLECT: 'Picked up',
  DROP: 'Handed over',
  DELIVERY: 'Delivered',
  RETURN: 'Returned',
};

const MOST_IN_A_REPORT = 500;
const MOST_NAMED = 4;

function namesOf(tasks: Parcel[]): string {
  return tasks.length > MOST_NAMED ? counted(tasks.length, 'parcel') : references(tasks);
}

export function FailButton({ tasks, size }: { tasks: Parcel[]; size: Size }): ReactNode {
  const fail = useFormAction(FAIL, 'reason');
  const offerUndo = useUndoNotice();
  const [chosenId, setChosenId] = useState<string>();
  const [reason, setReason] = useState('');
  // It stays until an answer comes, so that a failure that is sent again counts once.
  const [key, setKey] = useState(newKey);
  const { id, reference } = tasks.find((task) => task.id === chosenId) ?? tasks[0];

  async function submit(): Promise<boolean> {
    if (!(await fail.run({ id, reason, key }))) return false;
    offerUndo(key, `${reference}: failed`);
    setKey(newKey());
    return true;
  }

  return (
    <FormButton
      size={size}
      label="Failed"
      aria-label={`Failed: ${namesOf(tasks)}`}
      title={`Report ${reference} as failed`}
      consequence="If it was picked up, it is brought back before it is planned again. If not, its driver earns nothing for it."
      submit="Report failure"
      refusal={fail.refusal}
      onSubmit={submit}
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

/** A delivery is of one parcel. */
export function StepButton({
  step,
  tasks,
  size,
}: {
  step: keyof typeof STEPS;
  tasks: Parcel[];
  size: Size;
}): ReactNode {
  const { run } = useAction(STEPS[step] as Operation<unknown, { key: string } & ({ id: string } | { ids: string[] })>);
  const offerUndo = useUndoNotice();
  const [names, words] = [namesOf(tasks), step.toLowerCase()];

  async function report(): Promise<void> {
    const key = newKey();
    for (let first = 0; first < tasks.length; first += MOST_IN_A_REPORT) {
      const ids = tasks.slice(first, first + MOST_IN_A_REPORT).map(({ id }) => id);
      if (!(await run(step === 'Delivered' ? { id: ids[0], key } : { ids, key }))) return;
    }
    offerUndo(key, `${names}: ${words}`);
  }

  return (
    <ConfirmButton
      size={size}
      aria-label={`${step}: ${names}`}
      question={`Report ${names} as ${words}?`}
      consequence="It is recorded at the present time, and can be undone for five minutes."
      yes={`Report as ${words}`}
      yesColour="brand"
      onConfirm={report}
    >
      {step}
    </ConfirmButton>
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
  const step = STEP_AT[kind];
  if (waitsFor) return <Text size="xs" c="dimmed">{`Waits for ${waitsFor.name}`}</Text>;
  if (!step || tasks.length === 0) return null;
  return (
    <Group gap={4} wrap="nowrap">
      <StepButton size="compact-xs" step={step} tasks={tasks} />
      {kind !== 'RETURN' && <FailButton size="compact-xs" tasks={tasks} />}
    </Group>
  );
}
