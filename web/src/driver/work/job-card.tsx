import { Badge, Group, Paper, Text, Title, UnstyledButton } from '@mantine/core';
import { Check, ChevronDown, Clock, X } from 'lucide-react';
import { type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import { MapView } from '../../map/map-view.tsx';
import type { Position, Shape } from '../../map/shapes.ts';
import { counted, useFormat } from '../../ui/format.ts';
import { isReportable, pathOf, stopMarks, stopTitle } from '../../ui/job-stops.ts';
import classes from '../driver.module.css';
import type { Stop } from '../my-day.ts';
import { joined, Mark, RowText } from '../row.tsx';
import { StopMark, stopFacts } from '../stop-parts.tsx';
import { TapButton, useHoldOnShift, useTapGuard } from '../tap-guard.tsx';
import { GiveUpSheet } from './give-up-sheet.tsx';
import { StopDetails } from './stop-details.tsx';
import type { JobPay } from './use-job-pay.ts';
import { hasEnded, isDue, parcelsToReturn, type Work, type WorkStop } from './work.ts';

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

interface JobCardProps {
  job: Work;
  pay: JobPay | undefined;
  onLeave(isLeaving: boolean): void;
}

/** The next stop is open. Stops may be reported in any order, so a tap opens another. */
export function JobCard({ job, pay, onLeave }: JobCardProps): ReactNode {
  const { title, stops } = job;
  const [isLeaving, setLeaving] = useState(false);
  const toReturn = parcelsToReturn(job).length;
  const format = useFormat();
  const { hold } = useTapGuard();
  // A stop that fails closes, though it can be opened again.
  const [chosen, setChosen] = useState<WorkStop>();
  const next = stops.find(isDue);
  const open =
    stops.find((stop) => stop.id === chosen?.id && stop.status === chosen.status && stop.parcels.length > 0) ?? next;
  const shapes = useMemo(() => shapesOf(job, open), [job, open]);
  const left = stops.filter(isDue).length;
  useHoldOnShift(`${left} ${open?.id}`);

  // A report removes the button that had the focus, and on a long route the next stop may be out of view.
  const openRow = useRef<HTMLButtonElement>(null);
  const leftBefore = useRef(left);
  useEffect(() => {
    if (left === leftBefore.current || document.activeElement !== document.body) return;
    leftBefore.current = left;
    openRow.current?.focus({ preventScroll: true });
    openRow.current?.parentElement?.scrollIntoView({ block: 'nearest' });
  }, [left]);

  function choose(stop: WorkStop): void {
    hold();
    setChosen(stop);
  }

  function row(stop: WorkStop, index: number): ReactNode {
    const { id, status, failureReason, parcels, unsent } = stop;
    const name = stopTitle(stop, stops);
    const failure = joined('Failed', failureReason, parcels.length > 0 && 'you can still deliver it');
    let words = (
      <>
        <StopMark stops={stops} index={index} />
        <RowText title={name} detail={stopFacts(parcels.length > 0 ? { ...stop, tasks: parcels } : stop, format)} />
      </>
    );
    if (unsent && parcels.length === 0) {
      words = (
        <>
          <Mark colour="gray">
            <Clock size={15} />
          </Mark>
          <RowText title={name} detail={joined(unsent.reason ?? 'Done', 'to be sent')} />
        </>
      );
    } else if (status !== 'PLANNED') {
      words = (
        <>
          <Mark colour={status === 'DONE' ? 'gray' : 'red'}>
            {status === 'DONE' ? <Check size={15} /> : <X size={15} />}
          </Mark>
          <RowText title={name} detail={status === 'DONE' ? 'Done' : failure} />
        </>
      );
    }
    if (parcels.length === 0) {
      const isNow =
        index === stops.findIndex((other) => other.status === 'PLANNED' && !other.unsent) && stop.kind === 'BREAK';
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
          onClick={() => choose(stop)}
        >
          {words}
          {stop === next ? <Badge variant="filled">Next</Badge> : !isOpen && <ChevronDown size={18} />}
        </UnstyledButton>
        {isOpen && <StopDetails job={job} stop={stop} />}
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
          {toReturn > 0 && <Badge color="orange">{counted(toReturn, 'parcel')} to bring back</Badge>}
        </div>
        {job.pay && (
          <Text fw={650} size="xl" flex="none">
            {format.money(pay ? pay.earned + pay.pending : job.pay)}
          </Text>
        )}
      </Group>
      <MapView label={`Map of the stops of ${title}`} shapes={shapes} selectedId={open?.id} height={150} inline />
      <ol className={classes.rows}>{stops.map(row)}</ol>
      {!hasEnded(job) && (
        <TapButton variant="subtle" color="gray" fullWidth h={48} radius={0} onTap={() => setLeaving(true)}>
          Give up this job
        </TapButton>
      )}
      {isLeaving && <GiveUpSheet {...{ job, pay, onLeave }} onClose={() => setLeaving(false)} />}
    </Paper>
  );
}
