import { VisuallyHidden } from '@mantine/core';
import type { CSSProperties, ReactNode } from 'react';
import { stopNumber } from '../../map/shapes.ts';
import type { TimeAxis } from './time-axis.ts';
import classes from './timeline.module.css';
import type { Units } from './units.ts';
import { type Route, stopName } from './use-plan.ts';

interface TimelineStopProps {
  route: Route;
  index: number;
  axis: TimeAxis;
  units: Units;
}

function between(from: number, until: number): CSSProperties {
  return { left: `${from}%`, width: `${until - from}%` };
}

/** One stop: its window as a band, any wait as a line, and the start of service as a dot. */
export function TimelineStop({ route, index, axis: { at }, units }: TimelineStopProps): ReactNode {
  const stop = route.stops[index];
  const { window, arrivalAt, startAt, pay, lateProbability } = stop;
  const number = stopNumber(route.stops, index);
  const hasWindow = Boolean(window?.from ?? window?.until);
  const windowText = hasWindow ? `Window ${units.window(window)}` : 'No window';
  const risk = lateProbability ? `${units.percent(lateProbability)} late` : '';
  const band = between(window?.from ? at(window.from) : 0, window?.until ? at(window.until) : 100);
  return (
    <>
      <span className={classes.name} data-kind={stop.kind} title={stopName(stop)}>
        {number && `${number}. `}
        {stopName(stop)}
      </span>
      <span className={classes.note}>{pay === null ? risk : units.money(pay)}</span>
      <span title={units.time(startAt)}>{units.time(startAt).slice(-5)}</span>
      <span className={classes.track} style={{ color: route.colour }} title={windowText}>
        {hasWindow && <span className={classes.window} style={band} />}
        <span className={classes.wait} style={between(at(arrivalAt), at(startAt))} />
        <span className={classes.start} data-kind={stop.kind} style={{ left: `${at(startAt)}%` }} />
        <VisuallyHidden>{windowText}</VisuallyHidden>
      </span>
    </>
  );
}
