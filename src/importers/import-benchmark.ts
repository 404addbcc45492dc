import { parseProblem } from '../solver/parse-problem.ts';
import { grouped, show } from '../solver/problem/checks/wording.ts';
import { SIZE_LIMITS } from '../solver/problem/limits.ts';
import type { Problem } from '../solver/problem/problem.ts';
import type { Benchmark, Site } from './benchmark.ts';
import { layOut, type Rounding } from './distances.ts';
import { fault, type Line, linesOf, overLimit } from './lines.ts';
import { looksLikeSolomon, readSolomon } from './solomon.ts';
import { looksLikeVrplib } from './vrplib/entries.ts';
import { readVrplib } from './vrplib/read.ts';

interface Reader {
  recognises(lines: Line[]): boolean;
  read(lines: Line[]): Benchmark;
}

const READERS = {
  vrplib: { recognises: looksLikeVrplib, read: readVrplib },
  solomon: { recognises: looksLikeSolomon, read: readSolomon },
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
}

function readerFor(lines: Line[], format: Format | undefined): Reader {
  if (lines.length === 0) throw fault(undefined, 'is empty.');
  const reader = format ? READERS[format] : Object.values(READERS).find(({ recognises }) => recognises(lines));
  if (reader) return reader;
  const formats = 'a Solomon file, with a VEHICLE block, nor a VRPLIB file, with a DIMENSION';
  throw fault(undefined, `is neither ${formats}. It starts with ${show(lines[0].text)}.`);
}

function firstCustomers(customers: Site[], count: number = customers.length): Site[] {
  const size = `has ${grouped(customers.length)} customers`;
  if (count > customers.length) throw fault(undefined, `${size}, fewer than the ${grouped(count)} of --tasks.`);
  if (count > SIZE_LIMITS.tasks) {
    throw overLimit(undefined, `${size}, and the limit is ${grouped(SIZE_LIMITS.tasks)}. Take fewer with --tasks.`);
  }
  return customers.slice(0, count);
}

/** Turns the text of a benchmark file into a mixed-fleet problem. Throws an `InputError` at the first fault. */
export function importBenchmark(text: string, { format, tasks, rounding }: ImportOptions = {}): Problem {
  const lines = linesOf(text);
  const { depots, customers, fleet, geometry } = readerFor(lines, format).read(lines);
  const kept = firstCustomers(customers, tasks);
  const nodes = [...depots, ...kept].map(({ node }) => node);
  const { travel, locations } = layOut(geometry, nodes, rounding);
  const problem: Problem = {
    model: 'mixed-fleet',
    travel,
    depots: depots.map(({ id, window }, i) => ({ id, location: locations[i], window })),
    tasks: kept.map(({ id, node: _, ...fields }, i) => ({ id, location: locations[depots.length + i], ...fields })),
    fleet,
  };
  // What is left to go wrong is no one line's fault, such as too many depots.
  parseProblem(problem);
  return problem;
}
