import { grouped, show } from '../solver/documents/checks/wording.ts';
import { InputError, LimitError } from '../solver/documents/input-error.ts';
import { MAGNITUDES } from '../solver/documents/limits.ts';

/** A line of a text file that is not blank, trimmed. */
export interface Line {
  /** From 1, counting blank lines too. */
  number: number;
  text: string;
}

export interface NumberKind {
  least: number;
  most: number;
  whole?: boolean;
}

export const COORDINATE: NumberKind = { least: -MAGNITUDES.distance, most: MAGNITUDES.distance };
export const DISTANCE: NumberKind = { least: 0, most: MAGNITUDES.distance };
export const LOAD: NumberKind = { least: 0, most: MAGNITUDES.amount };
export const MONEY: NumberKind = { least: 0, most: MAGNITUDES.amount };
export const MINUTES: NumberKind = { least: 0, most: MAGNITUDES.minutes };
export const LIMIT: NumberKind = { least: 0, most: MAGNITUDES.limit };
export const COUNT: NumberKind = { least: 0, most: MAGNITUDES.amount, whole: true };

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** Files from DOS, where many benchmarks were made, may end in this. */
const CTRL_Z = '\x1a';

/** Leaves out blank lines, and comments that start with `#`. */
export function linesOf(text: string): Line[] {
  return text
    .replaceAll(CTRL_Z, '')
    .split(/\r\n?|\n/)
    .map((line, i) => ({ number: i + 1, text: line.trim() }))
    .filter((line) => line.text !== '' && !line.text.startsWith('#'));
}

export function wordsOf({ text }: Line): string[] {
  return text.split(/\s+/);
}

/** Without a line, the fault is the whole file's. */
export function fault(line: Line | undefined, message: string): InputError {
  return new InputError([{ path: line ? `line ${line.number}` : '', message }]);
}

export function overLimit(line: Line | undefined, message: string): LimitError {
  return new LimitError(fault(line, message).issues);
}

/** The words of a line that must hold one value for each of `names`. */
export function cellsOf(line: Line, names: string[]): string[] {
  const words = wordsOf(line);
  if (words.length === names.length) return words;
  const wanted = `${names.length} values with spaces between them: ${names.join(', ')}`;
  throw fault(line, `${show(line.text.replace(/\s+/g, ' '))} should be ${wanted}.`);
}

export function numberIn(line: Line, name: string, word: string, { least, most, whole }: NumberKind): number {
  if (!DECIMAL.test(word)) throw fault(line, `${name} ${show(word)} is not a number. Write it like 1250 or 12.5.`);
  const value = Number(word);
  if (whole && !Number.isInteger(value)) throw fault(line, `${name} ${show(word)} is not a whole number.`);
  if (value >= least && value <= most) return value;
  throw fault(line, `${name} ${show(word)} is outside the range from ${grouped(least)} to ${grouped(most)}.`);
}

export function windowIn(line: Line, opening: string, closing: string): [number, number] {
  const earliest = numberIn(line, 'the earliest time', opening, MINUTES);
  const latest = numberIn(line, 'the latest time', closing, LIMIT);
  if (earliest <= latest) return [earliest, latest];
  throw fault(line, `the window from ${earliest} to ${latest} ends before it starts.`);
}
