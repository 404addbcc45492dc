import type { Random } from '../documents/random.ts';
import type { Column } from '../formulation/column.ts';
import { NOWHERE } from '../model/travel-table.ts';
import { type Part, UNROUTED, type WorkingSolution } from './working-solution.ts';

/** A route lies where a few of its stops do. */
const SAMPLED_STOPS = 5;

/** What must go into one part whole: a route, a task on none, or a free vehicle. */
interface Piece {
  side: number;
  tasks: number;
  give(part: Part): void;
}

/**
 * Cuts a solution into parts of about as many tasks that share no route, task or vehicle. The cuts run across the line
 * between two places drawn at random, which takes only distances, and so suits a matrix too.
 */
export function decompose(solution: WorkingSolution, count: number, random: Random): Part[] {
  const { network, slotOf } = solution;
  const { travel, tasks, types, stops, itemCount } = network;
  const draw = (): number => tasks.place[Math.floor(random() * tasks.count)];
  const [here, one, other] = [draw(), draw(), draw()];
  const there = travel.distance(here, one) > travel.distance(here, other) ? one : other;
  const reach = (from: number, to: number): number => Math.min(travel.distance(from, to), 1e100) ** 2;
  const sideOf = (place: number): number => reach(here, place) - reach(there, place);
  const sideOfRoute = (column: Column): number => {
    const stride = Math.ceil(column.stops.length / SAMPLED_STOPS);
    const sampled = column.stops.filter((_, at) => at % stride === 0);
    return sampled.reduce((sum, stop) => sum + sideOf(stops.place[stop]), 0) / sampled.length;
  };

  const parts = Array.from({ length: count }, (): Part => ({ columns: [], unrouted: [], counts: types.map(() => 0) }));
  const drawPart = (): Part => parts[Math.floor(random() * count)];
  const pieces = solution.toColumns().map(
    (column): Piece => ({
      side: sideOfRoute(column),
      tasks: column.stops.length,
      give(part: Part): void {
        part.columns.push(column);
        part.counts[column.type]++;
      },
    }),
  );
  for (const task of solution.unrouted.items) {
    pieces.push({ side: sideOf(tasks.place[task]), tasks: 1, give: (part) => part.unrouted.push(task) });
  }
  for (let item = tasks.count; item < itemCount; item++) if (slotOf[item] === UNROUTED) drawPart().unrouted.push(item);
  for (const [type, { destination, identity }] of types.entries()) {
    const spare = solution.spareOf(type);
    if (spare === 1 && identity.driverId !== undefined && destination !== NOWHERE) {
      pieces.push({ side: sideOf(destination), tasks: 0, give: (part) => part.counts[type]++ });
      continue;
    }
    const first = Math.floor(random() * count);
    for (const [at, part] of parts.entries()) part.counts[type] += Math.floor((spare + ((first + at) % count)) / count);
  }

  const total = pieces.reduce((sum, piece) => sum + piece.tasks, 0);
  let passed = 0;
  for (const piece of pieces.sort((a, b) => a.side - b.side)) {
    piece.give(parts[Math.min(count - 1, Math.floor(((passed + piece.tasks / 2) * count) / total))]);
    passed += piece.tasks;
  }
  return parts;
}
