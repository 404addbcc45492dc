import { Alert, Group, Paper, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { graphql, type ResultOf } from '../../../api/graphql.ts';
import { useFormat } from '../../../ui/format.ts';

export const PREVIEW = graphql(`
  query PreviewStopChanges($input: StopChangesInput!) {
    preview: previewStopChanges(input: $input) {
      canSave costChange
      brokenRules { rule forbids message }
      jobs {
        jobId revision endAt distanceChangeKm costChange leastExtraPay
        stops { kind plannedAt tasks { id } }
      }
    }
  }
`);

interface ChangePreviewProps {
  preview: ResultOf<typeof PREVIEW>['preview'];
  taskId: string;
  nameOf(jobId: string): string | undefined;
}

/** What a change would cost, job by job, and the rules that it would break. */
export function ChangePreview({
  preview: { canSave, costChange, jobs, brokenRules },
  taskId,
  nameOf,
}: ChangePreviewProps): ReactNode {
  const { signedMoney, km, time } = useFormat();
  const alerts = [
    { forbids: true, color: 'red', title: 'This cannot be saved' },
    { forbids: false, color: 'yellow', title: canSave ? 'It can be saved, but' : 'Also' },
  ];
  // Where a change cannot be made at all, the figures are those of no change.
  const hasFigures = !brokenRules.some(({ rule }) => rule === 'FIXED');
  return (
    <Stack gap="xs" role="status" aria-label="Preview">
      {hasFigures && (
        <Paper px="sm" py="xs" bg="gray.0">
          <Group justify="space-between" fw={650}>
            <span>Change in cost</span>
            <span style={{ whiteSpace: 'nowrap' }}>{signedMoney(costChange)}</span>
          </Group>
          {jobs.map(({ jobId, stops, endAt, distanceChangeKm: change, costChange: own }) => {
            const delivery = stops.find(({ kind, tasks }) => kind === 'DELIVERY' && tasks[0]?.id === taskId);
            const facts = [
              delivery && `delivers it at ${time(delivery.plannedAt)}`,
              Math.abs(change) >= 0.05 && `${km(Math.abs(change))} ${change < 0 ? 'shorter' : 'longer'}`,
              stops.length > 0 ? `ends ${time(endAt)}` : 'has no stop left',
            ];
            return (
              <Group key={jobId} justify="space-between" wrap="nowrap" align="baseline" fz="sm" mt={4}>
                <span>
                  {nameOf(jobId)}: {facts.filter(Boolean).join(', ')}
                </span>
                <span style={{ whiteSpace: 'nowrap' }}>{signedMoney(own)}</span>
              </Group>
            );
          })}
        </Paper>
      )}
      {alerts.map(({ forbids, ...look }) => {
        const messages = new Set(brokenRules.flatMap((rule) => (rule.forbids === forbids ? rule.message : [])));
        return (
          messages.size > 0 && (
            <Alert key={look.color} {...look} p="xs">
              {[...messages].map((message) => (
                <Text key={message} size="sm">
                  {message}
                </Text>
              ))}
            </Alert>
          )
        );
      })}
    </Stack>
  );
}
