import { Badge } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Solve } from './use-solve.ts';

export const STATUSES: Record<Solve['status'], { words: string; colour: string }> = {
  QUEUED: { words: 'Queued', colour: 'gray' },
  RUNNING: { words: 'Running', colour: 'blue' },
  SUCCEEDED: { words: 'Finished', colour: 'green' },
  CANCELLED: { words: 'Stopped', colour: 'gray' },
  FAILED: { words: 'Failed', colour: 'red' },
};

export function purposeOf({ purpose, source }: Pick<Solve, 'purpose' | 'source'>): string {
  if (source === 'DOCUMENT') return 'Problem document';
  return {
    REQUEST: 'Your request',
    ROUND: 'Automatic round',
    REPAIR: 'No-show repair',
    COMPARISON: 'Comparison',
    AUTOMATIC: 'Automatic dispatch',
  }[purpose];
}

/** The API's words would mislead here: a solve that SUCCEEDED may serve nobody, and a CANCELLED one keeps its plan. */
export function SolveStatus({ status }: Pick<Solve, 'status'>): ReactNode {
  const { words, colour } = STATUSES[status];
  return (
    <Badge color={colour} miw="max-content">
      {words}
    </Badge>
  );
}
