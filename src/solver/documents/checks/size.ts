import { isObject } from '../fields.ts';
import { type InputIssue, LimitError } from '../input-error.ts';
import { SIZE_LIMITS } from '../limits.ts';
import { shortlist } from './shortlist.ts';
import { grouped } from './wording.ts';

const LISTS = ['tasks', 'drivers', 'depots', 'fleet', 'facilities', 'bids'] as const;
const SPLIT = 'Split the problem by area or by time.';
const FEWER_SAMPLES = 'Plans gain little from more than 1,000.';

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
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

/** Refuses a problem that is too large before any work is spent on it. */
export function checkSize(document: unknown): void {
  if (!isObject(document)) return;
  const issues: InputIssue[] = [];
  function atMost(limit: number, path: string, size: number, unit: string, wayOut: string = SPLIT): void {
    if (size <= limit) return;
    const message = `has ${grouped(size)} ${unit}, and the limit is ${grouped(limit)}. ${wayOut}`;
    issues.push({ path, message });
  }

  for (const list of LISTS) atMost(SIZE_LIMITS[list], list, listOf(document[list]).length, 'entries');
  for (const [i, bid] of listOf(document.bids).entries()) {
    const size = isObject(bid) ? listOf(bid.taskIds).length : 0;
    atMost(SIZE_LIMITS.bidTasks, `bids[${i}].taskIds`, size, 'entries', 'Split the bid.');
  }
  const travel = isObject(document.travel) ? document.travel : {};
  for (const name of ['distances', 'durations']) {
    atMost(SIZE_LIMITS.matrixSide, `travel.${name}`, sideOf(travel[name]), 'locations');
  }
  const lateness = isObject(document.lateness) ? document.lateness : {};
  const samples = listOf(lateness.samples);
  atMost(SIZE_LIMITS.samples, 'lateness.samples', samples.length, 'samples', FEWER_SAMPLES);
  const drawn = isObject(lateness.draw) && lateness.draw.count;
  if (typeof drawn === 'number') atMost(SIZE_LIMITS.samples, 'lateness.draw.count', drawn, 'samples', FEWER_SAMPLES);
  for (const [i, task] of listOf(document.tasks).entries()) {
    const size = isObject(task) ? listOf(task.loadSamples).length : 0;
    atMost(SIZE_LIMITS.samples, `tasks[${i}].loadSamples`, size, 'samples', FEWER_SAMPLES);
  }
  const cells = samples.reduce<number>((total, sample) => total + sideOf(sample) ** 2, 0);
  atMost(SIZE_LIMITS.sampleCells, 'lateness.samples', cells, 'cells');
  if (issues.length === 0 && nestsDeeper(document, SIZE_LIMITS.nesting)) {
    issues.push({ path: '', message: `The problem nests more than ${SIZE_LIMITS.nesting} levels deep.` });
  }
  if (issues.length > 0) throw new LimitError(shortlist(issues));
}
