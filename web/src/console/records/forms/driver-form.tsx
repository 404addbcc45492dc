import { NativeSelect, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { graphql } from '../../../api/graphql.ts';
import { useAction } from '../../../api/use-action.ts';
import type { Driver } from '../data/standing.ts';
import { SignInDialog } from '../sign-in-dialog.tsx';
import { NO_LIMIT } from '../wording.ts';
import { AmountInput, Row } from './fields.tsx';
import { FormDialog, type Saved } from './form-dialog.tsx';
import { useRecordForm } from './use-record-form.ts';
import { amount, needed, numberOrNull, textOrNull } from './values.ts';
import { RULE_CHECKS, rulesInput, ruleValues, VehicleRuleFields } from './vehicle-rules.tsx';

const CREATE = graphql(`
  mutation OverviewCreateDriver($input: DriverInput!) { createDriver(input: $input) { token driver { id name } } }
`);
const UPDATE = graphql(`
  mutation OverviewUpdateDriver($id: ID!, $input: DriverInput!) { updateDriver(id: $id, input: $input) { id } }
`);

const CLASSES = [
  { value: '1', label: 'Strongly (class 1)' },
  { value: '2', label: 'Moderately (class 2)' },
  { value: '3', label: 'Little (class 3)' },
];
const OWN = { value: '', label: 'By coefficients of their own' };

export function DriverForm({ driver }: { driver?: Driver }): ReactNode {
  const initial = {
    name: driver?.name ?? '',
    phone: driver?.phone ?? '',
    reference: driver?.reference ?? '',
    capacity: amount(driver?.capacity),
    maxTasks: amount(driver?.maxTasks),
    detourRate: amount(driver?.detourRate),
    distanceCost: amount(driver?.distanceCost),
    acceptanceClass: driver ? String(driver.acceptanceClass ?? '') : '2',
    ...ruleValues(driver),
  };
  const form = useRecordForm(initial, { name: needed('Give their name.'), ...RULE_CHECKS });
  const create = useAction(CREATE, form);
  const update = useAction(UPDATE, form);

  async function save(values: typeof initial): Promise<Saved | undefined> {
    const input = {
      name: values.name,
      phone: textOrNull(values.phone),
      reference: textOrNull(values.reference),
      capacity: numberOrNull(values.capacity),
      maxTasks: numberOrNull(values.maxTasks),
      detourRate: numberOrNull(values.detourRate),
      distanceCost: numberOrNull(values.distanceCost),
      oidcSubject: driver?.oidcSubject,
      ...rulesInput(values),
      // Naming the class again would replace the coefficients that were learnt for the driver.
      ...(values.acceptanceClass !== initial.acceptanceClass && { acceptanceClass: Number(values.acceptanceClass) }),
    };
    if (driver) return (await update.run({ id: driver.id, input })) && { tab: 'drivers', id: driver.id };
    const made = (await create.run({ input }))?.createDriver;
    return (
      made && {
        tab: 'drivers',
        id: made.driver.id,
        next: <SignInDialog driver={made.driver} firstToken={made.token} />,
      }
    );
  }

  const { field } = form;
  return (
    <FormDialog title={driver ? `Edit ${driver.name}` : 'New driver'} submit="Save driver" of={form} save={save}>
      <TextInput label="Name" withAsterisk data-autofocus {...field('name')} />
      <Row>
        <TextInput type="tel" label="Phone" {...field('phone')} />
        <TextInput label="Your reference" {...field('reference')} />
        <AmountInput label="Capacity" placeholder={NO_LIMIT} {...field('capacity')} />
        <AmountInput label="Most tasks per trip" allowDecimal={false} placeholder={NO_LIMIT} {...field('maxTasks')} />
        <AmountInput label="Pay per km of detour" placeholder="As in the settings" {...field('detourRate')} />
        <AmountInput label="Their own cost per km" placeholder="As in the settings" {...field('distanceCost')} />
      </Row>
      <NativeSelect
        label="How pay and detour sway them"
        description="Used to predict whether they accept an offer."
        data={initial.acceptanceClass ? CLASSES : [OWN, ...CLASSES]}
        {...field('acceptanceClass')}
      />
      <VehicleRuleFields field={field} loadsAt="at any depot" />
    </FormDialog>
  );
}
