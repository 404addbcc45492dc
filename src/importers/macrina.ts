import { grouped } from '../solver/documents/checks/wording.ts';
import type { Benchmark } from './benchmark.ts';
import {
  COUNT,
  cellsOf,
  DISTANCE,
  fault,
  type Line,
  LOAD,
  type NumberKind,
  numberIn,
  windowIn,
  wordsOf,
} from './lines.ts';

/** What a unit of a driver's detour costs in Zhou et al. The files do not say. */
const DETOUR_RATE = 1.2;

/** The heading has three counts, of which the second says how many capacities follow. */
export function looksLikeMacrina([heading]: Line[]): boolean {
  const [nodes, vehicles, drivers, ...capacities] = wordsOf(heading).map(Number);
  return capacities.length === vehicles && drivers < vehicles && vehicles < nodes;
}

function numbersOf(line: Line, count: number, name: string, kind: NumberKind): number[] {
  const words = wordsOf(line);
  if (words.length !== count) throw fault(line, `has ${grouped(words.length)} values, but needs ${grouped(count)}.`);
  return words.map((word) => numberIn(line, name, word, kind));
}

function readHeading(line: Line): { tasks: number; drivers: number; capacities: number[] } {
  if (!looksLikeMacrina([line])) {
    const counts = 'customers plus vehicles, of vehicles, and of the occasional drivers among them';
    throw fault(line, `should hold the numbers of ${counts}, and then each vehicle's capacity.`);
  }
  const words = wordsOf(line);
  const [nodes, vehicles, drivers] = words.slice(0, 3).map((word) => numberIn(line, 'the count', word, COUNT));
  const capacities = words.slice(3).map((word) => numberIn(line, 'the capacity', word, LOAD));
  return { tasks: nodes - vehicles, drivers, capacities };
}

/** Row i runs from place i to each later place. Distances are cut to one decimal, as in Zhou et al. */
function symmetricMatrix(rows: number[][], size: number): (number | null)[][] {
  const between = (a: number, b: number): number | null => {
    if (a === b) return 0;
    return a < rows.length ? Math.floor(rows[a][b - a - 1] * 10 + 1e-9) / 10 : null;
  };
  return Array.from({ length: size }, (_, a) =>
    Array.from({ length: size }, (_, b) => between(Math.min(a, b), Math.max(a, b))),
  );
}

/** Reads the files of Macrina et al. Their places are the customers, the depot, and the drivers' destinations. */
export function readMacrina([heading, ...lines]: Line[]): Benchmark {
  const { tasks, drivers, capacities } = readHeading(heading);
  const wanted = 2 * tasks + capacities.length + 2;
  if (lines.length !== wanted) {
    throw fault(heading, `calls for ${grouped(wanted)} more lines, but the file has ${grouped(lines.length)}.`);
  }
  const size = tasks + 1 + drivers;
  const rows = lines.slice(0, tasks).map((line, i) => numbersOf(line, size - i - 1, 'the distance', DISTANCE));
  const windows = lines.slice(tasks, -2).map((line) => {
    const [earliest, latest] = cellsOf(line, ['earliest', 'latest']);
    return windowIn(line, earliest, latest);
  });
  const fromDepot = numbersOf(lines[wanted - 2], capacities.length, 'the distance', DISTANCE);
  const loads = numbersOf(lines[wanted - 1], tasks, 'the demand', LOAD);
  const vehicles = capacities.map((capacity, k) => ({ capacity, window: windows[tasks + k] }));
  const vans = vehicles.slice(drivers);
  if (new Set(vans.map((van) => JSON.stringify(van))).size > 1) {
    throw fault(undefined, "has company vehicles that differ in capacity or hours, which Macrina's files never do.");
  }
  return {
    depots: [{ id: 'depot', node: tasks }],
    customers: loads.map((load, node) => ({ id: `t${node + 1}`, node, load, window: windows[node] })),
    drivers: vehicles
      .slice(0, drivers)
      .map((limits, k) => ({ id: `d${k + 1}`, node: tasks + 1 + k, ...limits, detourRate: DETOUR_RATE })),
    fleet: [{ id: 'van', count: vans.length, ...vans[0] }],
    geometry: { matrix: symmetricMatrix([...rows, fromDepot], size) },
  };
}
