import type { SchemaType } from '../../../api/graphql.ts';
import type { Format, TimeWindow } from '../../../ui/format.ts';
import type { Depot } from '../data/standing.ts';
import { isFilled } from './rows-input.tsx';

/** What a NumberInput holds: text while it is empty or half typed. */
export type Amount = number | string;

export interface HoursValues {
  opens: string;
  closes: string;
}

export interface WindowValues {
  from: string;
  until: string;
}

export type AmountRow = Record<'name' | 'value', string>;

export const amount = (stored: Amount | null | undefined): Amount => stored ?? '';
export const textOrNull = (text: string): string | null => text.trim() || null;

export function numberOrNull(value: Amount): number | null {
  return value === '' || Number.isNaN(Number(value)) ? null : Number(value);
}

export function moneyOrNull(value: Amount): string | null {
  return numberOrNull(value)?.toFixed(2) ?? null;
}

export function needed(message: string): (value: Amount | null) => string | null {
  return (value) => (String(value ?? '').trim() ? null : message);
}

export function hoursValues(hours: Depot['hours'] | undefined): HoursValues {
  return { opens: hours?.opens ?? '', closes: hours?.closes ?? '' };
}

export function hoursInput({ opens, closes }: HoursValues): SchemaType<'HoursInput'> | null {
  return opens || closes ? { opens: opens || null, closes: closes || null } : null;
}

export function windowValues(format: Format, window: TimeWindow | null | undefined): WindowValues {
  return { from: format.toInput(window?.from), until: format.toInput(window?.until) };
}

/** A time that was not touched keeps its seconds, which the field does not show. */
export function instantInput(format: Format, text: string, stored?: string | null): string | null {
  return stored && text === format.toInput(stored) ? stored : format.fromInput(text);
}

export function windowInput(format: Format, values: WindowValues, stored?: TimeWindow | null): TimeWindow | null {
  const end = (name: keyof TimeWindow): string | null => instantInput(format, values[name], stored?.[name]);
  return values.from || values.until ? { from: end('from'), until: end('until') } : null;
}

export function amountRows(amounts: SchemaType<'AmountInput'>[] = []): AmountRow[] {
  return amounts.map(({ name, value }) => ({ name, value: String(value) }));
}

export function amountsInput(rows: AmountRow[]): SchemaType<'AmountInput'>[] {
  return rows.filter(isFilled).map(({ name, value }) => ({ name: name.trim(), value: Number(value) }));
}

/** An empty amount would otherwise be stored as 0. */
export function amountsWhole(rows: AmountRow[]): string | null {
  return rows.filter(isFilled).every(({ name, value }) => name.trim() && value)
    ? null
    : 'Give each a unit and an amount.';
}

/** Whether a value of a form has anything in it. */
export function isSet(value: Amount | unknown[]): boolean {
  return Array.isArray(value) ? value.length > 0 : value !== '';
}
