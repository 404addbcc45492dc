import { Option } from 'commander';
import { planCsv } from '../../importers/exports/plan-csv.ts';
import { NoLatitudesError, planGeoJson, positionOf } from '../../importers/exports/plan-geojson.ts';
import { writeVroom } from '../../importers/vroom/write.ts';
import { placesOf } from '../../solver/documents/checks/locations.ts';
import type { Plan } from '../../solver/documents/plan.ts';
import type { Location } from '../../solver/documents/problem.ts';
import { parseProblem } from '../../solver/models/parse-problem.ts';
import { fileError } from './file-error.ts';
import type { ProblemFile } from './read-problem.ts';
import { warn } from './terminal.ts';
import { writeCsv, writeJson } from './write-json.ts';

const PLAN_FORMATS = ['json', 'csv', 'geojson', 'vroom'] as const;

export type PlanFormat = (typeof PLAN_FORMATS)[number];

export function formatOption(): Option {
  return new Option('--format <format>', "of the plan; vroom needs VROOM's input as the problem").choices(PLAN_FORMATS);
}

/** Throws at once, and so before a long solve, if the problem's plans cannot be written in the format. */
export function planWriter(
  format: PlanFormat,
  { problem: document, vroom }: ProblemFile,
): (plan: Plan, file?: string) => void {
  if (format === 'json') return writeJson;
  if (format === 'vroom') {
    if (!vroom)
      throw fileError(
        '--format',
        "vroom takes its ids and times from VROOM's input. Give that file in place of the problem.",
      );
    return (plan, file) => {
      const { output, warnings } = writeVroom(vroom, plan);
      writeJson(output, file);
      warn(warnings);
    };
  }
  const problem = parseProblem(document);
  if (format === 'csv') return (plan, file) => writeCsv(planCsv(problem, plan), file);
  try {
    for (const { location } of placesOf(problem)) positionOf(location as Location);
  } catch (error) {
    throw error instanceof NoLatitudesError ? fileError('--format', error.message) : error;
  }
  return (plan, file) => writeJson(planGeoJson(problem, plan), file);
}
