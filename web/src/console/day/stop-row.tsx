import { Button, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useFormat } from '../../ui/format.ts';
import { StatusBadge } from '../../ui/status-badge.tsx';
import { reportsAt } from './allowed.ts';
import { type Move, movableTask } from './changes/moves.ts';
import classes from './day.module.css';
import type { Day, Visit } from './day.ts';
import { stopColour } from './day-shapes.ts';
import { stopLateness } from './lateness.ts';
import { LateBadge } from './marks.tsx';
import { ReportButtons } from './report-buttons.tsx';

interface StopRowProps extends Visit {
  day: Day;
  now: number;
  number: number | undefined;
  /** The first line: what the stop is for, or whose it is. */
  children: ReactNode;
  onMove(move: Move): void;
}

export function StopRow({ day, work, stop, now, number, children, onMove }: StopRowProps): ReactNode {
  const format = useFormat();
  const { kind, status, windows, plannedAt, expectedAt, reportedAt, failureReason } = stop;
  const [planned, expected] = [plannedAt, expectedAt].map(format.time);
  const task = movableTask(work, stop);
  const times = [
    `Planned ${planned}`,
    (work.isAtWork || kind === 'RETURN') && status === 'PLANNED' && expected !== planned && `Expected ${expected}`,
    windows.length > 0 && `Window ${format.windows(windows)}`,
    reportedAt && `Reported ${format.time(reportedAt)}`,
    stop.pinned && status === 'PLANNED' && 'Pinned',
  ];
  return (
    <li className={classes.stop}>
      <span className={classes.number} style={{ background: stopColour(work, status) }}>
        {number ?? kind[0]}
      </span>
      <div>
        <Text component="div" fz={13}>
          {children}
        </Text>
        <Text size="xs" c="dimmed">
          {times.filter(Boolean).join(' · ')}
        </Text>
        {failureReason && (
          <Text size="xs" c="red">
            {failureReason}
          </Text>
        )}
      </div>
      <Group gap={6} justify="flex-end">
        <LateBadge lateness={stopLateness(work, stop, now)} />
        {status !== 'PLANNED' && <StatusBadge status={status} />}
        {task && (
          <Button
            size="compact-xs"
            variant="subtle"
            aria-label={`Move or pin ${task.reference}`}
            onClick={() => onMove({ task })}
          >
            Move
          </Button>
        )}
        <ReportButtons kind={kind} reports={reportsAt(day, work, stop)} />
      </Group>
    </li>
  );
}
