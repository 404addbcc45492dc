import { Checkbox, Stack, Text, Textarea, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { graphql } from '../../../api/graphql.ts';
import { useAction } from '../../../api/use-action.ts';
import { useFormat } from '../../../ui/format.ts';
import type { Task } from '../data/whole-task.ts';
import { AmountInput, AmountsInput, DepotsInput, InstantInput, MoneyInput, More, Row, SkillsInput } from './fields.tsx';
import { FormDialog, type Saved } from './form-dialog.tsx';
import { PositionInput } from './position-input.tsx';
import { positionNeeded } from './position-text.ts';
import { AddButton, type RowColumn, RowsInput } from './rows-input.tsx';
import { type TaskValues, taskChanges, taskInput, taskValues } from './task-values.ts';
import { type RecordForm, useRecordForm } from './use-record-form.ts';
import { amountsWhole, isSet, needed, type WindowValues } from './values.ts';

const CREATE = graphql('mutation OverviewCreateTask($input: TaskInput!) { createTasks(inputs: [$input]) { id } }');
const EDIT = graphql(`
  mutation OverviewEditTask($id: ID!, $changes: TaskChanges!) { editTask(id: $id, changes: $changes) { id } }
`);

const WINDOW_COLUMNS: RowColumn<WindowValues>[] = [
  { key: 'from', label: 'From', type: 'datetime-local' },
  { key: 'until', label: 'Until', type: 'datetime-local' },
];

/** One window, until a second makes them a list. */
function WindowFields({
  of: { form, field },
  at,
  verb,
}: {
  of: RecordForm<TaskValues>;
  at: '' | 'pickup.';
  verb: string;
}): ReactNode {
  const { window, windows } = at ? form.values.pickup : form.values;
  if (windows.length > 0) {
    return (
      <RowsInput
        label={`${verb} in one of these windows`}
        description="Earliest first, and not overlapping."
        noun="window"
        columns={WINDOW_COLUMNS}
        {...field(`${at}windows`)}
      />
    );
  }
  function addWindow(): void {
    const blank = { from: '', until: '' };
    form.setFieldValue(`${at}windows`, [window, blank]);
    form.setFieldValue(`${at}window`, blank);
  }
  return (
    <Stack gap={4}>
      <Row>
        <InstantInput label={`${verb} from`} {...field(`${at}window.from`)} />
        <InstantInput label={`${verb} by`} {...field(`${at}window.until`)} />
      </Row>
      <AddButton onClick={addWindow}>Add a window</AddButton>
    </Stack>
  );
}

export function TaskForm({ task }: { task?: Task }): ReactNode {
  const format = useFormat();
  const form = useRecordForm(taskValues(format, task), {
    reference: needed('Give your order number.'),
    location: positionNeeded,
    loads: amountsWhole,
    pickup: { location: (text, { hasPickup }) => (hasPickup ? positionNeeded(text) : null) },
  });
  const create = useAction(CREATE, form);
  const edit = useAction(EDIT, form);

  async function save(values: TaskValues): Promise<Saved | undefined> {
    const saved = task
      ? (await edit.run({ id: task.id, changes: taskChanges(format, values, task) }))?.editTask
      : (await create.run({ input: taskInput(format, values) }))?.createTasks[0];
    return saved && { tab: 'tasks', id: saved.id };
  }

  const { field } = form;
  const { hasPickup, skills, loads, readyAt, refusalCost, pay } = form.form.values;
  return (
    <FormDialog
      title={task ? `Edit ${task.reference}` : 'New task'}
      submit="Save task"
      size={940}
      of={form}
      save={save}
    >
      {task && task.status !== 'OPEN' && (
        <Text size="sm" c="dimmed">
          {task.status === 'OFFERED'
            ? 'Its offer is withdrawn if the change alters what was offered.'
            : 'Its job follows the change. If that job can no longer carry it, it is open again.'}
        </Text>
      )}
      <Row>
        <Stack gap="sm">
          <TextInput label="Reference" withAsterisk data-autofocus {...field('reference')} />
          <PositionInput label="Position" withAsterisk {...field('location')} />
          <Textarea
            label="Address"
            description="For the driver to read. It is not looked up."
            rows={2}
            {...field('address')}
          />
        </Stack>
        <Stack gap="sm">
          <Row>
            <TextInput label="Recipient" {...field('recipient')} />
            <TextInput type="tel" label="Phone" {...field('phone')} />
          </Row>
          <WindowFields of={form} at="" verb="Deliver" />
          <Row>
            <AmountInput label="Load" placeholder="0" {...field('load')} />
            <AmountInput label="Minutes at the door" placeholder="0" {...field('serviceMinutes')} />
            <MoneyInput label="Outside carrier’s cost" {...field('fallbackCost')} />
            <MoneyInput label="Customer’s price" {...field('price')} />
          </Row>
          <Textarea label="Notes for the driver" rows={2} {...field('notes')} />
        </Stack>
      </Row>
      <More
        title="Skills, other loads, ready time and special costs"
        isInUse={[skills, loads, readyAt, refusalCost, pay].some(isSet)}
      >
        <Row>
          <SkillsInput
            label="Skills needed"
            description="Such as cold. Whoever carries it must have them all."
            {...field('skills')}
          />
          <AmountsInput
            label="Other loads"
            description="Held to a vehicle’s capacity in the same unit."
            {...field('loads')}
          />
        </Row>
        <Row columns={3}>
          {!hasPickup && <InstantInput label="Ready at the depot" {...field('readyAt')} />}
          <MoneyInput
            label="Cost if its offer is refused"
            description="Empty: the outside carrier’s."
            {...field('refusalCost')}
          />
          <MoneyInput label="Fixed pay on a menu" description="Empty: the plan sets it." {...field('pay')} />
        </Row>
      </More>
      {!hasPickup && (
        <DepotsInput label="Stocked at" description="None ticked: at every depot." {...field('depotIds')} />
      )}
      <Checkbox label="Fetch it from its sender, not from a depot" {...field('hasPickup', { type: 'checkbox' })} />
      {hasPickup && (
        <Row>
          <PositionInput label="Sender’s position" withAsterisk {...field('pickup.location')} />
          <Stack gap="sm">
            <WindowFields of={form} at="pickup." verb="Fetch" />
            <AmountInput label="Minutes at the sender" placeholder="0" {...field('pickup.serviceMinutes')} />
          </Stack>
        </Row>
      )}
    </FormDialog>
  );
}
