import type { DailyHours } from '../dispatch/common/minutes.ts';
import { builder } from './builder.ts';

const HOURS =
  "The same hours on every day, in the operator's time zone. Hours that close no later than they open run past midnight.";
const OPENS = 'As HH:MM. From midnight if null.';
const CLOSES = 'As HH:MM. Without end if null.';

export function hoursOf(record: DailyHours): DailyHours | null {
  return record.opens || record.closes ? record : null;
}

export const HoursType = builder.objectRef<DailyHours>('Hours').implement({
  description: HOURS,
  fields: (t) => ({
    opens: t.exposeString('opens', { nullable: true, description: OPENS }),
    closes: t.exposeString('closes', { nullable: true, description: CLOSES }),
  }),
});

export const HoursInput = builder.inputType('HoursInput', {
  description: HOURS,
  fields: (t) => ({
    opens: t.string({ description: OPENS }),
    closes: t.string({ description: CLOSES }),
  }),
});
