// The kinds of field that inputs are made of. Each message continues a sentence that starts with the bad value.
import { z } from 'zod';
import { SIZE_LIMITS } from '../../../solver/documents/limits.ts';
import { MINUTES_A_DAY } from '../minutes.ts';

const MAX_TEXT = 200;
const MAX_LONG_TEXT = 2000;
const MAX_LABEL = 64;
const MAX_SKILLS = 50;
const EARLIEST = Date.parse('2000-01-01T00:00:00Z');
export const LATEST = Date.parse('2100-01-01T00:00:00Z');
const NOT_MONEY = 'is not an amount of money. Write 0 to 999999999.99 with at most two decimals, such as "4.95".';
const NOT_LATITUDE = 'is not a latitude. Are lat and lng swapped?';
const NOT_LONGITUDE = 'is not a longitude, which runs from -180 to 180.';

export const id = z.guid('is not an id.').toLowerCase();

/** Postgres cannot store NUL, and would silently replace half of a surrogate pair. */
export const text = z
  .string()
  .trim()
  .min(1, 'is empty.')
  .max(MAX_TEXT, `is longer than ${MAX_TEXT} characters.`)
  .regex(/^[^\p{Cc}\p{Cs}]*$/u, 'has a control character or broken Unicode in it.');

/** As `text`, but it may run over several lines. */
export const longText = z
  .string()
  .trim()
  .min(1, 'is empty.')
  .max(MAX_LONG_TEXT, `is longer than ${MAX_LONG_TEXT} characters.`)
  .regex(/^[\t\n\r\P{Cc}]*$/u, 'has a control character in it.')
  .regex(/^\P{Cs}*$/u, 'has broken Unicode in it.');

export const quantity = z.number().min(0).max(1e9);

export const taskCount = z.int().min(1).max(1e6);

export const serviceMinutes = z.number().min(0).max(MINUTES_A_DAY);

export const positive = z.number().positive('is not above 0.');

/** Money for a kilometre. */
export const rate = z.number().min(0).max(1e6);

/** Comes out as decimal text, so that no float stands between the caller and the database. */
export const money = z
  .union([z.string(), z.number()], NOT_MONEY)
  .refine((amount) => /^\d{1,9}(\.\d{1,2}0{0,16})?$/.test(String(amount)), NOT_MONEY)
  .transform(String);

export const dateTime = z.iso
  .datetime({ offset: true, abort: true, error: 'is not a time with an offset, such as "2030-01-31T09:00:00+01:00".' })
  .refine((iso) => Date.parse(iso) >= EARLIEST && Date.parse(iso) < LATEST, 'is not in the years 2000 to 2099.')
  .transform((iso) => new Date(iso));

export const window = z
  .object({ from: dateTime.nullish(), until: dateTime.nullish() })
  .refine(({ from, until }) => !from || !until || from <= until, 'ends before it starts. Swap from and until?');

export const location = z
  .object({
    lat: z.number().min(-90, NOT_LATITUDE).max(90, NOT_LATITUDE),
    lng: z.number().min(-180, NOT_LONGITUDE).max(180, NOT_LONGITUDE),
  })
  .refine(
    ({ lat, lng }) => lat !== 0 || lng !== 0,
    'is 0, 0, which is how a blank position gets saved. Give the real one.',
  );

export const coefficient = z.number().min(-1e6).max(1e6);

/** Refuses a long list before it looks at the entries. */
export function listOf<Entry extends z.ZodType>(
  entry: Entry,
  most: number,
): z.ZodType<z.output<Entry>[], z.input<Entry>[]> {
  const isShort = (list: unknown): boolean => !Array.isArray(list) || list.length <= most;
  return z.custom<z.input<Entry>[]>(isShort, `has more than ${most} entries.`).pipe(z.array(entry));
}

export function hasDistinctNames(list: { name: string }[]): boolean {
  return new Set(list.map(({ name }) => name)).size === list.length;
}

/** A skill, a dimension of load or a profile. Records match by these, so each has one spelling: "tail lift". */
export const label = z
  .string()
  .overwrite((name) => name.normalize('NFKC').trim().replace(/\s+/g, ' ').toLowerCase())
  .max(MAX_LABEL, `is longer than ${MAX_LABEL} characters.`)
  .regex(/^[\p{L}\p{N}][^\p{Cc}\p{Cs}]*$/u, 'is not a name. Start it with a letter or a digit.');

export const skills = listOf(label, MAX_SKILLS).transform((names) => [...new Set(names)]);

/** Loads or capacities by dimension. */
export type Amounts = Record<string, number>;

export const amounts = listOf(z.object({ name: label, value: quantity }), SIZE_LIMITS.dimensions)
  .refine(hasDistinctNames, 'has the same name twice.')
  .transform((list): Amounts => Object.fromEntries(list.map(({ name, value }) => [name, value])));

export function amountList(byName: Amounts = {}): { name: string; value: number }[] {
  return Object.entries(byName).map(([name, value]) => ({ name, value }));
}

const featureName = z
  .string()
  .regex(/^[a-z][\w-]{0,63}$/i, 'is not a name: a letter, then up to 63 letters, digits, - or _.');

/** A list of names and values, which comes out as the object that a Problem has. */
export const features = z
  .array(z.object({ name: featureName, value: coefficient }))
  .max(50, 'has more than 50 entries.')
  .refine(hasDistinctNames, 'has the same name twice.')
  .transform((list): Record<string, number> => Object.fromEntries(list.map(({ name, value }) => [name, value])));
