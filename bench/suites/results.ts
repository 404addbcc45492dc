/** `matched` is crowdship again, given only the time that VROOM took. */
export const SOLVERS = {
  crowdship: 'crowdship',
  matched: "crowdship in VROOM's time",
  vroom: 'VROOM',
  pyvrp: 'PyVRP',
  highs: 'HiGHS',
};
export type Solver = keyof typeof SOLVERS;

export interface Outcome {
  seconds: number;
  megabytes?: number;
  proven: boolean;
  /** As the verifier recomputes it. Missing without a valid plan. */
  objective?: number;
  bound?: number;
  gap?: number;
}

export interface CaseResult {
  name: string;
  known?: number;
  outcomes: Partial<Record<Solver, Outcome>>;
  faults: string[];
}

export interface SuiteResult {
  name: string;
  seconds: number;
  vehiclesFirst?: boolean;
  cases: CaseResult[];
}

/** What `--json` writes. */
export interface Results {
  machine: string;
  suites: SuiteResult[];
}

export function solversIn({ cases }: SuiteResult): Solver[] {
  return (Object.keys(SOLVERS) as Solver[]).filter((solver) => cases.some(({ outcomes }) => outcomes[solver]));
}

/** The share by which a solver's plan costs more than the best known. */
export function excess({ known, outcomes }: CaseResult, solver: Solver): number | undefined {
  const objective = outcomes[solver]?.objective;
  return known === undefined || objective === undefined ? undefined : objective / known - 1;
}
