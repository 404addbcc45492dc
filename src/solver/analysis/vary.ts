import * as z from 'zod';
import { SIZE_LIMITS } from '../documents/limits.ts';
import { parseArgument } from '../documents/parse-argument.ts';
import { isComplete, type Plan } from '../documents/plan.ts';
import type { ModelName, Problem } from '../documents/problem.ts';
import { parseProblem } from '../models/parse-problem.ts';
import { simulationOf } from '../models/simulation.ts';
import { solve } from '../solve.ts';
import { catalogueOf } from '../verifier/catalogue.ts';
import type { CompareOptions } from './compare.ts';
import type { Indicators } from './simulation/indicators.ts';
import { parseSimulateOptions } from './simulation/options.ts';
import { punctualityOf } from './simulation/punctuality.ts';
import { variedProblems } from './variation/varied-problems.ts';

export interface WhatIf {
  /** A name such as `drivers`, or the path of a number such as `pool.penalty` or `tasks[*].service`. */
  field: string;
  /** A list of numbers is one value, and so is its text, `0.2/0.5`. */
  values: (number | string | number[])[];
}

export interface VariationRow {
  /** As it was given. */
  value: WhatIf['values'][number];
  /** For the problem with that value. */
  plan: Plan;
  /** For a complete on-time plan: how it fares on 10,000 fresh samples. */
  lateness?: Indicators;
  overload?: Indicators;
}

export interface Variation {
  model: ModelName;
  field: string;
  rows: VariationRow[];
  /** The values that were not begun, because the signal had aborted. */
  skipped: WhatIf['values'];
}

const whatIfSchema: z.ZodType<WhatIf> = z.strictObject({
  field: z.string(),
  values: z
    .array(z.union([z.number(), z.string(), z.array(z.number())], 'Give a number, a text or a list of numbers.'))
    .min(1)
    .max(SIZE_LIMITS.variedValues, `Give at most ${SIZE_LIMITS.variedValues} values.`),
});

export function valueText(value: VariationRow['value']): string {
  return Array.isArray(value) ? value.join('/') : String(value);
}

/** Solves a problem once for each value of a field. Every value is checked before the first solve. */
export async function vary(
  input: Problem,
  whatIf: WhatIf,
  { onProgress, ...options }: CompareOptions = {},
): Promise<Variation> {
  const given = parseProblem(input);
  const { field, values } = parseArgument('vary', whatIfSchema, whatIf);
  const { isAboutLateness } = simulationOf(given.model);
  const settings = parseSimulateOptions({ seed: options.seed });
  const rows: VariationRow[] = [];
  for (const [i, { name, problem, world }] of variedProblems(given, field, values.map(valueText)).entries()) {
    if (options.signal?.aborted) break;
    const plan = await solve(problem, { ...options, onProgress: onProgress && ((better) => onProgress(better, name)) });
    const row: VariationRow = { value: values[i], plan };
    if (isAboutLateness && isComplete(plan)) {
      const { lateness, overload } = punctualityOf(catalogueOf(world), plan, settings);
      Object.assign(row, { lateness }, overload && { overload });
    }
    rows.push(row);
  }
  return { model: given.model, field, rows, skipped: values.slice(rows.length) };
}
