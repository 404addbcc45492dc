import { Anchor, Text } from '@mantine/core';
import { Fragment, type ReactNode } from 'react';
import { stopNumber } from '../../map/shapes.ts';
import { useFormat } from '../../ui/format.ts';
import { stopTitle } from '../../ui/job-stops.ts';
import { Details } from '../details.tsx';
import type { Move } from './changes/moves.ts';
import classes from './day.module.css';
import type { Day } from './day.ts';
import { LeaveButtons } from './leave-buttons.tsx';
import { WorkStatus } from './marks.tsx';
import { OfferActions } from './offer-actions.tsx';
import { Repair } from './repair.tsx';
import { RouteActions } from './route-actions.tsx';
import { StopRow } from './stop-row.tsx';
import type { Stop, Work } from './work.ts';
import { factsOf } from './work-facts.ts';

interface WorkDetailsProps {
  day: Day;
  work: Work;
  now: number;
  onSelect(id: string | undefined): void;
  onMove(move: Move): void;
}

const MOST_UNFOLDED = 6;

/** A delivery is named by its parcel. Any other stop has its parcels after its name. */
function StopTitle({ stop, stops, onSelect }: { stop: Stop; stops: Stop[]; onSelect(id: string): void }): ReactNode {
  const { kind, task, tasks, facility } = stop;
  const verb = { DELIVERY: 'Deliver ', PICKUP: 'Pick up ' }[kind as string];
  const place = kind === 'PICKUP' ? (facility?.name ?? 'its sender') : kind === 'DELIVERY' && task?.address;
  const links = tasks.map(({ id, reference }, index) => (
    <Fragment key={id}>
      {index > 0 && ', '}
      <Anchor component="button" inherit fw={600} onClick={() => onSelect(id)}>
        {reference}
      </Anchor>
    </Fragment>
  ));
  if (tasks.length > MOST_UNFOLDED) {
    return (
      <details>
        <summary>{`${stopTitle(stop, stops)}: ${tasks.length} parcels`}</summary>
        {links}
      </details>
    );
  }
  return (
    <>
      {verb ?? `${stopTitle(stop, stops)}${tasks.length > 0 ? ': ' : ''}`}
      {links}
      {place && <Text span inherit c="dimmed">{` at ${place}`}</Text>}
    </>
  );
}

export function WorkDetails({ day, work, now, onSelect, onMove }: WorkDetailsProps): ReactNode {
  const format = useFormat();
  const actions = (
    <>
      {work.type === 'offer' && <OfferActions offer={work} />}
      {work.type === 'route' && <RouteActions route={work} />}
      <LeaveButtons work={work} />
    </>
  );
  return (
    <Details
      title={work.name}
      status={<WorkStatus work={work} />}
      facts={factsOf(work, format)}
      actions={actions}
      onClose={() => onSelect(undefined)}
    >
      {work.type === 'bid' && work.status === 'NO_SHOW' && <Repair bidId={work.id} onSelect={onSelect} />}
      <ol className={classes.stops} aria-label="Stops">
        {work.stops.map((stop, index) => (
          <StopRow key={stop.id} {...{ day, work, stop, now, onMove }} number={stopNumber(work.stops, index)}>
            <StopTitle stop={stop} stops={work.stops} onSelect={onSelect} />
          </StopRow>
        ))}
      </ol>
    </Details>
  );
}
