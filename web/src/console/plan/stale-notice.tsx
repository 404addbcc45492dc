import { Alert, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { graphql } from '../../api/graphql.ts';
import { useData } from '../../api/use-data.ts';
import { SolveAgain } from './solve-again.tsx';
import { hasEnded, isYours, type Solve } from './use-solve.ts';

const WARNINGS = graphql('query PlanWarnings($id: ID!) { solve(id: $id) { warnings } }');

/** No event tells of a change to the settings, a driver or a vehicle. */
const POLL_MS = 15_000;

/** What has changed since an unpublished plan was made. Each `place` reads for itself, so a dialog opens on fresh ones. */
export function useWarnings(solve: Solve, place: string): { warnings: string[]; isChecking: boolean } {
  const enabled = hasEnded(solve) && isYours(solve);
  const read = useData(WARNINGS, { id: solve.id }, { enabled, everyMs: POLL_MS, version: place });
  return { warnings: (enabled && read.data?.solve?.warnings) || [], isChecking: read.isLoading };
}

export function StaleNotice({ solve, warnings }: { solve: Solve; warnings: string[] }): ReactNode {
  if (warnings.length === 0) return null;
  return (
    <Alert color="yellow" title="Things have changed" py="xs" flex="none">
      <Group justify="space-between" gap="xs">
        <div>
          {warnings.map((warning) => (
            <Text key={warning} size="sm">
              {warning}
            </Text>
          ))}
        </div>
        <SolveAgain solve={solve} size="xs" />
      </Group>
    </Alert>
  );
}
