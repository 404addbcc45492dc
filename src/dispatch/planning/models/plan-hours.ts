import type { Window } from '../../../solver/index.ts';
import { type DailyHours, hoursInMinutes } from '../../common/minutes.ts';
import type { OpenRecords } from './dispatch-model.ts';

/** When the first task can be served: now, unless the plan is made ahead, such as on the afternoon before. */
function firstWork({ start, tasks }: OpenRecords): Date {
  const earliest = tasks
    .filter(({ windowUntil }) => !windowUntil || windowUntil > start)
    .reduce((least, task) => Math.min(least, Number(task.pickupWindowFrom ?? task.windowFrom ?? start)), Infinity);
  return Number.isFinite(earliest) && earliest > start.getTime() ? new Date(earliest) : start;
}

/** A Problem has one window for each depot and vehicle, so it takes their hours on the day of its first work. */
export function hoursOfPlan(records: OpenRecords): (hours: DailyHours) => Window | undefined {
  const time = firstWork(records);
  return (hours) => hoursInMinutes(records.start, hours, records.settings.timeZone, time);
}
