import { type Command, Option } from 'commander';
import { MAX_THREADS } from '../solver/documents/options.ts';
import { numberFlag, seedFlag, wholeNumberFlag } from './flags.ts';

export interface SearchFlags {
  timeLimit: number;
  gap?: number;
  seed?: number;
  threads?: number;
  mode: 'exact' | 'heuristic';
}

/** Adds the problem and the flags of a command that solves. What the time limit covers is the command's to say. */
export function addSearchFlags(command: Command, timeLimitHelp: string, argument: string = '<problem>'): Command {
  const seconds = numberFlag('a number of seconds above 0', (value) => value > 0);
  const fraction = numberFlag('a fraction from 0 to 1, such as 0.01 for 1%', (value) => value >= 0 && value <= 1);
  return command
    .argument(argument, 'a JSON file, or - for standard input')
    .option('--time-limit <seconds>', timeLimitHelp, seconds, 60)
    .option('--gap <fraction>', 'stop once the plan is proven this close to the best (default: optimal)', fraction)
    .option('--seed <number>', 'seed of the random search (default: 1)', seedFlag)
    .option('--threads <number>', 'worker threads (default: the cores, at most 4)', wholeNumberFlag(1, MAX_THREADS))
    .addOption(
      new Option('--mode <mode>', 'heuristic proves no bound').choices(['exact', 'heuristic']).default('exact'),
    );
}
