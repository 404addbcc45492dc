import { Option } from 'commander';
import { looksLikeVroom } from '../../importers/vroom/format.ts';
import { readVroom, type VroomProblem } from '../../importers/vroom/read.ts';
import type { Problem } from '../../solver/documents/problem.ts';
import { numberFlag } from '../flags.ts';
import { fileError, withFileName } from './file-error.ts';
import { nameOf } from './read-input.ts';
import { readJson } from './read-json.ts';
import { warn } from './terminal.ts';

export interface ProblemFile {
  /** Not yet checked, unless it was converted. */
  problem: Problem;
  /** Where the file is VROOM's input. */
  vroom?: VroomProblem;
}

export function speedOption(): Option {
  const help = "in VROOM's input, where there is no matrix of durations (default: 50, by bike 15, on foot 5)";
  return new Option('--speed <km/h>', help).argParser(
    numberFlag('a speed from 1 to 1000', (value) => value >= 1 && value <= 1000),
  );
}

/** Says on standard error what has no equivalent. */
export function convertVroom(name: string, document: unknown, speedKmh: number | undefined): VroomProblem {
  const vroom = withFileName(name, () => readVroom(document, { speedKmh }));
  warn(vroom.warnings);
  return vroom;
}

/** A problem, or VROOM's input as one. */
export async function readProblemFile(file: string, speedKmh: number | undefined): Promise<ProblemFile> {
  const document = await readJson(file);
  if (looksLikeVroom(document)) {
    const vroom = convertVroom(nameOf(file), document, speedKmh);
    return { problem: vroom.problem, vroom };
  }
  if (speedKmh !== undefined) throw fileError('--speed', "is for VROOM's input. A problem has its speed in travel.");
  return { problem: document as Problem };
}
