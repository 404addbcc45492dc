import { DateTime } from 'luxon';
import { useMemo } from 'react';
import { serverNow } from '../api/server-clock.ts';
import { useSession } from '../session/session.ts';

type Maybe<Value> = Value | null | undefined;

export interface TimeWindow {
  from: string | null;
  until: string | null;
}

/** Writes values in the operator's currency and time zone. A missing one is a dash. */
export interface Format {
  money(amount: Maybe<string | number>): string;
  /** A difference, with its plus or minus. */
  signedMoney(amount: string | number): string;
  number(value: Maybe<number>, mostDecimals?: number): string;
  km(distance: Maybe<number>): string;
  minutes(duration: Maybe<number>): string;
  percent(share: Maybe<number>, decimals?: number): string;
  /** The clock time, with the date unless that is today. */
  time(instant: Maybe<string>): string;
  window(window: Maybe<TimeWindow>): string;
  windows(windows: TimeWindow[]): string;
  /** Today's date, as 2030-01-31. */
  today(): string;
  /** To and from the value of a `datetime-local` input, which is empty for no time. */
  toInput(instant: Maybe<string>): string;
  fromInput(value: string): string | null;
}

export const MISSING = '–';

function orDash<Value>(value: Maybe<Value>, write: (present: Value) => string): string {
  return value === null || value === undefined ? MISSING : write(value);
}

/** As in "1 task" and "5,000 tasks". */
export function counted(count: number, one: string, many: string = `${one}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? one : many}`;
}

function writeMinutes(duration: number): string {
  const whole = Math.round(duration);
  return whole < 90 ? `${whole} min` : `${Math.floor(whole / 60)} h ${whole % 60} min`;
}

function createFormat(timeZone: string, currency: string): Format {
  const money = new Intl.NumberFormat('en', { style: 'currency', currency, minimumFractionDigits: 2 });
  const clock = new Intl.DateTimeFormat('en-GB', { timeZone, hour: '2-digit', minute: '2-digit' });
  const day = new Intl.DateTimeFormat('en-GB', { timeZone, day: 'numeric', month: 'short', year: 'numeric' });

  function writeTime(instant: string, impliedDay: Date = new Date(serverNow())): string {
    const date = new Date(instant);
    if (day.format(date) === day.format(impliedDay)) return clock.format(date);
    return `${day.format(date).replace(` ${new Date().getFullYear()}`, '')} ${clock.format(date)}`;
  }

  function writeWindow({ from, until }: TimeWindow): string {
    if (from && until) return `${writeTime(from)}–${writeTime(until, new Date(from))}`;
    if (from) return `from ${writeTime(from)}`;
    return until ? `by ${writeTime(until)}` : MISSING;
  }

  return {
    money: (amount) => orDash(amount, (present) => money.format(Number(present))),
    signedMoney: (amount) => `${Number(amount) <= -0.005 ? '−' : '+'}${money.format(Math.abs(Number(amount)))}`,
    number: (value, mostDecimals = 2) => orDash(value, (present) => String(Number(present.toFixed(mostDecimals)))),
    km: (distance) => orDash(distance, (present) => `${present.toFixed(1)} km`),
    minutes: (duration) => orDash(duration, writeMinutes),
    percent: (share, decimals = 0) => orDash(share, (present) => `${(100 * present).toFixed(decimals)}%`),
    time: (instant) => orDash(instant, writeTime),
    window: (window) => orDash(window, writeWindow),
    windows: (windows) => windows.map(writeWindow).join(' or '),
    today: () => DateTime.fromMillis(serverNow(), { zone: timeZone }).toFormat('yyyy-MM-dd'),
    toInput: (instant) => (instant ? DateTime.fromISO(instant, { zone: timeZone }).toFormat("yyyy-MM-dd'T'HH:mm") : ''),
    fromInput: (value) => (value ? DateTime.fromISO(value, { zone: timeZone }).toISO() : null),
  };
}

let latest: { key: string; format: Format } | undefined;

export function useFormat(): Format {
  const { timeZone, currency } = useSession().settings;
  return useMemo(() => {
    // Intl's formatters are slow to make, and a table asks once for each cell.
    const key = `${timeZone} ${currency}`;
    if (latest?.key !== key) latest = { key, format: createFormat(timeZone, currency) };
    return latest.format;
  }, [timeZone, currency]);
}
