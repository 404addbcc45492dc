import { COUNT, cellsOf, fault, type Line, numberIn, wordsOf } from '../lines.ts';
import { type Entries, type Entry, fieldNumber } from './entries.ts';

/** The nodes or the vehicles of a file, which are numbered without gaps. */
export interface Numbering {
  noun: 'node' | 'vehicle';
  first: number;
  count: number;
}

/** From a number in the file to a position from 0. */
export function positionIn(line: Line, word: string, { noun, first, count }: Numbering): number {
  return numberIn(line, noun, word, { least: first, most: first + count - 1, whole: true }) - first;
}

/**
 * Reads a section that has one row for each node or vehicle, led by its number, in any order. In place of named
 * columns, a row may hold a `list` of any length.
 */
export function readTable<Value>(
  section: Entry,
  numbering: Numbering,
  columns: string[] | 'list',
  read: (line: Line, cells: string[], position: number) => Value,
): Value[] {
  const { noun, first, count } = numbering;
  const rows = new Map<number, { line: Line; value: Value }>();
  for (const line of section.rows) {
    const [number, ...cells] = columns === 'list' ? wordsOf(line) : cellsOf(line, [noun, ...columns]);
    const position = positionIn(line, number, numbering);
    const earlier = rows.get(position);
    if (earlier) throw fault(line, `${noun} ${number} is already on line ${earlier.line.number}.`);
    rows.set(position, { line, value: read(line, cells, position) });
  }
  const values: Value[] = [];
  for (let position = 0; position < count; position++) {
    const row = rows.get(position);
    if (!row) throw fault(section.line, `${section.name} lacks ${noun} ${first + position}, of ${count} in all.`);
    values.push(row.value);
  }
  return values;
}

/** Reads a section that has one row for each of the file's VEHICLES, if the file has that section. */
export function readVehicleTable<Value>(
  entries: Entries,
  section: Entry | undefined,
  columns: string[] | 'list',
  read: (line: Line, cells: string[], position: number) => Value,
): Value[] | undefined {
  if (!section) return undefined;
  const count = fieldNumber(entries.VEHICLES, COUNT);
  if (count === undefined) throw fault(section.line, `${section.name} needs VEHICLES, and there is none.`);
  return readTable(section, { noun: 'vehicle', first: 1, count }, columns, read);
}
