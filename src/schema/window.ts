import type { Timed } from '../dispatch/common/minutes.ts';
import { builder } from './builder.ts';

const SPAN = 'A span of time, both ends included. Either end may be open.';
const FROM = 'The earliest time.';
const UNTIL = 'The latest time.';

export function windowOf(record: Timed): Timed | null {
  return record.windowFrom || record.windowUntil ? record : null;
}

export const WindowType = builder.objectRef<Timed>('Window').implement({
  description: SPAN,
  fields: (t) => ({
    from: t.expose('windowFrom', { type: 'DateTime', nullable: true, description: FROM }),
    until: t.expose('windowUntil', { type: 'DateTime', nullable: true, description: UNTIL }),
  }),
});

export const WindowInput = builder.inputType('WindowInput', {
  description: SPAN,
  fields: (t) => ({
    from: t.field({ type: 'DateTime', description: FROM }),
    until: t.field({ type: 'DateTime', description: UNTIL }),
  }),
});
