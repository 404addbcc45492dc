import { Badge } from '@mantine/core';
import type { ReactNode } from 'react';

const HUES = {
  gray: { hex: '#7b8790', statuses: ['CANCELLED', 'WITHDRAWN', 'EXPIRED', 'LOST', 'SKIPPED', 'QUEUED', 'PLANNED'] },
  blue: { hex: '#1c7ed6', statuses: ['OPEN', 'RUNNING', 'FEASIBLE'] },
  yellow: { hex: '#e69b00', statuses: ['OFFERED', 'PENDING', 'UNKNOWN'] },
  violet: { hex: '#7048e8', statuses: ['ASSIGNED', 'PICKED_UP', 'ACCEPTED', 'WON', 'UNDER_WAY'] },
  green: { hex: '#2b9a44', statuses: ['DELIVERED', 'COMPLETED', 'DONE', 'SUCCEEDED', 'OPTIMAL'] },
  orange: { hex: '#e8590c', statuses: ['OUTSOURCED'] },
  red: {
    hex: '#e03131',
    statuses: ['DECLINED', 'FAILED', 'INFEASIBLE', 'NO_SHOW', 'RETURNED', 'DUE_BACK', 'NEEDS_YOU'],
  },
};

type Hue = keyof typeof HUES;

function hueOf(status: string): Hue {
  return (Object.keys(HUES) as Hue[]).find((hue) => HUES[hue].statuses.includes(status)) ?? 'gray';
}

/** The colour of a status on the map, which matches its badge. */
export function statusColour(status: string): string {
  return HUES[hueOf(status)].hex;
}

/** An enum value as words: PICKED_UP is "Picked up". */
export function inWords(value: string): string {
  if (value === 'NO_SHOW') return 'No-show';
  return value[0] + value.slice(1).toLowerCase().replaceAll('_', ' ');
}

export function StatusBadge({ status }: { status: string }): ReactNode {
  return (
    <Badge color={hueOf(status)} miw="max-content">
      {inWords(status)}
    </Badge>
  );
}

export function SimulatedBadge(): ReactNode {
  return (
    <Badge color="gray" variant="outline" miw="max-content">
      Simulated
    </Badge>
  );
}
