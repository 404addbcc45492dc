import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { graphql } from '../../../api/graphql.ts';
import { useAction } from '../../../api/use-action.ts';
import type { Task } from '../data/whole-task.ts';
import { MoneyInput } from './fields.tsx';
import { FormDialog, type Saved } from './form-dialog.tsx';
import { useRecordForm } from './use-record-form.ts';
import { amount, moneyOrNull } from './values.ts';

const OUTSOURCE = graphql(`
  mutation OverviewOutsourceTask($id: ID!, $cost: Money) { outsourceTask(id: $id, cost: $cost) { id } }
`);

export function OutsourceForm({ task: { id, reference, fallbackCost } }: { task: Task }): ReactNode {
  const initial = { cost: amount(fallbackCost) };
  const form = useRecordForm(initial);
  const { run } = useAction(OUTSOURCE, form);

  async function save({ cost }: typeof initial): Promise<Saved | undefined> {
    return (await run({ id, cost: moneyOrNull(cost) })) && { tab: 'tasks', id };
  }

  return (
    <FormDialog title={`Send ${reference} to the outside carrier`} submit="Send task" of={form} save={save}>
      <Text size="sm">This records it as outsourced. Booking the carrier is up to you.</Text>
      <MoneyInput label="What the carrier charges" data-autofocus {...form.field('cost')} />
    </FormDialog>
  );
}
