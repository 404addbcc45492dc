import { grouped } from '../../solver/documents/checks/wording.ts';
import { SIZE_LIMITS } from '../../solver/documents/limits.ts';
import type { Geometry } from '../benchmark.ts';
import { COORDINATE, DISTANCE, fault, numberIn, overLimit, wordsOf } from '../lines.ts';
import { type Entries, type Entry, fieldChoice, required } from './entries.ts';
import type { Family } from './families.ts';
import { type Numbering, readTable } from './table.ts';

/** The columns that a row of the file lists: from the first, up to but not including the second. */
type Span = (row: number, size: number) => [number, number];

const ROW_SPANS = {
  FULL_MATRIX: (_, size) => [0, size],
  LOWER_ROW: (row) => [0, row],
  LOWER_DIAG_ROW: (row) => [0, row + 1],
  UPPER_ROW: (row, size) => [row + 1, size],
  UPPER_DIAG_ROW: (row, size) => [row, size],
} satisfies Record<string, Span>;

/** The columns of one triangle are the rows of the other. */
const SPANS: Record<string, Span> = {
  ...ROW_SPANS,
  LOWER_COL: ROW_SPANS.UPPER_ROW,
  LOWER_DIAG_COL: ROW_SPANS.UPPER_DIAG_ROW,
  UPPER_COL: ROW_SPANS.LOWER_ROW,
  UPPER_DIAG_COL: ROW_SPANS.LOWER_DIAG_ROW,
};

function* cellsInOrder(span: Span, size: number): Generator<[number, number], undefined> {
  for (let row = 0; row < size; row++) {
    const [from, until] = span(row, size);
    for (let column = from; column < until; column++) yield [row, column];
  }
}

/** Line ends mean nothing in this section: many files wrap it at a fixed width. */
function readMatrix(section: Entry, format: string, size: number): number[][] {
  if (size > SIZE_LIMITS.matrixSide) {
    const message = `the matrix has ${grouped(size)} locations, and the limit is ${grouped(SIZE_LIMITS.matrixSide)}.`;
    throw overLimit(section.line, message);
  }
  const shape = `${format} with DIMENSION ${size}`;
  const matrix = Array.from({ length: size }, () => new Array<number>(size).fill(0));
  const cells = cellsInOrder(SPANS[format], size);
  for (const line of section.rows) {
    for (const word of wordsOf(line)) {
      const cell = cells.next().value;
      if (!cell) throw fault(line, `there are more distances than ${shape} holds.`);
      const [row, column] = cell;
      // No route drives the diagonal, and files often fill it with a stand-in for infinity.
      if (row === column) continue;
      matrix[row][column] = numberIn(line, 'the distance', word, DISTANCE);
      if (format !== 'FULL_MATRIX') matrix[column][row] = matrix[row][column];
    }
  }
  if (!cells.next().done) throw fault(section.line, `${section.name} has fewer distances than ${shape} needs.`);
  return matrix;
}

export function readGeometry(entries: Entries, nodes: Numbering, family: Family): Geometry {
  const type = fieldChoice(required(entries, 'EDGE_WEIGHT_TYPE'), ['EUC_2D', 'CEIL_2D', 'EXACT_2D', 'EXPLICIT']);
  if (type === 'EXPLICIT') {
    const format = fieldChoice(required(entries, 'EDGE_WEIGHT_FORMAT'), Object.keys(SPANS));
    return { matrix: readMatrix(required(entries, 'EDGE_WEIGHT_SECTION'), format, nodes.count) };
  }
  if (entries.EDGE_WEIGHT_SECTION) {
    throw fault(entries.EDGE_WEIGHT_SECTION.line, `these distances need EDGE_WEIGHT_TYPE EXPLICIT, not ${type}.`);
  }
  const points = readTable(required(entries, 'NODE_COORD_SECTION'), nodes, ['x', 'y'], (line, [x, y]) => ({
    x: numberIn(line, 'x', x, COORDINATE),
    y: numberIn(line, 'y', y, COORDINATE),
  }));
  const roundings = { EUC_2D: family.rounding, CEIL_2D: 'up', EXACT_2D: 'none' } as const;
  return { points, rounding: roundings[type] };
}
