import * as z from 'zod';
import { checkShape } from './checks/shape.ts';
import { shortlist } from './checks/shortlist.ts';
import { InputError } from './input-error.ts';

/** Checks an argument of a library function. Each fault's path starts with the argument's `name`. */
export function parseArgument<Value>(name: string, schema: z.ZodType<Value>, argument: unknown): Value {
  const { value, issues } = checkShape(z.object({ [name]: schema }), { [name]: argument });
  if (!value) throw new InputError(shortlist(issues));
  return value[name];
}
