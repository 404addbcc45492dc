import { isObject } from '../fields.ts';
import { type InputIssue, LimitError } from '../input-error.ts';
import { SIZE_LIMITS } from '../limits.ts';
import { MATRIX_FIELDS } from './matrices.ts';
import { shortlist } from './shortlist.ts';
import { formatPath, grouped } from './wording.ts';

type Fields = Record<string, unknown>;

/** Notes an issue if `size`, counted in `unit`, is over `limit`. */
type AtMost = (limit: number, path: string, size: number, unit: string, wayOut?: string) => void;

const LISTS = ['tasks', 'drivers', 'depots', 'fleet', 'facilities', 'bids'] as const;
const SPLIT = 'Split the problem by area or by time.';
const FEWER_WINDOWS = 'Leave out those in which no vehicle works.';
const FEWER_SAMPLES = 'Plans gain little from more than 1,000.';

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

function fieldsOf(value: unknown): Fields {
  return isObject(value) ? value : {};
}

/** The entries of one of the document's lists, each with its path. Of a list that is too long, those that are allowed. */
function entriesOf(document: Fields, list: (typeof LISTS)[number]): [string, Fields][] {
  const entries = listOf(document[list]).slice(0, SIZE_LIMITS[list]);
  return entries.map((entry, i) => [`${list}[${i}]`, fieldsOf(entry)]);
}

function sideOf(matrix: unknown): number {
  return listOf(matrix).reduce<number>((side, row) => Math.max(side, listOf(row).length), listOf(matrix).length);
}

function nestsDeeper(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (levels === 0) return true;
  // Numbers lead a window or a matrix row, whose cells are checked later. Walking them here too would only cost time.
  if (Array.isArray(value) && typeof value[0] === 'number') return false;
  return Object.values(value).some((child) => nestsDeeper(child, levels - 1));
}

function checkLists(document: Fields, atMost: AtMost): void {
  for (const list of LISTS) atMost(SIZE_LIMITS[list], list, listOf(document[list]).length, 'entries');
  for (const [path, { taskIds }] of entriesOf(document, 'bids')) {
    atMost(SIZE_LIMITS.bidTasks, `${path}.taskIds`, listOf(taskIds).length, 'entries', 'Split the bid.');
  }
}

function checkTravel(document: Fields, atMost: AtMost): void {
  const profiles = Object.entries(fieldsOf(document.profiles));
  atMost(SIZE_LIMITS.profiles, 'profiles', profiles.length, 'entries', 'Let vehicles that travel alike share one.');
  const travels = profiles.map(([name, profile]): [string, unknown] => [formatPath(['profiles', name]), profile]);
  for (const [path, travel] of [['travel', document.travel], ...travels]) {
    for (const field of MATRIX_FIELDS) {
      atMost(SIZE_LIMITS.matrixSide, `${path}.${field}`, sideOf(fieldsOf(travel)[field]), 'locations');
    }
  }
}

function checkSamples(document: Fields, atMost: AtMost): void {
  const lateness = fieldsOf(document.lateness);
  const samples = listOf(lateness.samples);
  atMost(SIZE_LIMITS.samples, 'lateness.samples', samples.length, 'samples', FEWER_SAMPLES);
  const drawn = fieldsOf(lateness.draw).count;
  if (typeof drawn === 'number') atMost(SIZE_LIMITS.samples, 'lateness.draw.count', drawn, 'samples', FEWER_SAMPLES);
  for (const [path, { loadSamples }] of entriesOf(document, 'tasks')) {
    atMost(SIZE_LIMITS.samples, `${path}.loadSamples`, listOf(loadSamples).length, 'samples', FEWER_SAMPLES);
  }
  const cells = samples.reduce<number>((total, sample) => total + sideOf(sample) ** 2, 0);
  atMost(SIZE_LIMITS.sampleCells, 'lateness.samples', cells, 'cells');
}

/** Counts different names over the whole problem, and reports the field at which they pass the limit. */
function nameCounter(
  limit: number,
  unit: string,
  wayOut: string,
  atMost: AtMost,
): (path: string, names: unknown[]) => void {
  const seen = new Set<unknown>();
  return (path, names) => {
    if (seen.size > limit) return;
    for (const name of names) seen.add(name);
    atMost(limit, path, seen.size, `${unit}, with those before it`, wayOut);
  };
}

function checkRouteRules(document: Fields, atMost: AtMost): void {
  const countDimensions = nameCounter(
    SIZE_LIMITS.dimensions,
    'names of load dimensions',
    'Keep those that can fill a vehicle.',
    atMost,
  );
  const countSkills = nameCounter(SIZE_LIMITS.skills, 'names of skills', 'Join those that always go together.', atMost);
  for (const [path, { loads, skills, windows, pickup }] of entriesOf(document, 'tasks')) {
    countDimensions(`${path}.loads`, Object.keys(fieldsOf(loads)));
    countSkills(`${path}.skills`, listOf(skills));
    atMost(SIZE_LIMITS.windows, `${path}.windows`, listOf(windows).length, 'windows', FEWER_WINDOWS);
    atMost(
      SIZE_LIMITS.windows,
      `${path}.pickup.windows`,
      listOf(fieldsOf(pickup).windows).length,
      'windows',
      FEWER_WINDOWS,
    );
  }
  const pool: [string, Fields] = ['pool', fieldsOf(document.pool)];
  for (const [path, vehicle] of [...entriesOf(document, 'drivers'), ...entriesOf(document, 'fleet'), pool]) {
    countDimensions(`${path}.capacities`, Object.keys(fieldsOf(vehicle.capacities)));
    countSkills(`${path}.skills`, listOf(vehicle.skills));
    atMost(SIZE_LIMITS.breaks, `${path}.breaks`, listOf(vehicle.breaks).length, 'breaks', 'Plan one shift at a time.');
  }
}

/** Refuses a problem that is too large before any work is spent on it. */
export function checkSize(document: unknown): void {
  if (!isObject(document)) return;
  const issues: InputIssue[] = [];
  function atMost(limit: number, path: string, size: number, unit: string, wayOut: string = SPLIT): void {
    if (size <= limit) return;
    const message = `has ${grouped(size)} ${unit}, and the limit is ${grouped(limit)}. ${wayOut}`;
    issues.push({ path, message });
  }

  for (const check of [checkLists, checkTravel, checkSamples, checkRouteRules]) check(document, atMost);
  if (issues.length === 0 && nestsDeeper(document, SIZE_LIMITS.nesting)) {
    issues.push({ path: '', message: `The problem nests more than ${SIZE_LIMITS.nesting} levels deep.` });
  }
  if (issues.length > 0) throw new LimitError(shortlist(issues));
}
