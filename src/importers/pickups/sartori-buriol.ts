import { show } from '../../solver/documents/checks/wording.ts';
import type { Benchmark, Position } from '../benchmark.ts';
import { COUNT, DISTANCE, fault, LIMIT, type Line, type NumberKind, numberIn, wordsOf } from '../lines.ts';
import { VEHICLE_COST } from './requests.ts';
import { pairedSites, type SiblingRow, siblingRows } from './siblings.ts';

/** Those that are not read only tell how the instance was made. */
const KEYS = [
  'NAME',
  'LOCATION',
  'COMMENT',
  'TYPE',
  'SIZE',
  'DISTRIBUTION',
  'DEPOT',
  'ROUTE-TIME',
  'TIME-WINDOW',
  'CAPACITY',
];

type Fields = Map<string, { line: Line; value: string }>;

function indexOfWord(lines: Line[], word: string): number {
  return lines.findIndex(({ text }) => text.length === word.length && text.toUpperCase() === word);
}

export function looksLikeSartoriBuriol(lines: Line[]): boolean {
  return indexOfWord(lines, 'NODES') >= 0;
}

function fieldsOf(lines: Line[]): Fields {
  const fields: Fields = new Map();
  for (const line of lines) {
    const [name, ...rest] = line.text.split(':');
    const key = name.trim().toUpperCase();
    if (!KEYS.includes(key))
      throw fault(line, `${show(line.text)} should be KEY: value, with one of ${KEYS.join(', ')}.`);
    const earlier = fields.get(key);
    if (earlier) throw fault(line, `${key} is already on line ${earlier.line.number}.`);
    fields.set(key, { line, value: rest.join(':').trim() });
  }
  return fields;
}

function numberField(fields: Fields, key: string, kind: NumberKind): number {
  const field = fields.get(key);
  if (!field) throw fault(undefined, `has no ${key} before its NODES.`);
  return numberIn(field.line, key, field.value, kind);
}

function positionOf({ line, coordinates: [lat, lng] }: SiblingRow): Position {
  return {
    lat: numberIn(line, 'the latitude', lat, { least: -90, most: 90 }),
    lng: numberIn(line, 'the longitude', lng, { least: -180, most: 180 }),
  };
}

/** The lines between a section's heading and `end`, one for each node. */
function sectionRows(lines: Line[], start: number, end: number, size: number): Line[] {
  const rows = lines.slice(start + 1, end);
  if (rows.length === size) return rows;
  throw fault(lines[start], `${lines[start].text} has ${rows.length} rows, but SIZE is ${size}.`);
}

function matrixRow(line: Line, size: number): number[] {
  const words = wordsOf(line);
  if (words.length !== size) throw fault(line, `this row of EDGES has ${words.length} values, but SIZE is ${size}.`);
  return words.map((word) => numberIn(line, 'the driving time', word, DISTANCE));
}

/** In the published files ROUTE-TIME only repeats when the depot closes. */
function checkRouteTime(fields: Fields, { window: [opens, closes] }: SiblingRow): void {
  const field = fields.get('ROUTE-TIME');
  if (!field || numberField(fields, 'ROUTE-TIME', LIMIT) >= closes - opens) return;
  throw fault(
    field.line,
    `ROUTE-TIME ${field.value} is shorter than the depot's window. A problem cannot express that.`,
  );
}

/** Reads the format of Sartori and Buriol's instances, whose matrix holds road minutes. */
export function readSartoriBuriol(lines: Line[]): Benchmark {
  const [nodesAt, edgesAt, endAt] = ['NODES', 'EDGES', 'EOF'].map((word) => indexOfWord(lines, word));
  if (nodesAt < 0) throw fault(undefined, 'has no NODES section, which a Sartori-Buriol file has after its fields.');
  if (edgesAt < nodesAt) throw fault(lines[nodesAt], 'no EDGES section follows these NODES. Was the file cut off?');
  if (endAt >= 0 && endAt + 1 < lines.length) throw fault(lines[endAt + 1], 'there is more after EOF.');

  const fields = fieldsOf(lines.slice(0, nodesAt));
  const type = fields.get('TYPE');
  if (type && type.value.toUpperCase() !== 'PDPTW') throw fault(type.line, `TYPE ${show(type.value)} should be PDPTW.`);
  const size = numberField(fields, 'SIZE', COUNT);
  const rows = siblingRows(sectionRows(lines, nodesAt, edgesAt, size), ['latitude', 'longitude']);
  const sites = pairedSites(rows);
  checkRouteTime(fields, rows[0]);
  const matrix = sectionRows(lines, edgesAt, endAt < 0 ? lines.length : endAt, size).map((line) =>
    matrixRow(line, size),
  );
  return {
    ...sites,
    fleet: [{ id: 'van', capacity: numberField(fields, 'CAPACITY', LIMIT), fixedCost: VEHICLE_COST }],
    geometry: { matrix, positions: rows.map(positionOf) },
  };
}
