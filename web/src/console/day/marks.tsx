import { Badge, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useFormat } from '../../ui/format.ts';
import { SimulatedBadge, StatusBadge } from '../../ui/status-badge.tsx';
import { useNow } from '../../ui/use-now.ts';
import type { Lateness } from './lateness.ts';
import type { Work } from './work.ts';

const HURRY_SECONDS = 120;

function TimeLeft({ until }: { until: string }): ReactNode {
  const format = useFormat();
  const seconds = Math.ceil((Date.parse(until) - useNow(1000)) / 1000);
  const left = seconds >= HURRY_SECONDS ? format.minutes(Math.floor(seconds / 60)) : `${seconds} s`;
  return (
    <Text span size="xs" fw={500} c={seconds < HURRY_SECONDS ? 'red' : 'dimmed'}>
      {seconds > 0 ? `${left} left` : 'Time is up'}
    </Text>
  );
}

export function LateBadge({ lateness }: { lateness: Lateness | undefined }): ReactNode {
  const format = useFormat();
  if (!lateness) return null;
  return (
    <Badge color={lateness.kind === 'expected' ? 'orange' : 'red'} miw="max-content">
      {format.minutes(Math.ceil(lateness.minutes))} {lateness.kind === 'expected' ? 'behind' : lateness.kind}
    </Badge>
  );
}

export function WorkStatus({ work }: { work: Work }): ReactNode {
  return (
    <Group gap={6} wrap="nowrap">
      <StatusBadge status={work.status} />
      {work.type === 'offer' && work.status === 'PENDING' && <TimeLeft until={work.source.expiresAt} />}
      {work.source.simulated && <SimulatedBadge />}
    </Group>
  );
}
