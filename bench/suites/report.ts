import { counted, figure, twoDecimals } from '../../src/cli/io/figures.ts';
import { type TableColumn, table } from '../../src/cli/io/table.ts';
import { VEHICLE_COST } from './known-values.ts';
import { type CaseResult, excess, type Outcome, SOLVERS, type Solver, type SuiteResult, solversIn } from './results.ts';

type Maybe = number | undefined;

function column<Row>(
  heading: string,
  cell: (row: Row) => string | undefined,
  align: 'left' | 'right' = 'right',
): TableColumn<Row> {
  return { heading, align, cell };
}

const percent = (share: Maybe): string | undefined =>
  share === undefined ? undefined : `${twoDecimals(100 * share)}%`;

/** Missing if any value is, since a mean of the others would flatter. */
function mean(values: Maybe[]): Maybe {
  if (values.includes(undefined)) return undefined;
  return (values as number[]).reduce((sum, value) => sum + value, 0) / values.length;
}

function proofOf({ objective, proven, gap }: Outcome): string | undefined {
  if (objective === undefined) return 'no plan';
  return proven ? 'optimal' : percent(gap);
}

/** A row for each problem and solver. */
export function caseTable(suite: SuiteResult): string[] {
  const rows = suite.cases.flatMap((result) =>
    solversIn(suite).flatMap((solver) => {
      const outcome = result.outcomes[solver];
      return outcome ? { result, solver, ...outcome } : [];
    }),
  );
  return table<(typeof rows)[number]>(
    [
      column(suite.name, ({ result, solver }) => (solver === 'crowdship' ? result.name : ''), 'left'),
      column('solver', ({ solver }) => SOLVERS[solver], 'left'),
      column('objective', ({ objective }) => (objective === undefined ? undefined : figure(objective))),
      column('above known', ({ result, solver }) => aboveKnown({ ...suite, cases: [result] }, solver)),
      column('proven gap', proofOf),
      column('s', ({ seconds }) => seconds.toFixed(2)),
      column('MB', ({ megabytes }) => (megabytes ? megabytes.toFixed(0) : undefined)),
    ],
    rows,
  );
}

/** The mean excess. Where vehicles count first: the extra vehicles in all, and the mean share of extra driving. */
function aboveKnown({ cases, vehiclesFirst }: SuiteResult, solver: Solver): string | undefined {
  const pairs = cases.map(({ known = 0, outcomes }) => [outcomes[solver]?.objective ?? 0, known]);
  if (!vehiclesFirst || pairs.flat().some((objective) => objective < VEHICLE_COST))
    return percent(mean(cases.map((result) => excess(result, solver))));
  const vehicles = pairs.reduce((sum, [a, b]) => sum + Math.floor(a / VEHICLE_COST) - Math.floor(b / VEHICLE_COST), 0);
  return `${counted(vehicles, 'vehicle')}, ${percent(mean(pairs.map(([a, b]) => (a % VEHICLE_COST) / (b % VEHICLE_COST) - 1)))}`;
}

/** The same for the problem with the most excess. A problem without a plan counts as that one. */
function worstAboveKnown(suite: SuiteResult, solver: Solver): string | undefined {
  const rank = (result: CaseResult): number => excess(result, solver) ?? Number.MAX_VALUE;
  return aboveKnown({ ...suite, cases: suite.cases.toSorted((a, b) => rank(b) - rank(a)).slice(0, 1) }, solver);
}

function againstPeer(cases: CaseResult[], solver: Solver): string | undefined {
  const peer = (['vroom', 'pyvrp'] as const).find((name) => cases.some(({ outcomes }) => outcomes[name]));
  if (!peer || solver === peer) return undefined;
  const cost = (outcome?: Outcome): number => Math.round(100 * (outcome?.objective ?? Number.MAX_SAFE_INTEGER));
  const signs = cases.map(({ outcomes }) => Math.sign(cost(outcomes[solver]) - cost(outcomes[peer])));
  return [-1, 0, 1].map((sign) => signs.filter((other) => other === sign).length).join('/');
}

/** A row for each suite and solver. */
export function summaryTable(suites: SuiteResult[]): string[] {
  const rows = suites.flatMap((suite) =>
    solversIn(suite).map((solver) => ({ ...suite, solver, own: suite.cases.map(({ outcomes }) => outcomes[solver]) })),
  );
  const meanOf = (own: (Outcome | undefined)[], field: 'seconds' | 'gap' | 'objective'): Maybe =>
    mean(own.map((outcome) => outcome?.[field]));
  return table<(typeof rows)[number]>(
    [
      column('suite', ({ name, solver }) => (solver === 'crowdship' ? name : ''), 'left'),
      column('solver', ({ solver }) => SOLVERS[solver], 'left'),
      column('proven', ({ own }) => `${own.filter((outcome) => outcome?.proven).length} of ${own.length}`),
      column('mean s', ({ own }) => meanOf(own, 'seconds')?.toFixed(2)),
      column('mean objective', ({ own }) => meanOf(own, 'objective')?.toFixed(2)),
      column('mean proven gap', ({ own }) => percent(meanOf(own, 'gap'))),
      column('above known', (row) => aboveKnown(row, row.solver)),
      column('worst', (row) => worstAboveKnown(row, row.solver)),
      column('won/tied/lost', ({ cases, solver }) => againstPeer(cases, solver)),
      column('most MB', ({ own }) =>
        (Math.max(...own.map((outcome) => outcome?.megabytes ?? 0)) || undefined)?.toFixed(0),
      ),
    ],
    rows,
  );
}
