import { nearName } from '../../documents/checks/near-name.ts';
import { shortlist } from '../../documents/checks/shortlist.ts';
import { show } from '../../documents/checks/wording.ts';
import { InputError, type InputIssue } from '../../documents/input-error.ts';
import type { Problem } from '../../documents/problem.ts';
import type { Field } from '../../models/field.ts';
import { NAMED_FIELDS } from '../../models/named-fields.ts';
import { parseProblem } from '../../models/parse-problem.ts';
import { pathField } from './path-field.ts';

export interface VariedProblem {
  /** As `field=value`. */
  name: string;
  problem: Problem;
  /** The problem whose samples its plan is to meet. */
  world: Problem;
}

function fieldNamed(name: string, { model }: Problem): Field {
  const named = NAMED_FIELDS.get(name);
  const field = named ? named.models.includes(model) && named : pathField(name);
  if (field) return field;
  const usable = [...NAMED_FIELDS].filter(([, { models }]) => models.includes(model)).map(([known]) => known);
  const near = !named && nearName(name, usable);
  const fault = named ? `has no effect in ${model}.` : 'is not known.';
  const choices = `Use ${usable.join(', ')}, or the path of a number, such as tasks[*].service.`;
  const message = `${show(name)} ${fault} ${near ? `Did you mean "${near}"?` : choices}`;
  throw new InputError([{ path: 'vary.field', message }]);
}

/** The problem under each value, parsed. Throws an `InputError` that names every value with which it would be bad. */
export function variedProblems(given: Problem, fieldName: string, values: string[]): VariedProblem[] {
  const field = fieldNamed(fieldName, given);
  const issues: InputIssue[] = [];
  const varied = values.flatMap((value) => {
    const name = `${fieldName}=${value}`;
    try {
      const problem = parseProblem(field.set(given, value));
      return { name, problem, world: field.isKnowledge ? given : problem };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // A path with [*] repeats one fault in every entry.
      const [{ path, message }] = error.issues;
      issues.push({ path: name, message: path && path !== fieldName ? `${path}: ${message}` : message });
      return [];
    }
  });
  if (issues.length > 0) throw new InputError(shortlist(issues));
  return varied;
}
