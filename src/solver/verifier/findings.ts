/** Comparisons with a limit allow this much. */
export const TOLERANCE = 1e-6;

/** Collects broken rules, each under the path of the plan's field that breaks it. */
export interface Findings {
  add(field: string, message: string): void;
  /** Adds a finding unless the plan reports this field, and with the value that the verifier computed. */
  compare(field: string, reported: number | undefined, actual: number): void;
  /** The same for a field that a plan need not have. Such a field is derived in many steps, so it may round more. */
  compareIfGiven(field: string, reported: number | undefined, actual: number): void;
  /** The same collection, with paths below `field`. */
  under(field: string): Findings;
}

/** For following a route of a plan that is checked elsewhere. */
export function ignoredFindings(): Findings {
  return createFindings([]);
}

export function createFindings(violations: string[], prefix = ''): Findings {
  const pathOf = (field: string): string => (prefix && field ? `${prefix}.${field}` : prefix + field);
  function add(field: string, message: string): void {
    violations.push(`${pathOf(field)}: ${message}`);
  }
  function compare(field: string, reported: number | undefined, actual: number): void {
    if (reported !== undefined && Math.abs(reported - actual) <= TOLERANCE + 1e-12 * Math.abs(actual)) return;
    add(field, `is ${reported ?? 'missing'}, but should be ${actual}.`);
  }
  function compareIfGiven(field: string, reported: number | undefined, actual: number): void {
    if (reported === undefined || Math.abs(reported - actual) <= 1e-9 * Math.abs(actual)) return;
    compare(field, reported, actual);
  }
  return { add, compare, compareIfGiven, under: (field) => createFindings(violations, pathOf(field)) };
}
