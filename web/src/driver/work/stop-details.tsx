import { Alert, Button, Group, Stack, Text } from '@mantine/core';
import { Navigation, Phone } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { graphql } from '../../api/graphql.ts';
import { useAction } from '../../api/use-action.ts';
import type { Position } from '../../map/shapes.ts';
import { counted } from '../../ui/format.ts';
import { references } from '../../ui/job-stops.ts';
import type { Stop } from '../my-day.ts';
import { TapButton } from '../tap-guard.tsx';
import { FailSheet } from './fail-sheet.tsx';
import { parcelsAt } from './work.ts';

const PICK_UP = graphql('mutation DriverPickUp($ids: [ID!]!) { pickUpTasks(ids: $ids) { id } }');
const HAND_OVER = graphql('mutation DriverHandOver($ids: [ID!]!) { handOverTasks(ids: $ids) { id } }');
const COMPLETE = graphql('mutation DriverComplete($id: ID!) { completeTask(id: $id) { id } }');

const DONE_WORDS: Partial<Record<Stop['kind'], string>> = {
  LOAD: 'Loaded',
  DROP: 'Handed over',
  DELIVERY: 'Delivered',
};
const LINK = { component: 'a', variant: 'default', h: 48, px: 'xs', size: 'md' } as const;

/** Opens the phone's map app where it has one, and the same directions in a browser otherwise. */
function directionsTo({ lat, lng }: Position): string {
  if (/iPhone|iPad/.test(navigator.userAgent)) return `https://maps.apple.com/?daddr=${lat},${lng}`;
  return `https://www.google.com/maps/dir/?api=1&destination=${lat},${lng}`;
}

/** The first number in the text, without the "(0)" that is not dialled after a country code. */
function diallable(phone: string | null | undefined): string | undefined {
  return phone
    ?.replace(/^(\s*\+\d+\s*)\(0\)/, '$1')
    .match(/\+?[\d(][\d\s().-]{2,}/)?.[0]
    .replace(/[^\d+]/g, '');
}

/** All that a driver needs at a stop, and the buttons that report it. */
export function StopDetails({ stop }: { stop: Stop }): ReactNode {
  const { kind, location } = stop;
  const parcels = parcelsAt(stop);
  const pickUp = useAction(PICK_UP);
  const handOver = useAction(HAND_OVER);
  const complete = useAction(COMPLETE);
  const [isFailing, setFailing] = useState(false);
  const receiver = kind === 'DELIVERY' ? parcels[0] : undefined;
  const number = diallable(receiver?.phone);

  async function report(): Promise<void> {
    const ids = parcels.map(({ id }) => id);
    if (kind === 'DELIVERY') await complete.run({ id: ids[0] });
    else if (kind === 'DROP') await handOver.run({ ids });
    else await pickUp.run({ ids });
  }

  return (
    <Stack gap="xs" px="sm" pb="sm">
      {receiver && (
        <div>
          <Text fw={650} size="lg">
            {receiver.recipient}
          </Text>
          <Text style={{ whiteSpace: 'pre-line' }}>{receiver.address}</Text>
          <Text>{receiver.phone}</Text>
        </div>
      )}
      {!receiver && parcels.length > 0 && (
        <Text>
          <b>{counted(parcels.length, 'parcel')}:</b> {references(parcels)}
        </Text>
      )}
      {parcels
        .filter(({ notes }) => notes && (receiver || parcels.length === 1))
        .map(({ id, notes }) => (
          <Alert key={id} role="note" color="yellow" p="xs" style={{ whiteSpace: 'pre-line' }}>
            {notes}
          </Alert>
        ))}
      <Group gap="xs" grow>
        <Button
          {...LINK}
          href={directionsTo(location)}
          target="_blank"
          rel="noreferrer"
          leftSection={<Navigation size={18} />}
        >
          Navigate
        </Button>
        {number && (
          <Button {...LINK} href={`tel:${number}`} leftSection={<Phone size={18} />}>
            Call
          </Button>
        )}
      </Group>
      {parcels.length > 0 && (
        <Group gap="xs" wrap="nowrap">
          <TapButton variant="default" h={56} flex="none" onTap={() => setFailing(true)}>
            Problem
          </TapButton>
          <TapButton h={56} fz="lg" flex={1} loading={pickUp.busy || handOver.busy || complete.busy} onTap={report}>
            {DONE_WORDS[kind] ?? 'Picked up'}
          </TapButton>
        </Group>
      )}
      {isFailing && <FailSheet stop={stop} onClose={() => setFailing(false)} />}
    </Stack>
  );
}
