import { Button, Group, NativeSelect, Text, Textarea } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { references } from '../../ui/job-stops.ts';
import { useOutbox } from '../reports/outbox.ts';
import { Sheet } from '../sheet.tsx';
import { TapButton } from '../tap-guard.tsx';
import { isDestination, type Work, type WorkStop } from './work.ts';

const ALL = 'all';
const EMPTY = 'Locker empty';
const MAX_REASON = 200;

function reasonsAt({ kind, facility }: WorkStop): string[] {
  if (kind === 'DELIVERY') return ['Nobody home', 'Address not found', 'Refused', 'Damaged'];
  if (kind === 'DROP') return ['Locker full', 'Closed', 'Does not fit', 'Damaged'];
  return [...(facility ? [EMPTY] : []), 'Parcel missing', 'Closed', 'Does not fit', 'Damaged'];
}

function consequenceAt(stop: WorkStop, { aboard, pay }: Work): string {
  const isAboard = stop.parcels.every(({ id }) => aboard.some((parcel) => parcel.id === id));
  if (isAboard && stop.kind === 'DELIVERY')
    return 'Keep the parcel. You can still deliver it, and otherwise bring it back at the end.';
  if (isAboard) return 'Keep the parcel, and bring it back at the end.';
  const leaves = `A parcel that you have not picked up leaves your job${pay ? ', and earns nothing' : ''}.`;
  return isDestination(stop) ? `${leaves} If you do have it, report its pickup first.` : leaves;
}

export function FailSheet({ job, stop, onClose }: { job: Work; stop: WorkStop; onClose(): void }): ReactNode {
  const { parcels } = stop;
  const outbox = useOutbox();
  const chosen = (id: string): typeof parcels => parcels.filter((parcel) => id === ALL || parcel.id === id);
  const form = useForm({
    initialValues: { id: parcels.length === 1 ? parcels[0].id : '', reason: '' },
    validate: {
      id: (id) => (chosen(id).length > 0 ? null : 'Choose the parcel.'),
      reason: (reason) => (reason.trim() ? null : 'Choose a reason or write one.'),
    },
  });

  function report(): void {
    if (form.validate().hasErrors) return;
    const failed = chosen(form.values.id);
    const reason = form.values.reason.replace(/\s+/g, ' ').trim();
    outbox.add({
      step: 'FAILURE',
      jobId: job.id,
      stopId: stop.id,
      taskIds: failed.map(({ id }) => id),
      reason,
      title: `${reason}: ${failed.length > 2 ? `${failed.length} parcels` : references(failed)}`,
      refusal: 'Your job had changed by then.',
    });
    onClose();
  }

  return (
    <Sheet
      title={parcels.length === 1 ? `Problem with ${parcels[0].reference}` : 'Problem with a parcel'}
      onSubmit={report}
      onClose={onClose}
      buttons={<TapButton color="red">Report as failed</TapButton>}
    >
      <Text size="sm" c="dimmed">
        {consequenceAt(stop, job)}
      </Text>
      <Group gap="xs">
        {reasonsAt(stop).map((reason) => (
          <Button
            key={reason}
            h={44}
            variant={form.values.reason === reason ? 'filled' : 'default'}
            onClick={() => form.setValues(reason === EMPTY ? { reason, id: ALL } : { reason })}
          >
            {reason}
          </Button>
        ))}
      </Group>
      {parcels.length > 1 && (
        <NativeSelect
          size="md"
          label="Parcel"
          data={[
            { value: '', label: 'Choose one' },
            { value: ALL, label: `All ${parcels.length} parcels` },
            ...parcels.map(({ id, reference }) => ({ value: id, label: reference })),
          ]}
          {...form.getInputProps('id')}
        />
      )}
      <Textarea size="md" label="Reason" maxLength={MAX_REASON} {...form.getInputProps('reason')} />
    </Sheet>
  );
}
