import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Suite } from './suite.ts';
import { SUITES } from './suites.ts';

export interface Choice {
  data?: string;
  only?: string;
  every: number;
}

type Chosen = Suite & { name: string };

const LAYOUT = 'docs/benchmarks.md says where the files come from and how they are laid out.';

export function filesOf({ recipes }: Suite): string[] {
  return [...new Set(recipes.flatMap(({ file }) => file ?? []))];
}

function checkFiles(suites: Chosen[], data: string | undefined): void {
  if (data !== undefined && !statSync(data, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(`--data: ${data} is not a folder.`);
  }
  for (const suite of suites) {
    const [first, ...others] = filesOf(suite).filter((file) => data === undefined || !existsSync(join(data, file)));
    if (first === undefined) continue;
    const files = `${first}${others.length > 0 ? ` and ${others.length} more` : ''}`;
    const lack = data === undefined ? '. Name their folder with --data.' : `, which ${data} lacks.`;
    throw new Error(`${suite.name} needs ${files}${lack} ${LAYOUT}`);
  }
}

/** Without names, all suites, or without data those that need none. Throws at once if a file is missing. */
export function chooseSuites(names: string[], { data, only = '', every }: Choice): Chosen[] {
  const all = Object.keys(SUITES);
  const unknown = names.find((name) => !all.includes(name));
  if (unknown !== undefined) throw new Error(`There is no suite "${unknown}". There are ${all.join(', ')}.`);
  const possible = all.filter((name) => data !== undefined || filesOf(SUITES[name]).length === 0);
  const suites = (names.length > 0 ? names : possible)
    .map((name) => {
      const matching = SUITES[name].recipes.filter((recipe) => recipe.name.includes(only));
      return { ...SUITES[name], name, recipes: matching.filter((_, i) => i % every === 0) };
    })
    .filter(({ recipes }) => recipes.length > 0);
  if (suites.length === 0) throw new Error(`--only: no problem of these suites has "${only}" in its name.`);
  checkFiles(suites, data);
  return suites;
}
