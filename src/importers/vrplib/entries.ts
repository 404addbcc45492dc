import { show } from '../../solver/documents/checks/wording.ts';
import { fault, type Line, type NumberKind, numberIn } from '../lines.ts';

/** Names that change nothing about the problem. */
const REMARKS = ['NAME', 'COMMENT', 'NODE_COORD_TYPE', 'DISPLAY_DATA_TYPE', 'DISPLAY_DATA_SECTION'] as const;

/** Numbers that a file gives once for all vehicles, or for each in a section of the same name. */
const VEHICLE_FIELDS = [
  'CAPACITY',
  'VEHICLES_FIXED_COST',
  'VEHICLES_UNIT_DISTANCE_COST',
  'VEHICLES_MAX_DISTANCE',
  'VEHICLES_MAX_DURATION',
  'VEHICLES_MAX_RELOADS',
] as const;

export type VehicleField = (typeof VEHICLE_FIELDS)[number];

/** The sections that have a row for each vehicle. */
export const VEHICLE_SECTIONS = [
  ...VEHICLE_FIELDS.map((name) => `${name}_SECTION` as const),
  'VEHICLES_DEPOT_SECTION',
  'VEHICLES_RELOAD_DEPOT_SECTION',
  'VEHICLES_ALLOWED_CLIENTS_SECTION',
] as const;

const MEANINGFUL = [
  'TYPE',
  'DIMENSION',
  'VEHICLES',
  'DISTANCE',
  'SERVICE_TIME',
  'EDGE_WEIGHT_TYPE',
  'EDGE_WEIGHT_FORMAT',
  'NODE_COORD_SECTION',
  'EDGE_WEIGHT_SECTION',
  'DEMAND_SECTION',
  'TIME_WINDOW_SECTION',
  'SERVICE_TIME_SECTION',
  'RELEASE_TIME_SECTION',
  'PRIZE_SECTION',
  'DEPOT_SECTION',
  ...VEHICLE_FIELDS,
  ...VEHICLE_SECTIONS,
] as const;

export type EntryName = (typeof MEANINGFUL)[number];

/** A field, which has a value on its own line, or a section, which has rows under it. */
export interface Entry {
  name: string;
  line: Line;
  value: string;
  rows: Line[];
}

export type Entries = Partial<Record<EntryName, Entry>>;

const HEADING = /^([a-z]\w*)\s*:?\s*(.*)$/is;

export function looksLikeVrplib(lines: Line[]): boolean {
  return lines.some(({ text }) => /^(DIMENSION\s*[:\s]|(NODE_COORD|DEMAND)_SECTION)/i.test(text));
}

function isOneOf<Name extends string>(names: readonly Name[], name: string): name is Name {
  return names.includes(name as Name);
}

function record(entries: Entries, entry: Entry): void {
  const { name, line, value } = entry;
  if (isOneOf(REMARKS, name)) return;
  if (!isOneOf(MEANINGFUL, name)) {
    throw fault(line, `${show(line.text)} is not supported, and leaving it out could change the problem.`);
  }
  const earlier = entries[name];
  if (earlier) throw fault(line, `${name} is already on line ${earlier.line.number}. Keep one.`);
  if (name.endsWith('_SECTION') && value) throw fault(line, `${show(value)} belongs on a line under ${name}.`);
  entries[name] = entry;
}

/** Splits a file into its fields and sections, and refuses any that would not be honoured. */
export function entriesOf(lines: Line[]): Entries {
  const entries: Entries = {};
  let current: Entry | undefined;
  for (const line of lines) {
    if (current?.name === 'EOF') throw fault(line, `${show(line.text)} comes after EOF. A file holds one problem.`);
    const heading = HEADING.exec(line.text);
    if (heading) {
      current = { name: heading[1].toUpperCase(), line, value: heading[2], rows: [] };
      if (current.name !== 'EOF') record(entries, current);
    } else if (current?.name.endsWith('_SECTION')) current.rows.push(line);
    else throw fault(line, `${show(line.text)} is in no section.`);
  }
  return entries;
}

export function required(entries: Entries, name: EntryName): Entry {
  const entry = entries[name];
  if (!entry) throw fault(undefined, `has no ${name}.`);
  return entry;
}

export function fieldNumber(field: Entry | undefined, kind: NumberKind): number | undefined {
  return field && numberIn(field.line, field.name, field.value, kind);
}

export function fieldChoice<Choice extends string>({ name, line, value }: Entry, choices: Choice[]): Choice {
  const choice = value.toUpperCase();
  if (isOneOf(choices, choice)) return choice;
  throw fault(line, `${name} ${show(value)} is not supported. These are: ${choices.join(', ')}.`);
}

/** A field and a section may give the same thing, but not both at once. */
export function checkNotBoth(field: Entry | undefined, section: Entry | undefined): void {
  if (!field || !section) return;
  throw fault(section.line, `${section.name} repeats ${field.name} of line ${field.line.number}. Keep one.`);
}
