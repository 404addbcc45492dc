import { grouped, show } from '../solver/documents/checks/wording.ts';
import type { Benchmark, Point } from './benchmark.ts';
import {
  COORDINATE,
  COUNT,
  cellsOf,
  fault,
  LIMIT,
  type Line,
  LOAD,
  type NumberKind,
  numberIn,
  wordsOf,
} from './lines.ts';

const HEADING = ['n', 'm', 'tmax'];
const COLUMNS = ['x', 'y', 'score'];

export function looksLikeChao(lines: Line[]): boolean {
  return lines.some(({ text }) => /^tmax\b/i.test(text)) || /^n\s+\d+$/i.test(lines[0].text);
}

function headingValue(lines: Line[], at: number, meaning: string, kind: NumberKind): number {
  const line = lines[at];
  const wanted = `"${HEADING[at]}" and ${meaning}`;
  if (!line) throw fault(undefined, `ends before the line with ${wanted}. Was the file cut off?`);
  const [key, value, ...rest] = wordsOf(line);
  if (key.toLowerCase() !== HEADING[at] || value === undefined || rest.length > 0) {
    throw fault(line, `${show(line.text)} should be ${wanted}, with a space between them.`);
  }
  return numberIn(line, meaning, value, kind);
}

function readPoint(line: Line): Point {
  const [x, y, score] = cellsOf(line, COLUMNS);
  const point = { x: numberIn(line, 'x', x, COORDINATE), y: numberIn(line, 'y', y, COORDINATE) };
  numberIn(line, 'the score', score, LOAD);
  return point;
}

/**
 * Reads the team orienteering files of Chao, Golden and Wasil as Cerulli et al. do: the first point is the depot, every
 * other is a customer, and the scores are not used.
 */
export function readChao(lines: Line[]): Benchmark {
  const size = headingValue(lines, 0, 'the number of points', { ...COUNT, least: 1 });
  const count = headingValue(lines, 1, 'the number of vehicles', COUNT);
  const maxDuration = headingValue(lines, 2, 'the longest route', LIMIT);
  const points = lines.slice(HEADING.length).map(readPoint);
  if (points.length !== size) {
    const wayOut = points.length < size ? 'Was the file cut off?' : 'Correct n, or remove the extra rows.';
    throw fault(lines[0], `n is ${grouped(size)}, but the file has ${grouped(points.length)} points. ${wayOut}`);
  }
  return {
    depots: [{ id: 'depot', node: 0 }],
    customers: points.slice(1).map((_, i) => ({ id: `t${i + 1}`, node: i + 1 })),
    fleet: [{ id: 'van', count, maxDuration }],
    geometry: { points, rounding: 'none' },
  };
}
