import { z } from 'zod';
import { fieldError } from '../errors.ts';
import { id } from './fields.ts';

const MAX_SHOWN = 60;

function shown(value: unknown): string {
  if (typeof value === 'number') return `${value} `;
  if (typeof value !== 'string') return '';
  return `${JSON.stringify(value.length > MAX_SHOWN ? `${value.slice(0, MAX_SHOWN)}…` : value)} `;
}

/** Words the faults that a field leaves to zod as the rest of a sentence that starts with the value. */
function plainWording(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === 'too_small') return `is below the minimum of ${issue.minimum}.`;
  if (issue.code === 'too_big') return `is above the maximum of ${issue.maximum}.`;
  if (issue.code === 'invalid_type') return issue.input == null ? 'is missing.' : `is not a valid ${issue.expected}.`;
  return undefined;
}

/** Returns the checked value, or refuses it and names every bad field. `name` is the argument that held it. */
export function checkInput<Value>(schema: z.ZodType<Value>, value: unknown, name: string): Value {
  const result = schema.safeParse(value, { reportInput: true, error: plainWording });
  if (result.success) return result.data;
  throw fieldError(
    result.error.issues.map(({ path, input, message }) => ({
      path: z.core.toDotPath([name, ...path]),
      message: shown(input) + message,
    })),
  );
}

export function checkId(value: unknown, name = 'id'): string {
  return checkInput(id, value, name);
}

/** For an argument that narrows a list, and may be left out. */
export function checkFilterId(value: unknown, name: string): string | undefined {
  return value == null ? undefined : checkId(value, name);
}

/** Fills the fields that an update leaves out from `stored`. Null is not left out, and clears. */
export function keeping<Input extends object>(stored: Partial<Input>, input: Input): Input {
  const given = Object.entries(input).filter(([, value]) => value !== undefined);
  return { ...stored, ...Object.fromEntries(given) } as Input;
}
