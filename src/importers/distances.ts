import { grouped } from '../solver/documents/checks/wording.ts';
import { SIZE_LIMITS } from '../solver/documents/limits.ts';
import type { Location, Travel } from '../solver/documents/problem.ts';
import type { Geometry, Point } from './benchmark.ts';
import { fault, overLimit } from './lines.ts';
import type { Rounding } from './rounding.ts';

export interface Layout {
  travel: Travel;
  /** One for each node asked for, in that order. */
  locations: Location[];
}

function roundedUp(points: Point[]): Layout {
  if (points.length > SIZE_LIMITS.matrixSide) {
    const size = `${grouped(points.length)} locations, and the limit is ${grouped(SIZE_LIMITS.matrixSide)}`;
    throw overLimit(
      undefined,
      `distances that are rounded up need a matrix of ${size}. Use --rounding none, or --tasks.`,
    );
  }
  const distances = points.map((a) => points.map((b) => Math.ceil(Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2))));
  return { travel: { kind: 'matrix', distances }, locations: points.map((point, index) => ({ index, ...point })) };
}

/** The travel between some of a file's nodes. Euclidean travel cannot round up, so that takes a matrix. */
export function layOut(geometry: Geometry, nodes: number[], rounding: Rounding | undefined): Layout {
  if ('matrix' in geometry) {
    if (rounding && rounding !== 'none') throw fault(undefined, 'lists its distances, so --rounding does not apply.');
    const distances = nodes.map((from) => nodes.map((to) => geometry.matrix[from][to]));
    return {
      travel: { kind: 'matrix', distances },
      locations: nodes.map((node, index) => ({ index, ...geometry.positions?.[node] })),
    };
  }
  const locations = nodes.map((node) => geometry.points[node]);
  switch (rounding ?? geometry.rounding) {
    case 'nearest':
      return { travel: { kind: 'euclidean', roundDecimals: 0 }, locations };
    case 'up':
      return roundedUp(locations);
    case 'tenths':
      return { travel: { kind: 'euclidean', truncateDecimals: 1 }, locations };
    case 'thousandths':
      return { travel: { kind: 'euclidean', roundDecimals: 3 }, locations };
    case 'none':
      return { travel: { kind: 'euclidean' }, locations };
  }
}
