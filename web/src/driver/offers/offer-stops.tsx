import { Checkbox, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useFormat } from '../../ui/format.ts';
import { references, stopTitle } from '../../ui/job-stops.ts';
import classes from '../driver.module.css';
import type { Offer } from '../my-day.ts';
import { joined, RowText } from '../row.tsx';
import { StopMark, stopFacts } from '../stop-parts.tsx';
import { isLeftOut } from './journey.ts';

interface OfferStopsProps {
  offer: Offer;
  /** Of a menu: the tasks that are not ticked. */
  leftOut: string[];
  onToggle(taskId: string): void;
}

export function OfferStops({
  offer: {
    kind,
    job: { stops },
  },
  leftOut,
  onToggle,
}: OfferStopsProps): ReactNode {
  const format = useFormat();
  return (
    <ol className={classes.rows}>
      {stops.map((stop, index) => {
        const isChoice = kind === 'MENU' && stop.kind === 'DELIVERY';
        const isTaken = !isLeftOut(stop, leftOut);
        const tasks = stop.tasks.filter(({ id }) => !leftOut.includes(id));
        const pay = isChoice ? stop.pay : stop.share;
        const Row = isChoice ? 'label' : 'div';
        return (
          <li key={stop.id}>
            <Row className={classes.row}>
              <StopMark stops={stops} index={index} colour={isTaken ? undefined : 'gray'} />
              <RowText
                title={stopTitle(stop, stops)}
                detail={joined(stopFacts({ ...stop, tasks }, format), stop.kind === 'LOAD' && references(tasks))}
              />
              {pay && (
                <Text span fw={600}>
                  {format.money(pay)}
                </Text>
              )}
              {isChoice && <Checkbox size="lg" checked={isTaken} onChange={() => onToggle(stop.tasks[0].id)} />}
            </Row>
          </li>
        );
      })}
    </ol>
  );
}
