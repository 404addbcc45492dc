import type { Shape } from '../../map/shapes.ts';
import { stopMarks } from '../../ui/job-stops.ts';
import { inWords, statusColour } from '../../ui/status-badge.tsx';
import { FACILITY_COLOUR } from '../records/overview-shapes.ts';
import { canMove, firstLegAhead, isChangeable, movableTask } from './changes/moves.ts';
import type { Day } from './day.ts';
import { isGivenOut, type Stop, type Work } from './work.ts';

function lineOf(work: Work): Shape {
  const { id, name, status } = work;
  const colour = statusColour(work.isAtWork ? 'ASSIGNED' : status);
  const label = `${name}: ${inWords(status)}`;
  const takesDropsFrom = isChangeable(work) ? firstLegAhead(work) : undefined;
  return { kind: 'line', id, label, colour, positions: work.path, dashed: !isGivenOut(work), takesDropsFrom };
}

function placesOf(works: Work[]): Shape[] {
  const places = new Map<string, Shape>();
  for (const { depot, facility, location: position } of works.flatMap(({ stops }) => stops)) {
    if (depot) places.set(depot.id, { kind: 'depot', id: depot.id, label: depot.name, position });
    if (facility)
      places.set(facility.id, {
        kind: 'facility',
        id: facility.id,
        label: facility.name,
        position,
        colour: FACILITY_COLOUR,
      });
  }
  return [...places.values()];
}

function isInPlay({ isAtWork, status }: Work): boolean {
  return isAtWork || status === 'PENDING';
}

/** Every task as a dot, and a line for the work that is offered or under way. */
export function dayShapes({ offers, bids, routes, deliveries }: Day): Shape[] {
  const works = [...offers, ...bids, ...routes];
  const dots = deliveries.map((task): Shape => {
    const { id, reference, status, location: position } = task;
    const label = `${reference}: ${inWords(status)}`;
    return { kind: 'task', id, label, colour: statusColour(status), position, handle: canMove(task) ? id : undefined };
  });
  return [...works.filter(isInPlay).map(lineOf), ...dots, ...placesOf(works)];
}

/** Dark enough for a white number. */
export function stopColour(work: Work, status: Stop['status']): string {
  const waiting = work.status === 'PENDING' ? 'yellow' : 'gray';
  const hue = { PLANNED: work.isAtWork ? 'violet' : waiting, DONE: 'green', FAILED: 'red', SKIPPED: 'gray' }[status];
  return `var(--mantine-color-${hue}-filled)`;
}

/** The selected work's numbered stops, and its line even if it has ended. */
export function selectedShapes(work: Work): Shape[] {
  const numbers = stopMarks(work.stops, (stop) => {
    const task = movableTask(work, stop);
    return { id: work.id, colour: stopColour(work, stop.status), handle: task?.pickupId ?? task?.id };
  });
  return isInPlay(work) || numbers.length === 0 ? numbers : [lineOf(work), ...numbers];
}
