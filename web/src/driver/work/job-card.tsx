import { Badge, Group, Paper, Text, Title, UnstyledButton } from '@mantine/core';
import { Check, ChevronDown, X } from 'lucide-react';
import { type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import { MapView } from '../../map/map-view.tsx';
import type { Position, Shape } from '../../map/shapes.ts';
import { useFormat } from '../../ui/format.ts';
import { isReportable, pathOf, stopMarks, stopTitle } from '../../ui/job-stops.ts';
import classes from '../driver.module.css';
import type { Stop } from '../my-day.ts';
import { joined, Mark, RowText } from '../row.tsx';
import { StopMark, stopFacts } from '../stop-parts.tsx';
import { useHoldOnShift, useTapGuard } from '../tap-guard.tsx';
import { StopDetails } from './stop-details.tsx';
import { isDue, type Work } from './work.ts';

function shapesOf(job: Work, open: Stop | undefined): Shape[] {
  const marks = stopMarks(job.stops, ({ id, status }) => ({
    id,
    colour: status === 'PLANNED' ? '#0b7568' : '#69747c',
  }));
  // Stops at one place share a mark, which then stands for the open one.
  const isOpen = ({ lat, lng }: Position): boolean => lat === open?.location.lat && lng === open.location.lng;
  return [
    { kind: 'line', id: 'way', label: 'Your way', colour: '#0b7568', positions: pathOf(job) },
    ...marks.map((mark) => (open && isOpen(mark.position) ? { ...mark, id: open.id, colour: '#0b7568' } : mark)),
  ];
}

/** The next stop is open. Stops may be reported in any order, so a tap opens another. */
export function JobCard({ job }: { job: Work }): ReactNode {
  const { title, pay, stops } = job;
  const format = useFormat();
  const { hold } = useTapGuard();
  const [chosenId, setChosenId] = useState<string>();
  const next = stops.find(isDue);
  const open = stops.find((stop) => stop.id === chosenId && isDue(stop)) ?? next;
  const shapes = useMemo(() => shapesOf(job, open), [job, open]);
  const left = stops.filter(isDue).length;
  useHoldOnShift(String(left));

  // A report removes the button that had the focus, and on a long route the next stop may be out of view.
  const openRow = useRef<HTMLButtonElement>(null);
  const leftBefore = useRef(left);
  useEffect(() => {
    if (left === leftBefore.current || document.activeElement !== document.body) return;
    leftBefore.current = left;
    openRow.current?.focus({ preventScroll: true });
    openRow.current?.parentElement?.scrollIntoView({ block: 'nearest' });
  }, [left]);

  function choose(id: string): void {
    hold();
    setChosenId(id);
  }

  function row(stop: Stop, index: number): ReactNode {
    const { id, status, failureReason } = stop;
    const name = stopTitle(stop, stops);
    if (status !== 'PLANNED') {
      return (
        <li key={id} className={classes.row}>
          <Mark colour={status === 'DONE' ? 'gray' : 'red'}>
            {status === 'DONE' ? <Check size={15} /> : <X size={15} />}
          </Mark>
          <RowText title={name} detail={status === 'DONE' ? 'Done' : joined('Failed', failureReason)} />
        </li>
      );
    }
    const words = (
      <>
        <StopMark stops={stops} index={index} />
        <RowText title={name} detail={stopFacts(stop, format)} />
      </>
    );
    if (!isReportable(stop)) {
      const isNow = index === stops.findIndex((other) => other.status === 'PLANNED') && stop.kind === 'BREAK';
      return (
        <li key={id} className={classes.row}>
          {words}
          {isNow && <Badge color="yellow">First</Badge>}
        </li>
      );
    }
    const isOpen = stop === open;
    return (
      <li key={id} className={isOpen ? classes.next : undefined}>
        <UnstyledButton
          ref={isOpen ? openRow : undefined}
          className={classes.row}
          aria-expanded={isOpen}
          onClick={() => choose(id)}
        >
          {words}
          {stop === next ? <Badge variant="filled">Next</Badge> : !isOpen && <ChevronDown size={18} />}
        </UnstyledButton>
        {isOpen && <StopDetails stop={stop} />}
      </li>
    );
  }

  return (
    <Paper component="article" aria-label={title} style={{ overflow: 'clip' }}>
      <Group justify="space-between" wrap="nowrap" p="sm">
        <div>
          <Title order={2} size="h4">
            {title}
          </Title>
          <Text size="sm" c="dimmed">
            {left} of {stops.filter(isReportable).length} stops to go
          </Text>
        </div>
        {pay && (
          <Text fw={650} size="xl" flex="none">
            {format.money(pay)}
          </Text>
        )}
      </Group>
      <MapView label={`Map of the stops of ${title}`} shapes={shapes} selectedId={open?.id} height={150} inline />
      <ol className={classes.rows}>{stops.map(row)}</ol>
    </Paper>
  );
}
