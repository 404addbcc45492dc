// Each rule lists its breaches in words. docs/architecture.md states them, and holds the order of the folders.
import { readFileSync } from 'node:fs';
import { MODEL_NAMES } from '../../src/solver/documents/problem.ts';
import { importsOf, type Sources } from './sources.ts';

/** The folders and files in the first column of the table under a heading, in their order. */
function orderUnder(heading: string): string[] {
  const [section] = readFileSync('docs/architecture.md', 'utf8').split(`# ${heading}\n`)[1].split('\n#');
  const cells = section.match(/^\|[^|]*/gm) ?? [];
  return cells.flatMap((cell) => [...cell.matchAll(/`(.+?)`/g)].map(([, name]) => name));
}

function againstOrder(sources: Sources, order: string[]): string[] {
  const rankOf = (path: string) => order.findIndex((part) => `${path}/`.startsWith(`${part}/`));
  const unlisted = [...sources.keys()].filter((path) => rankOf(path) < 0);
  const upward = importsOf(sources).filter(({ from, to }) => rankOf(from) >= 0 && rankOf(to) > rankOf(from));
  return [
    ...unlisted.map((path) => `${path} has no place in docs/architecture.md`),
    ...upward.map(({ from, to }) => `${from} imports ${to}`),
  ];
}

const under = (sources: Sources, pattern: RegExp): Sources =>
  new Map([...sources].filter(([path]) => pattern.test(path)));

export const folderOrder = (sources: Sources) => againstOrder(sources, orderUnder('Folders'));

const orderInside = (folder: string, heading: string) => (sources: Sources) =>
  againstOrder(
    under(sources, new RegExp(`^${folder}/`)),
    orderUnder(heading).map((name) => `${folder}/${name}`),
  );

export const solverOrder = orderInside('src/solver', 'Inside the solver');
export const dispatchOrder = orderInside('src/dispatch', 'Inside dispatch');

/** It guards against formulas in cells, which the pages should not do in a way of their own. */
const CSV_WRITER = 'src/importers/exports/write-csv.ts';

export function pagesStandApart(sources: Sources): string[] {
  const isPage = (path: string) => path.startsWith('web/');
  return importsOf(sources)
    .filter(({ from, to }) => from === CSV_WRITER || (isPage(from) !== isPage(to) && to !== CSV_WRITER))
    .map(({ from, to }) => `${from} imports ${to}`);
}

const ENGINE = /^src\/solver\/(model|route|formulation|heuristic|exact)\//;
const VERIFIER = /^src\/solver\/((.*\/)?verifier\/|models\/[^/]+\/rules\.ts)/;
const MODELS_SEARCH = /^src\/solver\/models\/(least-cost\.ts|[^/]+\/(search\/|choice\/|formulate\.ts))/;
const SEARCH = new RegExp(`${ENGINE.source}|${MODELS_SEARCH.source}`);

/** Through any number of files. Types are no code, and may be shared. */
export function verifierStandsApart(sources: Sources): string[] {
  const imports = importsOf(sources).filter(({ isTypeOnly }) => !isTypeOnly);
  function reached(start: RegExp, end: RegExp): string[] {
    const chains = new Map([...under(sources, start).keys()].map((path) => [path, path]));
    for (const [path, chain] of chains) {
      if (end.test(path)) continue;
      for (const { from, to } of imports)
        if (from === path && !chains.has(to)) chains.set(to, `${chain} imports ${to}`);
    }
    return [...chains].filter(([path]) => end.test(path)).map(([, chain]) => chain);
  }
  return [...reached(VERIFIER, SEARCH), ...reached(SEARCH, VERIFIER)];
}

const NAME = `(?:${MODEL_NAMES.flatMap((name) => [name, name.toUpperCase().replaceAll('-', '_')]).join('|')})`;

function quoting(sources: Sources, pattern: string): string[] {
  return [...sources].flatMap(([path, text]) =>
    (text.match(new RegExp(pattern, 'g')) ?? []).map((found) => `${path}: ${found}`),
  );
}

export const engineNamesNoModel = (sources: Sources) => quoting(under(sources, ENGINE), `'${NAME}'`);

export const noBranchOnModel = (sources: Sources) =>
  quoting(under(sources, /^(web\/)?src\/(?!.*models\/)/), `(?:[!=]==|case) '${NAME}'`);
