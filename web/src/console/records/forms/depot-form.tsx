import { TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { graphql } from '../../../api/graphql.ts';
import { useAction } from '../../../api/use-action.ts';
import type { Position } from '../../../map/shapes.ts';
import type { Depot } from '../data/standing.ts';
import { AmountInput, Row } from './fields.tsx';
import { FormDialog, type Saved } from './form-dialog.tsx';
import { PositionInput } from './position-input.tsx';
import { positionNeeded, positionText, readPosition } from './position-text.ts';
import { useRecordForm } from './use-record-form.ts';
import { amount, hoursInput, hoursValues, needed, numberOrNull } from './values.ts';

const CREATE = graphql(
  'mutation OverviewCreateDepot($input: DepotInput!) { saved: createDepot(input: $input) { id } }',
);
const UPDATE = graphql(`
  mutation OverviewUpdateDepot($id: ID!, $input: DepotInput!) { saved: updateDepot(id: $id, input: $input) { id } }
`);

export function DepotForm({ depot }: { depot?: Depot }): ReactNode {
  const initial = {
    name: depot?.name ?? '',
    location: positionText(depot?.location),
    hours: hoursValues(depot?.hours),
    serviceMinutes: amount(depot?.serviceMinutes),
  };
  const form = useRecordForm(initial, { name: needed('Give it a name.'), location: positionNeeded });
  const create = useAction(CREATE, form);
  const update = useAction(UPDATE, form);

  async function save({ name, location, hours, serviceMinutes }: typeof initial): Promise<Saved | undefined> {
    const input = {
      name,
      location: readPosition(location) as Position,
      hours: hoursInput(hours),
      serviceMinutes: numberOrNull(serviceMinutes),
    };
    const reply = await (depot ? update.run({ id: depot.id, input }) : create.run({ input }));
    return reply && { tab: 'depots', id: reply.saved.id };
  }

  return (
    <FormDialog title={depot ? `Edit ${depot.name}` : 'New depot'} submit="Save depot" of={form} save={save}>
      <TextInput label="Name" withAsterisk data-autofocus {...form.field('name')} />
      <PositionInput label="Position" withAsterisk {...form.field('location')} />
      <Row>
        <TextInput type="time" label="Opens" description="Empty: from midnight" {...form.field('hours.opens')} />
        <TextInput type="time" label="Closes" description="Empty: never" {...form.field('hours.closes')} />
      </Row>
      <AmountInput label="Minutes for each load" placeholder="0" {...form.field('serviceMinutes')} />
    </FormDialog>
  );
}
