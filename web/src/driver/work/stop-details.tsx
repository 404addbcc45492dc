import { Alert, Button, Group, Stack, Text } from '@mantine/core';
import { Navigation, Phone } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Position } from '../../map/shapes.ts';
import { counted } from '../../ui/format.ts';
import { references } from '../../ui/job-stops.ts';
import { useOutbox } from '../reports/outbox.ts';
import type { Tap } from '../reports/report.ts';
import { TapButton } from '../tap-guard.tsx';
import { FailSheet } from './fail-sheet.tsx';
import type { Work, WorkStop } from './work.ts';

const STEPS: Partial<Record<WorkStop['kind'], { step: Tap['step']; words: string }>> = {
  LOAD: { step: 'PICKUP', words: 'Loaded' },
  DROP: { step: 'HANDOVER', words: 'Handed over' },
  DELIVERY: { step: 'DELIVERY', words: 'Delivered' },
  RETURN: { step: 'RETURN', words: 'Brought back' },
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
export function StopDetails({ job, stop }: { job: Work; stop: WorkStop }): ReactNode {
  const { kind, status, location, parcels } = stop;
  const { step, words } = STEPS[kind] ?? { step: 'PICKUP', words: 'Picked up' };
  const outbox = useOutbox();
  const [isFailing, setFailing] = useState(false);
  const receiver = kind === 'DELIVERY' ? parcels[0] : undefined;
  const number = diallable(receiver?.phone);

  function report(): void {
    outbox.add({
      step,
      jobId: job.id,
      stopId: stop.id,
      taskIds: parcels.map(({ id }) => id),
      title: `${words} ${parcels.length > 2 ? counted(parcels.length, 'parcel') : references(parcels)}`,
      refusal:
        step === 'PICKUP' && stop.facility
          ? 'Nobody has reported bringing it here yet. Wait for it, or tap Problem.'
          : 'Your job had changed by then.',
    });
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
      {!receiver && (
        <Text>
          <b>{counted(parcels.length, 'parcel')}:</b> {references(parcels)}
        </Text>
      )}
      {parcels
        .filter(({ notes }) => notes && kind !== 'RETURN' && (receiver || parcels.length === 1))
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
      <Group gap="xs" wrap="nowrap">
        {kind !== 'RETURN' && status === 'PLANNED' && (
          <TapButton variant="default" h={56} flex="none" onTap={() => setFailing(true)}>
            Problem
          </TapButton>
        )}
        <TapButton h={56} fz="lg" flex={1} onTap={report}>
          {status === 'FAILED' ? 'Delivered after all' : words}
        </TapButton>
      </Group>
      {isFailing && <FailSheet job={job} stop={stop} onClose={() => setFailing(false)} />}
    </Stack>
  );
}
