import type { InputIssue } from '../input-error.ts';
import { MAGNITUDES } from '../limits.ts';
import type { ProblemDraft } from './draft.ts';
import { travelsOf } from './travel.ts';
import { grouped, show } from './wording.ts';

/** A wrong unit or marker spoils millions of cells at once; naming them all would exhaust memory. */
const MAX_ISSUES = 10_000;
export const MATRIX_FIELDS = ['distances', 'durations'] as const;
const NO_WAY = 'Write null where there is no way.';

function cellFault(cell: unknown): string {
  if (typeof cell !== 'number' || Number.isNaN(cell)) return `${show(cell)} is not a number. ${NO_WAY}`;
  if (cell < 0) return `${cell} is negative. ${NO_WAY}`;
  return `${cell} is above the maximum of ${grouped(MAGNITUDES.distance)}. ${NO_WAY}`;
}

function checkRow(row: unknown[], path: string, issues: InputIssue[]): void {
  const largest = MAGNITUDES.distance;
  for (let to = 0; to < row.length; to++) {
    const cell = row[to];
    if (cell === null || (typeof cell === 'number' && cell >= 0 && cell <= largest)) continue;
    issues.push({ path: `${path}[${to}]`, message: cellFault(cell) });
  }
}

function checkMatrix(rows: unknown[], path: string, issues: InputIssue[]): void {
  for (let from = 0; from < rows.length && issues.length < MAX_ISSUES; from++) {
    const row = rows[from];
    const rowPath = `${path}[${from}]`;
    if (!Array.isArray(row)) {
      issues.push({ path: rowPath, message: `${show(row)} is not a row. Write the matrix as a list of lists.` });
      continue;
    }
    if (row.length !== rows.length) {
      const message = `has ${row.length} cells, but the matrix has ${rows.length} rows. It must be square.`;
      issues.push({ path: rowPath, message });
    }
    checkRow(row, rowPath, issues);
  }
}

/** Every matrix is square, of one size, and holds only null or numbers in range. */
export function matrixIssues(problem: ProblemDraft): InputIssue[] {
  const { travel, lateness } = problem;
  if (travel?.kind !== 'matrix') return [];
  const matrices = [
    ...[...travelsOf(problem)].flatMap(([path, way]) =>
      way.kind === 'matrix' ? MATRIX_FIELDS.map((field) => ({ path: `${path}.${field}`, rows: way[field] })) : [],
    ),
    ...(lateness?.samples ?? []).map((rows, i) => ({ path: `lateness.samples[${i}]`, rows })),
  ];
  const side = travel.distances?.length;
  const issues: InputIssue[] = [];
  for (const { path, rows } of matrices) {
    if (!rows) continue;
    if (side !== undefined && rows.length !== side) {
      issues.push({ path, message: `has ${rows.length} rows, but travel.distances has ${side}. They must match.` });
    }
    checkMatrix(rows, path, issues);
  }
  return issues;
}
