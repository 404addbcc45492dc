// A Problem has one window for each depot, vehicle and break, so it takes their daily hours on the day of its first work.
import type { Break, Window } from '../../../solver/index.ts';
import { type DailyHours, hoursInMinutes, minutesAfter, minutesBetween, openingAt } from '../../common/minutes.ts';
import type { Break as DailyBreak } from '../../records/vehicle-rules.ts';
import type { OpenRecords } from './dispatch-model.ts';
import type { PlannedTask } from './problem-tasks.ts';

type TimedRecords = Pick<OpenRecords, 'start' | 'dayStart' | 'settings'> & { tasks: PlannedTask[] };

export interface PlanHours {
  windowOf(hours: DailyHours): Window | undefined;
  /** The breaks of a shift that begins once all of these windows have opened. */
  breaksOf(breaks: DailyBreak[], shift: (Window | undefined)[]): Break[];
}

/** When the first task can be served: now, unless the plan is made ahead, such as on the afternoon before. */
function firstWork({ start: now, dayStart: start = now, tasks }: TimedRecords): Date {
  const earliest = tasks
    .filter(({ windowUntil }) => !windowUntil || windowUntil > start)
    .reduce((least, task) => Math.min(least, Number(task.pickupWindowFrom ?? task.windowFrom ?? start)), Infinity);
  return Number.isFinite(earliest) && earliest > start.getTime() ? new Date(earliest) : start;
}

export function hoursOfPlan(records: TimedRecords): PlanHours {
  const { start, settings } = records;
  const time = firstWork(records);

  function breaksOf(breaks: DailyBreak[], shift: (Window | undefined)[]): Break[] {
    const begins = Math.max(minutesBetween(start, time), ...shift.map((window) => window?.[0] ?? 0));
    return breaks.map(({ window, minutes }, i) => {
      const { windowFrom, windowUntil } = openingAt(minutesAfter(start, begins), window, settings.timeZone);
      // A break that has opened keeps its start before minute 0, since a route that sets out after it owes none.
      const earliest = minutesBetween(start, windowFrom ?? start);
      return {
        id: `break-${i + 1}`,
        window: [earliest, windowUntil && minutesBetween(start, windowUntil)],
        duration: minutes,
      };
    });
  }

  return { windowOf: (hours) => hoursInMinutes(start, hours, settings.timeZone, time), breaksOf };
}
