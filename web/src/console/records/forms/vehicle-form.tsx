import { Checkbox, NativeSelect, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { graphql } from '../../../api/graphql.ts';
import { useAction } from '../../../api/use-action.ts';
import type { VehicleType } from '../data/standing.ts';
import { useOverview } from '../overview.ts';
import { NO_LIMIT } from '../wording.ts';
import { AmountInput, MoneyInput, More, Row } from './fields.tsx';
import { FormDialog, type Saved } from './form-dialog.tsx';
import { PositionInput } from './position-input.tsx';
import { positionIfAny, positionText, readPosition } from './position-text.ts';
import { useRecordForm } from './use-record-form.ts';
import { amount, hoursInput, hoursValues, moneyOrNull, needed, numberOrNull } from './values.ts';
import { RULE_CHECKS, rulesInput, ruleValues, VehicleRuleFields } from './vehicle-rules.tsx';

const CREATE = graphql(`
  mutation OverviewCreateVehicleType($input: VehicleTypeInput!) { saved: createVehicleType(input: $input) { id } }
`);
const UPDATE = graphql(`
  mutation OverviewUpdateVehicleType($id: ID!, $input: VehicleTypeInput!) {
    saved: updateVehicleType(id: $id, input: $input) { id }
  }
`);

export function VehicleForm({ type }: { type?: VehicleType }): ReactNode {
  const depots = useOverview().records.depots.data ?? [];
  const initial = {
    name: type?.name ?? '',
    depotId: type?.depot.id ?? depots[0]?.id ?? '',
    count: amount(type?.count),
    capacity: amount(type?.capacity),
    maxTasks: amount(type?.maxTasks),
    maxMinutes: amount(type?.maxMinutes),
    fixedCost: amount(type?.fixedCost),
    costPerKm: amount(type?.costPerKm),
    costPerHour: amount(type?.costPerHour),
    hours: hoursValues(type?.hours),
    origin: positionText(type?.origin),
    destination: positionText(type?.destination),
    returns: type?.returns ?? true,
    ...ruleValues(type),
  };
  const form = useRecordForm(initial, {
    name: needed('Give it a name.'),
    depotId: needed('Add a depot first.'),
    origin: positionIfAny,
    destination: (text, { returns }) => (returns ? positionIfAny(text) : null),
    ...RULE_CHECKS,
  });
  const create = useAction(CREATE, form);
  const update = useAction(UPDATE, form);

  async function save(values: typeof initial): Promise<Saved | undefined> {
    const input = {
      name: values.name,
      depotId: values.depotId,
      count: numberOrNull(values.count),
      capacity: numberOrNull(values.capacity),
      maxTasks: numberOrNull(values.maxTasks),
      maxMinutes: numberOrNull(values.maxMinutes),
      fixedCost: moneyOrNull(values.fixedCost),
      costPerKm: moneyOrNull(values.costPerKm),
      costPerHour: moneyOrNull(values.costPerHour),
      hours: hoursInput(values.hours),
      origin: readPosition(values.origin),
      destination: values.returns ? readPosition(values.destination) : null,
      returns: values.returns,
      ...rulesInput(values),
    };
    const reply = await (type ? update.run({ id: type.id, input }) : create.run({ input }));
    return reply && { tab: 'fleet', id: reply.saved.id };
  }

  const { field } = form;
  const { origin, destination, returns } = form.form.values;
  return (
    <FormDialog
      title={type ? `Edit ${type.name}` : 'New vehicle type'}
      submit="Save vehicle type"
      size="lg"
      of={form}
      save={save}
    >
      <Row>
        <TextInput label="Name" withAsterisk data-autofocus {...field('name')} />
        <NativeSelect
          label="Depot"
          data={depots.map(({ id, name }) => ({ value: id, label: name }))}
          {...field('depotId')}
        />
        <AmountInput label="Number of vehicles" allowDecimal={false} placeholder={NO_LIMIT} {...field('count')} />
        <AmountInput label="Capacity of each" placeholder={NO_LIMIT} {...field('capacity')} />
        <AmountInput label="Most tasks per route" allowDecimal={false} placeholder={NO_LIMIT} {...field('maxTasks')} />
        <AmountInput label="Most minutes per route" placeholder={NO_LIMIT} {...field('maxMinutes')} />
        <TextInput type="time" label="On the road from" {...field('hours.opens')} />
        <TextInput type="time" label="On the road until" {...field('hours.closes')} />
      </Row>
      <Row columns={3}>
        <MoneyInput label="Cost per route" placeholder="0.00" {...field('fixedCost')} />
        <MoneyInput label="Cost per km" placeholder="1.00" {...field('costPerKm')} />
        <MoneyInput label="Cost per hour" placeholder="0.00" {...field('costPerHour')} />
      </Row>
      <VehicleRuleFields field={field} loadsAt="at its own depot" />
      <More title="Start or end away from the depot" isInUse={Boolean(origin || destination || !returns)}>
        <Checkbox label="It drives on to an end after its last stop" {...field('returns', { type: 'checkbox' })} />
        <Row>
          <PositionInput label="Starts at" description="Empty: at its depot." {...field('origin')} />
          {returns && <PositionInput label="Ends at" description="Empty: at its depot." {...field('destination')} />}
        </Row>
      </More>
    </FormDialog>
  );
}
