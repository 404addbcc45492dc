import { Anchor, Text } from '@mantine/core';
import { Fragment, type ReactNode } from 'react';
import { useFormat } from '../../ui/format.ts';
import { Details } from '../details.tsx';
import { canBeNoShow } from './allowed.ts';
import classes from './day.module.css';
import type { Day } from './day.ts';
import { WorkStatus } from './marks.tsx';
import { NoShowButton } from './no-show-button.tsx';
import { OfferActions } from './offer-actions.tsx';
import { Repair } from './repair.tsx';
import { DepotPickupButton } from './report-buttons.tsx';
import { RouteActions } from './route-actions.tsx';
import { StopRow } from './stop-row.tsx';
import type { Stop, Work } from './work.ts';
import { factsOf } from './work-facts.ts';

interface WorkDetailsProps {
  day: Day;
  work: Work;
  now: number;
  onSelect(id: string | undefined): void;
}

const VERBS = { PICKUP: 'Pick up', COLLECT: 'Collect', DROP: 'Hand over', DELIVERY: 'Deliver', VIA: 'Pass' };

function StopTitle({ stop, onSelect }: { stop: Stop; onSelect(id: string): void }): ReactNode {
  const { kind, tasks, facility } = stop;
  const place = facility?.name ?? (kind === 'DELIVERY' && tasks[0]?.address);
  return (
    <>
      {VERBS[kind]}{' '}
      {tasks.map(({ id, reference }, index) => (
        <Fragment key={id}>
          {index > 0 && ', '}
          <Anchor component="button" inherit fw={600} onClick={() => onSelect(id)}>
            {reference}
          </Anchor>
        </Fragment>
      ))}
      {place && <Text span inherit c="dimmed">{` at ${place}`}</Text>}
    </>
  );
}

export function WorkDetails({ day, work, now, onSelect }: WorkDetailsProps): ReactNode {
  const format = useFormat();
  const actions = (
    <>
      <DepotPickupButton work={work} />
      {work.type === 'offer' && <OfferActions offer={work} />}
      {work.type === 'route' && <RouteActions route={work} />}
      {work.type === 'bid' && canBeNoShow(work) && <NoShowButton bid={work} />}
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
      {work.status === 'NO_SHOW' && <Repair bidId={work.id} onSelect={onSelect} />}
      <ol className={classes.stops} aria-label="Stops">
        {work.stops.map((stop, index) => (
          <StopRow key={`${stop.kind} ${stop.tasks[0]?.id ?? index}`} {...{ day, work, stop, now }} number={index + 1}>
            <StopTitle stop={stop} onSelect={onSelect} />
          </StopRow>
        ))}
      </ol>
    </Details>
  );
}
