// The kinds of field that problems and plans are made of. A check's message is the way out that follows its fault.
import * as z from 'zod';
import { MAGNITUDES } from './limits.ts';

export type Matrix = (number | null)[][];

type Optional<Schema extends z.ZodType> = z.ZodType<z.output<Schema> | undefined> & {
  _zod: { optin: 'optional'; optout: 'optional' };
};

/** A field that may be left out. Many serialisers write `null` for that, so `null` means the same. */
export function optional<Schema extends z.ZodType>(schema: Schema, description?: string): Optional<Schema> {
  const field = schema
    .nullable()
    .transform((value) => value ?? undefined)
    .optional();
  return (description ? field.describe(description) : field) as Optional<Schema>;
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function within(magnitude: number, wayOut: string): z.ZodNumber {
  return z.number().min(-magnitude, wayOut).max(magnitude, wayOut);
}

const LARGER_UNIT = 'Use a larger unit.';
const MINUTES = 'Times are minutes from the start of planning, not timestamps.';
const NO_LIMIT = 'Write null for no limit.';

export const id = z.string().min(1);
export const count = z.int().min(0);
export const probability = z.number().min(0).max(1);
export const coordinate = within(MAGNITUDES.distance, LARGER_UNIT);
export const signedAmount = within(MAGNITUDES.amount, LARGER_UNIT);
export const amount = z.number().min(0).max(MAGNITUDES.amount, LARGER_UNIT);
export const coefficient = within(MAGNITUDES.coefficient, LARGER_UNIT);
export const factor = z
  .number()
  .min(1 / MAGNITUDES.coefficient)
  .max(MAGNITUDES.coefficient);
export const limit = z.number().min(0).max(MAGNITUDES.limit, NO_LIMIT);
export const moment = within(MAGNITUDES.minutes, MINUTES);
export const duration = z.number().min(0).max(MAGNITUDES.minutes, MINUTES);

export const window = z
  .tuple(
    [
      moment.nullable().transform((earliest) => earliest ?? 0),
      z.number().min(-MAGNITUDES.minutes, MINUTES).max(MAGNITUDES.limit, `${MINUTES} ${NO_LIMIT}`).nullable(),
    ],
    'Write [earliest, latest] in minutes, such as [60, 180] or [60, null].',
  )
  .refine(([earliest, latest]) => latest === null || earliest <= latest, 'ends before it starts. Swap the two ends?');

/** Numbers by name. `z.record` would silently drop the name `__proto__`. */
export function namedNumbers(number: z.ZodNumber): z.ZodType<Record<string, number>> {
  return z
    .custom<Record<string, number>>(isObject, 'is not an object of names and numbers.')
    .check(({ value, issues }) => {
      for (const [name, input] of Object.entries(value)) {
        const fault = number.safeParse(input, { error: () => '' }).error?.issues[0];
        if (fault) issues.push({ ...fault, input, path: [name] } as z.core.$ZodRawIssue);
      }
    })
    .meta({ type: 'object', additionalProperties: { type: 'number' } });
}

/** Entries by name. They are checked as a map, because `z.record` would silently drop the name `__proto__`. */
export function named<Entry>(entry: z.ZodType<Entry>, wayOut: string): z.ZodType<Record<string, Entry>> {
  return z
    .custom<Record<string, unknown>>(isObject, `is not an object of entries by name. ${wayOut}`)
    .transform((entries) => new Map(Object.entries(entries)))
    .pipe(z.map(z.string(), entry))
    .transform((entries) => Object.fromEntries(entries));
}

/** A matrix may have millions of cells, so `checks/matrices.ts` looks at them in a plain loop. */
export const matrix = z.custom<Matrix>(Array.isArray, 'is not a list of rows.').meta({
  type: 'array',
  items: { type: 'array', items: { type: ['number', 'null'], minimum: 0, maximum: MAGNITUDES.distance } },
});
