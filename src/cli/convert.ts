import { type Command, InvalidArgumentError, Option } from 'commander';
import { FORMATS, formatOf, type ImportOptions, importBenchmark } from '../importers/import-benchmark.ts';
import { fault, linesOf } from '../importers/lines.ts';
import { ROUNDINGS, type Rounding } from '../importers/rounding.ts';
import { looksLikeVroom } from '../importers/vroom/format.ts';
import { crowdPoolBaseCase } from '../solver/analysis/benchmarks.ts';
import type { InputError } from '../solver/documents/input-error.ts';
import { MAGNITUDES, SIZE_LIMITS } from '../solver/documents/limits.ts';
import type { ModelName, Problem } from '../solver/documents/problem.ts';
import {
  MENU_LIMITS,
  type MenuBenchmarkOptions,
  marginMenusBenchmark,
} from '../solver/models/margin-menus/benchmark.ts';
import { numberFlag, wholeNumberFlag } from './flags.ts';
import { decodeLoosely } from './io/decode-text.ts';
import { fileError, withFileName } from './io/file-error.ts';
import { readInput } from './io/read-input.ts';
import { parseJson } from './io/read-json.ts';
import { convertVroom, speedOption } from './io/read-problem.ts';
import { tell } from './io/terminal.ts';
import { checkWritable, writeCompactJson } from './io/write-json.ts';

/** How a benchmark file is posed under a model. */
interface Recipe {
  /** The model of the files that it applies to. */
  from: ModelName;
  pose(problem: Problem, options: MenuBenchmarkOptions): Problem;
  /** Where the model's published results use another rounding than the format's. */
  rounding?: Rounding;
  takesMenuFlags?: boolean;
}

/** The base case replaces the file's vehicles, and with them the rules on which may serve whom. */
function poseCrowdPool(problem: Problem): Problem {
  return crowdPoolBaseCase({ ...problem, tasks: problem.tasks.map(({ skills: _, ...task }) => task) });
}

const RECIPES: Record<string, Recipe> = {
  'mixed-fleet': { from: 'mixed-fleet', pose: (problem) => problem },
  'crowd-pool': { from: 'mixed-fleet', pose: poseCrowdPool, rounding: 'none' },
  'bid-selection': { from: 'bid-selection', pose: (problem) => problem },
  'margin-menus': { from: 'mixed-fleet', pose: marginMenusBenchmark, rounding: 'none', takesMenuFlags: true },
};

interface BenchmarkFlags extends ImportOptions, MenuBenchmarkOptions {
  model?: string;
}

interface ConvertFlags extends Omit<BenchmarkFlags, 'format'> {
  format?: ImportOptions['format'] | 'vroom';
  speed?: number;
}

/** Also with a comment ahead of it, so that the fault is named as one of JSON. */
const LIKE_JSON = /^\s*[{[]|"vehicles"\s*:/;

const MENU_FLAGS = ['drivers', 'margins', 'limit'] as const;

function marginsFlag(text: string): number[] {
  const margin = numberFlag(
    'shares from 0 to 1 with / between them, such as 0.2/0.5',
    (value) => value >= 0 && value <= 1,
  );
  const margins = text.split('/').map(margin);
  if (margins.length <= SIZE_LIMITS.margins) return margins;
  throw new InvalidArgumentError(`It must list at most ${SIZE_LIMITS.margins} margins.`);
}

function cannotPose(held: string, model: string | undefined): InputError {
  return fault(undefined, `holds a ${held} problem, which cannot be posed as ${model}. Leave --model out.`);
}

function convertText(text: string, flags: BenchmarkFlags): Problem {
  const format = formatOf(linesOf(text), flags.format);
  // Chao's vehicles cannot reach every customer, so his files suit only a model that may leave any of them.
  const only = format === 'chao' ? 'margin-menus' : undefined;
  const { model = only, tasks, rounding, service } = flags;
  if (only && model !== only) throw cannotPose(only, model);
  const recipe = model === undefined ? undefined : RECIPES[model];
  const stray = recipe?.takesMenuFlags ? undefined : MENU_FLAGS.find((name) => flags[name] !== undefined);
  if (stray) throw fault(undefined, `is not a Chao file, so --${stray} needs --model margin-menus.`);

  const imported = importBenchmark(text, { format, tasks, service, rounding: rounding ?? recipe?.rounding });
  if (recipe && imported.model !== recipe.from) throw cannotPose(imported.model, model);
  return recipe ? recipe.pose(imported, flags) : imported;
}

async function convertJson(name: string, bytes: Buffer, { format, speed, ...others }: ConvertFlags): Promise<Problem> {
  const [stray] = Object.keys(others);
  if (stray) throw fileError(`--${stray}`, "is for benchmark files, and cannot be used with VROOM's input.");
  const document = await parseJson(name, bytes);
  if (!format && !looksLikeVroom(document))
    throw fileError(name, "is JSON, but not VROOM's input, which has vehicles and no model.");
  const { problem, epoch } = convertVroom(name, document, speed);
  if (epoch > 0) tell([`Minute 0 is the timestamp ${epoch}, ${new Date(1000 * epoch).toUTCString()}.`]);
  return problem;
}

async function runConvert(file: string, { out, ...flags }: ConvertFlags & { out?: string }): Promise<void> {
  checkWritable(out, file);
  const { name, bytes } = await readInput(file);
  const text = decodeLoosely(name, bytes);
  const { format, speed } = flags;
  if (format === 'vroom' || (format === undefined && LIKE_JSON.test(text))) {
    writeCompactJson(await convertJson(name, bytes, flags), out);
    return;
  }
  if (speed !== undefined) throw fileError('--speed', "is for VROOM's input.");
  writeCompactJson(
    withFileName(name, () => convertText(text, { ...flags, format })),
    out,
  );
}

export function addConvert(program: Command): void {
  const rounding =
    'of distances: to a whole number, up to one, down to one decimal, to three decimals, or none (default: by the file)';
  const model = 'crowd-pool and margin-menus follow the recipes of their papers (default: as the file says)';
  const limit = 'margin-menus: what limits a driver, the number of tasks or the longest route (default: items)';
  const minutes = numberFlag('a number of minutes', (value) => value >= 0 && value <= MAGNITUDES.minutes);
  program
    .command('convert')
    .summary("turn a benchmark file or VROOM's input into a problem")
    .description(
      "Prints the problem of a file. What it cannot express is an error in a benchmark file, and a warning in VROOM's input.",
    )
    .argument(
      '<file>',
      'a VROOM, Solomon, VRPLIB, Macrina, Ropke-Cordeau, Li-Lim, Sartori-Buriol or Chao file, or - for standard input',
    )
    .addOption(new Option('--format <format>', 'default: told from the content').choices([...FORMATS, 'vroom']))
    .addOption(speedOption())
    .option('--tasks <number>', 'keep only the first customers', wholeNumberFlag(0, SIZE_LIMITS.tasks))
    .option('--service <minutes>', "at each customer's door (default: the file's; a Macrina file has none)", minutes)
    .addOption(new Option('--rounding <rule>', rounding).choices(ROUNDINGS))
    .addOption(new Option('--model <model>', model).choices(Object.keys(RECIPES)))
    .option(
      '--drivers <number>',
      "margin-menus: how many (default: the file's vehicles)",
      wholeNumberFlag(0, SIZE_LIMITS.drivers),
    )
    .option('--margins <a/b/c>', 'margin-menus: the shares of a price to choose from (default: 0.2/0.5)', marginsFlag)
    .addOption(new Option('--limit <kind>', limit).choices(MENU_LIMITS))
    .option('--out <file>', 'write the problem here instead')
    .action(runConvert);
}
