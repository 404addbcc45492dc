import { grouped, show } from '../solver/documents/checks/wording.ts';
import { SIZE_LIMITS } from '../solver/documents/limits.ts';
import type { Location, Problem, Task } from '../solver/documents/problem.ts';
import { parseProblem } from '../solver/models/parse-problem.ts';
import type { Benchmark, Site } from './benchmark.ts';
import { looksLikeChao, readChao } from './chao.ts';
import { layOut } from './distances.ts';
import { fault, type Line, linesOf, overLimit } from './lines.ts';
import { looksLikeMacrina, readMacrina } from './macrina.ts';
import { looksLikeLiLim, readLiLim } from './pickups/li-lim.ts';
import { looksLikeRopkeCordeau, readRopkeCordeau } from './pickups/ropke-cordeau.ts';
import { looksLikeSartoriBuriol, readSartoriBuriol } from './pickups/sartori-buriol.ts';
import type { Rounding } from './rounding.ts';
import { looksLikeSolomon, readSolomon } from './solomon.ts';
import { looksLikeVrplib } from './vrplib/entries.ts';
import { readVrplib } from './vrplib/read.ts';

interface Reader {
  recognises(lines: Line[]): boolean;
  read(lines: Line[]): Benchmark;
}

const READERS = {
  // Its heading is much like VRPLIB's, so it is tried first.
  'sartori-buriol': { recognises: looksLikeSartoriBuriol, read: readSartoriBuriol },
  vrplib: { recognises: looksLikeVrplib, read: readVrplib },
  solomon: { recognises: looksLikeSolomon, read: readSolomon },
  // With two vehicles its heading has five numbers, as Ropke and Cordeau's has.
  macrina: { recognises: looksLikeMacrina, read: readMacrina },
  'ropke-cordeau': { recognises: looksLikeRopkeCordeau, read: readRopkeCordeau },
  'li-lim': { recognises: looksLikeLiLim, read: readLiLim },
  chao: { recognises: looksLikeChao, read: readChao },
} satisfies Record<string, Reader>;

export type Format = keyof typeof READERS;
export const FORMATS = Object.keys(READERS) as Format[];

export interface ImportOptions {
  /** By default, told from the content. */
  format?: Format;
  /** Keeps only this many customers, from the top of the file. */
  tasks?: number;
  /** By default, that of the format. */
  rounding?: Rounding;
  /** Minutes at each customer's door. By default, the file's. */
  service?: number;
}

/** The format that was given, or else the one that the content shows. */
export function formatOf(lines: Line[], given: Format | undefined): Format {
  if (lines.length === 0) throw fault(undefined, 'is empty.');
  const format = given ?? FORMATS.find((name) => READERS[name].recognises(lines));
  if (format) return format;
  const formats = [
    'a Solomon file, with a VEHICLE block',
    'a VRPLIB file, with a DIMENSION',
    'a Sartori-Buriol file, with NODES and EDGES',
    'a Ropke-Cordeau or Li-Lim file, whose first line has five or three numbers',
    'a Macrina file, which starts with three counts and the capacities',
    'a Chao file, which starts with n, m and tmax',
  ];
  throw fault(undefined, `is neither ${formats.join(', nor ')}. It starts with ${show(lines[0].text)}.`);
}

function firstCustomers(customers: Site[], count: number = customers.length): Site[] {
  const size = `has ${grouped(customers.length)} customers`;
  if (count > customers.length) throw fault(undefined, `${size}, fewer than the ${grouped(count)} of --tasks.`);
  if (count > SIZE_LIMITS.tasks) {
    throw overLimit(undefined, `${size}, and the limit is ${grouped(SIZE_LIMITS.tasks)}. Take fewer with --tasks.`);
  }
  return customers.slice(0, count);
}

/** The nodes that the problem needs. With pickups they keep the file's order, so that a whole matrix stays as it is. */
function nodesOf(sites: Site[]): number[] {
  const nodes = sites.map(({ node }) => node);
  const pickups = sites.flatMap(({ pickup }) => pickup?.node ?? []);
  return pickups.length === 0 ? nodes : [...nodes, ...pickups].sort((a, b) => a - b);
}

function taskOf({ id, node, pickup, ...fields }: Site, locationOf: (node: number) => Location): Task {
  const task = { id, location: locationOf(node), ...fields };
  if (!pickup) return task;
  return { ...task, pickup: { location: locationOf(pickup.node), service: pickup.service, window: pickup.window } };
}

/**
 * Turns the text of a benchmark file into a problem: bid-selection if it has pickups, and otherwise mixed-fleet.
 * Throws an `InputError` at the first fault.
 */
export function importBenchmark(text: string, { format, tasks, rounding, service }: ImportOptions = {}): Problem {
  const lines = linesOf(text);
  const { depots, customers, drivers, fleet, geometry } = READERS[formatOf(lines, format)].read(lines);
  const kept = firstCustomers(customers, tasks).map((site) => (service === undefined ? site : { ...site, service }));
  const nodes = nodesOf([...depots, ...kept, ...(drivers ?? [])]);
  const { travel, locations } = layOut(geometry, nodes, rounding);
  const byNode = new Map(nodes.map((node, i) => [node, locations[i]]));
  const locationOf = (node: number): Location => byNode.get(node) as Location;
  const problem: Problem = {
    model: customers.some(({ pickup }) => pickup) ? 'bid-selection' : 'mixed-fleet',
    travel,
    depots: depots.map(({ id, node, window }) => ({ id, location: locationOf(node), window })),
    tasks: kept.map((site) => taskOf(site, locationOf)),
    ...(drivers && { drivers: drivers.map(({ node, ...driver }) => ({ ...driver, destination: locationOf(node) })) }),
    fleet,
  };
  // What is left to go wrong is no one line's fault, such as too many depots.
  parseProblem(problem);
  return problem;
}
