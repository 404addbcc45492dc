import * as z from 'zod';
import { problemSchema } from './problem.ts';

/** The shape of a problem as JSON Schema. Rules that span fields, such as unique ids, are left to `parseProblem`. */
export function problemJsonSchema(): Record<string, unknown> {
  return z.toJSONSchema(problemSchema, { io: 'input', unrepresentable: 'any' });
}
