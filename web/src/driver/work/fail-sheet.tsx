import { Button, Group, NativeSelect, Text, Textarea } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { graphql } from '../../api/graphql.ts';
import { useAction } from '../../api/use-action.ts';
import { fieldErrors, REST } from '../field-errors.ts';
import type { Stop } from '../my-day.ts';
import { Sheet } from '../sheet.tsx';
import { TapButton } from '../tap-guard.tsx';
import { parcelsAt } from './work.ts';

const FAIL = graphql('mutation DriverFail($id: ID!, $reason: String!) { failTask(id: $id, reason: $reason) { id } }');

const AT_THE_DOOR = ['Nobody home', 'Address not found', 'Refused', 'Damaged'];
const ELSEWHERE = ['Parcel missing', 'Closed', 'Does not fit', 'Damaged'];

export function FailSheet({ stop, onClose }: { stop: Stop; onClose(): void }): ReactNode {
  const parcels = parcelsAt(stop);
  const form = useForm({
    initialValues: { id: parcels.length === 1 ? parcels[0].id : '', reason: '' },
    validate: {
      id: (id) => (id ? null : 'Choose the parcel.'),
      reason: (reason) => (reason.trim() ? null : 'Choose a reason or write one.'),
    },
  });
  const fail = useAction(FAIL, { onError: (error) => form.setErrors(fieldErrors(error, ['reason'])) });

  async function report(): Promise<void> {
    if (!form.validate().hasErrors && (await fail.run(form.values))) onClose();
  }

  return (
    <Sheet
      title={parcels.length === 1 ? `Problem with ${parcels[0].reference}` : 'Problem with a parcel'}
      refusal={form.errors[REST] as string}
      onSubmit={report}
      onClose={onClose}
      buttons={
        <TapButton color="red" loading={fail.busy}>
          Report as failed
        </TapButton>
      }
    >
      <Text size="sm" c="dimmed">
        The task goes back to the dispatcher. You cannot undo this.
      </Text>
      {parcels.length > 1 && (
        <NativeSelect
          size="md"
          label="Parcel"
          data={[
            { value: '', label: 'Choose one' },
            ...parcels.map(({ id, reference }) => ({ value: id, label: reference })),
          ]}
          {...form.getInputProps('id')}
        />
      )}
      <Group gap="xs">
        {(stop.kind === 'DELIVERY' ? AT_THE_DOOR : ELSEWHERE).map((reason) => (
          <Button
            key={reason}
            h={44}
            variant={form.values.reason === reason ? 'filled' : 'default'}
            onClick={() => form.setFieldValue('reason', reason)}
          >
            {reason}
          </Button>
        ))}
      </Group>
      <Textarea size="md" label="Reason" {...form.getInputProps('reason')} />
    </Sheet>
  );
}
