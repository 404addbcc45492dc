import type { Command } from 'commander';
import { parseValidPlan } from '../solver/analysis/parse-valid-plan.ts';
import { parseProblem } from '../solver/models/parse-problem.ts';
import { formatOption, type PlanFormat, planWriter } from './io/plan-formats.ts';
import { readJson } from './io/read-json.ts';
import { readProblemFile, speedOption } from './io/read-problem.ts';
import { checkWritable } from './io/write-json.ts';

interface ExportFlags {
  format: PlanFormat;
  speed?: number;
  out?: string;
}

async function runExport(problemFile: string, planFile: string, { format, speed, out }: ExportFlags): Promise<void> {
  checkWritable(out, problemFile);
  checkWritable(out, planFile, 'plan');
  const source = await readProblemFile(problemFile, speed);
  const write = planWriter(format, source);
  write(parseValidPlan(parseProblem(source.problem), await readJson(planFile)).plan, out);
}

export function addExport(program: Command): void {
  program
    .command('export')
    .summary("write a plan as CSV, as GeoJSON or in VROOM's output format")
    .description('Checks a plan against its problem, and prints it in another format.')
    .argument('<problem>', "a problem or VROOM's input, or - for standard input")
    .argument('<plan>', 'a JSON file, or - for standard input')
    .addOption(formatOption().default('csv'))
    .addOption(speedOption())
    .option('--out <file>', 'write the plan here instead')
    .action(runExport);
}
