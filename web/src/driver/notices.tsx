import { Alert, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { JobChanges } from './changes/use-job-changes.ts';
import classes from './driver.module.css';
import { useOutbox } from './reports/outbox.ts';
import { TapButton, useHoldOnShift } from './tap-guard.tsx';

/** Changed jobs and refused reports. Each stays, on every tab, until the driver says that they have read it. */
export function Notices({ changes: { unread, markRead } }: { changes: JobChanges }): ReactNode {
  const { reports, close } = useOutbox();
  const notices = [
    ...reports
      .filter(({ state }) => state === 'refused')
      .map(({ key, title, refusal }) => ({
        id: key,
        colour: 'red',
        title: `Not recorded: ${title}`,
        lines: [`${refusal} Check your stops, and call the dispatcher if they are wrong.`],
        onRead: close,
      })),
    ...unread.map(({ id, title, lines }) => ({
      id,
      colour: 'blue',
      title: `Your job has changed: ${title}`,
      lines,
      onRead: markRead,
    })),
  ];
  useHoldOnShift(JSON.stringify(notices.map(({ lines }) => lines)));
  if (notices.length === 0) return null;
  return (
    <Stack className={classes.notices} gap={4}>
      {notices.map(({ id, colour, title, lines, onRead }) => (
        <Alert key={id} color={colour} title={title} p="sm" flex="none">
          {lines.map((line) => (
            <Text key={line}>{line}</Text>
          ))}
          <TapButton variant="default" h={44} mt="xs" onTap={() => onRead(id)}>
            Got it
          </TapButton>
        </Alert>
      ))}
    </Stack>
  );
}
