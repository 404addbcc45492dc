import type { Command } from 'commander';
import { verifyPlan } from '../solver/models/verify-plan.ts';
import { EXIT } from './exit-codes.ts';
import { readJson } from './io/read-json.ts';
import { asText } from './io/terminal.ts';

const VIOLATIONS_SHOWN = 100;

async function runVerify(problemFile: string, planFile: string): Promise<void> {
  const { valid, objective, violations } = verifyPlan(await readJson(problemFile), await readJson(planFile));
  const lines = violations.slice(0, VIOLATIONS_SHOWN);
  if (violations.length > lines.length) lines.push(`… and ${violations.length - lines.length} more.`);
  process.stdout.write(
    asText([valid ? `The plan is valid. Its objective is ${objective}.` : 'The plan is invalid.', ...lines]),
  );
  process.exitCode = valid ? EXIT.ok : EXIT.failed;
}

export function addVerify(program: Command): void {
  program
    .command('verify')
    .summary('check a plan against its problem')
    .description('Recomputes a plan from its problem, apart from the solver, and lists each rule that it breaks.')
    .argument('<problem>', 'a JSON file, or - for standard input')
    .argument('<plan>', 'a JSON file, or - for standard input')
    .addHelpText(
      'after',
      '\nExits 0 for a valid plan, 1 for an invalid one, and 2 for a bad problem or an unreadable file.',
    )
    .action(runVerify);
}
