import { InvalidArgumentError } from 'commander';
import { MAGNITUDES } from '../solver/documents/limits.ts';

type Parser = (text: string) => number;

/** A parser for a numeric flag. `wanted` completes "It must be …". */
export function numberFlag(wanted: string, fits: (value: number) => boolean): Parser {
  return (text) => {
    const value = text.trim() === '' ? Number.NaN : Number(text);
    if (!Number.isFinite(value) || !fits(value)) throw new InvalidArgumentError(`It must be ${wanted}.`);
    return value;
  };
}

export function wholeNumberFlag(least: number, most: number): Parser {
  return numberFlag(
    `a whole number from ${least} to ${most}`,
    (value) => Number.isInteger(value) && value >= least && value <= most,
  );
}

export const minuteFlag: Parser = numberFlag(
  'a minute from the start of planning',
  (value) => Math.abs(value) <= MAGNITUDES.minutes,
);

export const seedFlag: Parser = wholeNumberFlag(0, 2 ** 32 - 1);

export const shareFlag: Parser = numberFlag('a share from 0 to 1, such as 0.5', (value) => value >= 0 && value <= 1);
