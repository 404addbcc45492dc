// The filters that lists of records share, as Prisma conditions. One that is left out narrows nothing.
import type { PageArgs } from '../page.ts';
import { checkInput } from './check.ts';
import { dateTime, text } from './fields.ts';

export interface RecordListArgs extends PageArgs {
  search?: string | null;
  cancelled?: boolean | null;
}

type Containing<Column extends string> = Partial<Record<Column, { contains: string; mode: 'insensitive' }>>;

export function cancelledFilter(cancelled: boolean | null | undefined): { cancelledAt?: null | { not: null } } {
  return cancelled == null ? {} : { cancelledAt: cancelled ? { not: null } : null };
}

export function searchFilter<Column extends string>(
  search: string | null | undefined,
  columns: Column[],
): { OR?: Containing<Column>[] } {
  // An empty search box asks for everything.
  if (!search?.trim()) return {};
  // Prisma hands LIKE's wildcards on as they are.
  const contains = checkInput(text, search, 'search').replace(/[\\%_]/g, '\\$&');
  return { OR: columns.map((column) => ({ [column]: { contains, mode: 'insensitive' } }) as Containing<Column>) };
}

export function checkFilterTime(value: unknown, name: string): Date | undefined {
  return value == null ? undefined : checkInput(dateTime, value, name);
}

export function windowEndsFrom(time: Date | undefined): { OR?: { windowUntil: null | { gte: Date } }[] } {
  return time ? { OR: [{ windowUntil: null }, { windowUntil: { gte: time } }] } : {};
}

export function windowStartsBy(time: Date | undefined): { OR?: { windowFrom: null | { lte: Date } }[] } {
  return time ? { OR: [{ windowFrom: null }, { windowFrom: { lte: time } }] } : {};
}
