import { shortlist } from '../../solver/documents/checks/shortlist.ts';
import { grouped } from '../../solver/documents/checks/wording.ts';
import { InputError, type InputIssue } from '../../solver/documents/input-error.ts';
import type { Window } from '../../solver/documents/problem.ts';
import type { VroomInput, VroomWindow } from './format.ts';

/** Times from here on, some three years, are taken for timestamps. */
const LEAST_TIMESTAMP = 1e8;
/** As seconds, this lies three thousand years ahead. */
const LEAST_MILLISECONDS = 1e11;
const DAY = 86_400;

/** The second that becomes minute 0. */
function epochOf({ vehicles, jobs = [], shipments = [] }: VroomInput): number {
  const timed = [
    ...jobs,
    ...shipments.flatMap(({ pickup, delivery }) => [pickup, delivery]),
    ...vehicles.flatMap(({ breaks = [] }) => breaks),
  ];
  const windows = timed.flatMap(({ time_windows = [] }) => time_windows);
  const first = windows
    .flat()
    .reduce((least, time) => (time < LEAST_TIMESTAMP ? least : Math.min(least, time)), Infinity);
  // A vehicle without hours may leave at any time, and a day ahead of the first window stands for that.
  const leaves = vehicles.map(({ time_window }) => time_window?.[0] ?? (first < Infinity ? first - DAY : 0));
  const epoch = leaves.reduce((least, time) => Math.min(least, time));
  return epoch < LEAST_TIMESTAMP - DAY ? 0 : epoch;
}

/** One input while it is being read: its clock, its dimensions of load, and what there is to say about it. */
export class Reading {
  readonly input: VroomInput;
  readonly epoch: number;
  readonly dimensions: number;
  private readonly faults: InputIssue[] = [];
  private readonly remarks = new Map<string, string[]>();

  constructor(input: VroomInput) {
    this.input = input;
    this.epoch = epochOf(input);
    if (this.epoch >= LEAST_MILLISECONDS)
      this.refuse('', 'has times that look like milliseconds. VROOM takes seconds.');
    this.dimensions = input.vehicles[0].capacity?.length ?? 0;
  }

  /** One for each kind of difference from VROOM, at the first place that has it. */
  get warnings(): InputIssue[] {
    return [...this.remarks].map(([message, [path, ...more]]) => ({
      path: more.length > 0 ? `${path} and ${grouped(more.length)} more` : path,
      message,
    }));
  }

  warn(path: string, message: string): void {
    const paths = this.remarks.get(message) ?? [];
    paths.push(path);
    this.remarks.set(message, paths);
  }

  refuse(path: string, message: string): void {
    this.faults.push({ path, message });
  }

  throwFaults(): void {
    if (this.faults.length > 0) throw new InputError(shortlist(this.faults));
  }

  checkIds(entries: { id: number }[], pathAt: (position: number) => string): void {
    const firsts = new Map<number, number>();
    for (const [i, { id }] of entries.entries()) {
      const first = firsts.get(id) ?? i;
      firsts.set(id, first);
      if (first < i) this.refuse(`${pathAt(i)}.id`, `${id} is already the id of ${pathAt(first)}.`);
    }
  }

  /** Zeros where none are given. */
  amounts(path: string, given: number[] | undefined): number[] {
    if (given?.length && given.length !== this.dimensions) {
      this.refuse(
        path,
        `has ${given.length} amounts, but vehicles[0].capacity has ${this.dimensions}. Give all as many.`,
      );
    }
    return Array.from({ length: this.dimensions }, (_, dimension) => given?.[dimension] ?? 0);
  }

  /** In minutes, sorted, and joined where they touch or overlap. */
  windows(given: VroomWindow[] = []): Window[] {
    const joined: VroomWindow[] = [];
    for (const [start, end] of given.toSorted((a, b) => a[0] - b[0])) {
      const last = joined.at(-1);
      if (last && start <= last[1]) last[1] = Math.max(last[1], end);
      else joined.push([start, end]);
    }
    return joined.map(([start, end]) => [(start - this.epoch) / 60, (end - this.epoch) / 60]);
  }
}

/** The first of VROOM's amounts is the plain load, and the others go by their place in the list. */
export function splitAmounts([first, ...others]: number[]): [number | undefined, Record<string, number> | undefined] {
  const entries = others.map((amount, i) => [`amount ${i + 2}`, amount]);
  return [first, entries.length > 0 ? Object.fromEntries(entries) : undefined];
}
