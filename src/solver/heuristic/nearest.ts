import { partitionAt, positions, smallest } from '../model/select.ts';
import type { TravelTable } from '../model/travel-table.ts';

/** Up to this many places, looking at all of them is as quick as a tree. */
const MAX_SCANNED = 600;
const LEAF_SIZE = 16;

/** Gives positions in a list of places, nearest to `place` first. */
export type NearestFinder = (place: number, count: number) => Int32Array;

export function nearestFinder(travel: TravelTable, places: Int32Array): NearestFinder {
  if (travel.data.kind !== 'matrix' && places.length > MAX_SCANNED) return treeFinder(travel.data.points, places);
  const keys = new Float64Array(places.length);
  return (place: number, count: number): Int32Array => {
    for (let at = 0; at < places.length; at++) {
      keys[at] = Math.min(travel.distance(place, places[at]), travel.distance(places[at], place), Number.MAX_VALUE);
    }
    return smallest(keys, count);
  };
}

/** A k-d tree laid out in one array: the middle of each range splits it along that range's widest axis. */
function treeFinder(points: Float64Array, places: Int32Array): NearestFinder {
  const axes = [0, 1, 2].map((axis) => Float64Array.from(places, (place) => points[3 * place + axis]));
  const items = positions(places.length);
  const splitAxis = new Uint8Array(places.length);

  const build = (from: number, to: number): void => {
    if (to - from <= LEAF_SIZE) return;
    const middle = (from + to) >> 1;
    const widths = axes.map((values) => width(values, items.subarray(from, to)));
    splitAxis[middle] = widths.indexOf(Math.max(...widths));
    partitionAt(items, axes[splitAxis[middle]], middle, from, to);
    build(from, middle);
    build(middle + 1, to);
  };
  build(0, items.length);

  return (place: number, count: number): Int32Array => {
    const point = points.subarray(3 * place, 3 * place + 3);
    const found = new Int32Array(count);
    const squares = new Float64Array(count).fill(Infinity);
    const offer = (item: number): void => {
      const square =
        (axes[0][item] - point[0]) ** 2 + (axes[1][item] - point[1]) ** 2 + (axes[2][item] - point[2]) ** 2;
      if (square >= squares[count - 1]) return;
      let at = count - 1;
      for (; at > 0 && squares[at - 1] > square; at--) {
        squares[at] = squares[at - 1];
        found[at] = found[at - 1];
      }
      squares[at] = square;
      found[at] = item;
    };
    const visit = (from: number, to: number): void => {
      if (to - from <= LEAF_SIZE) {
        for (let at = from; at < to; at++) offer(items[at]);
        return;
      }
      const middle = (from + to) >> 1;
      const offset = point[splitAxis[middle]] - axes[splitAxis[middle]][items[middle]];
      offer(items[middle]);
      if (offset < 0) visit(from, middle);
      else visit(middle + 1, to);
      if (offset * offset >= squares[count - 1]) return;
      if (offset < 0) visit(middle + 1, to);
      else visit(from, middle);
    };
    visit(0, items.length);
    return found;
  };
}

function width(values: Float64Array, items: Int32Array): number {
  let low = Infinity;
  let high = -Infinity;
  for (const item of items) {
    low = Math.min(low, values[item]);
    high = Math.max(high, values[item]);
  }
  return high - low;
}
