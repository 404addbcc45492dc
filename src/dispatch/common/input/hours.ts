import { z } from 'zod';
import type { DailyHours } from '../minutes.ts';

const clockTime = z
  .string()
  .regex(/^([01]\d|2[0-3]):[0-5]\d$/, { abort: true, error: 'is not a time of day. Write HH:MM, such as "08:30".' });

export const hours = z
  .object({ opens: clockTime.nullish(), closes: clockTime.nullish() })
  .nullish()
  .transform((given): DailyHours => ({ opens: given?.opens ?? null, closes: given?.closes ?? null }));
