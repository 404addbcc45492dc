import type { z } from 'zod';
import type { InputIssue } from '../input-error.ts';
import { nearName } from './near-name.ts';
import { formatPath, grouped, show } from './wording.ts';

type ZodIssue = z.core.$ZodIssue;

export interface Shape<Value> {
  /** Undefined when there are issues. */
  value: Value | undefined;
  issues: InputIssue[];
  /** The fields that the issues are about, with those that a misspelt field probably meant. */
  faultyPaths: PropertyKey[][];
}

const TYPE_NAMES: Record<string, string> = {
  number: 'a number',
  int: 'a whole number',
  string: 'a string',
  object: 'an object',
  array: 'a list',
  boolean: 'true or false',
  tuple: 'a pair',
};

const FIELD_SEPARATOR = ', ';

/** Leaves zod's messages empty, so that only a schema's own advice remains. An unknown field gets the known ones. */
function advice(issue: z.core.$ZodRawIssue): string {
  if (issue.code !== 'unrecognized_keys') return '';
  return Object.keys((issue.inst as z.ZodObject).shape).join(FIELD_SEPARATOR);
}

function wrongType(value: unknown, expected: string): string {
  const wanted = TYPE_NAMES[expected] ?? expected;
  if (value === undefined) return `is missing. It must be ${wanted}.`;
  const fault = `${show(value)} is not ${wanted}.`;
  if (expected === 'number' && typeof value === 'string')
    return `${fault} Write it like 4.95, without quotes or units.`;
  return expected === 'string' && typeof value === 'number' ? `${fault} Put it in quotes.` : fault;
}

function wrongChoice(value: unknown, choices: readonly unknown[]): string {
  const names = choices.map(String);
  const near = typeof value === 'string' && nearName(value, names);
  const fault = value === undefined ? 'is missing.' : `${show(value)} is not known.`;
  return `${fault} ${near ? `Did you mean "${near}"?` : `Use one of: ${names.join(', ')}.`}`;
}

function describeFault(issue: ZodIssue, value: unknown): string {
  switch (issue.code) {
    case 'invalid_type':
      return wrongType(value, issue.expected);
    case 'invalid_value':
      return wrongChoice(value, issue.values);
    case 'invalid_union':
      return 'options' in issue && issue.options ? wrongChoice(value, issue.options) : `${show(value)} does not fit.`;
    case 'too_small':
      if (typeof value === 'number') return `${value} is below the minimum of ${grouped(Number(issue.minimum))}.`;
      return (value as string | unknown[]).length === 0 ? 'is empty.' : `${show(value)} is too short.`;
    case 'too_big':
      if (value === issue.maximum) return `${value} is too high.`;
      if (typeof value === 'number') return `${value} is above the maximum of ${grouped(Number(issue.maximum))}.`;
      return `${show(value)} is too long.`;
    default:
      return value === undefined ? 'is missing or' : show(value);
  }
}

function valueAt(document: unknown, path: PropertyKey[]): unknown {
  return path.reduce((value, key) => (value as Record<PropertyKey, unknown> | undefined)?.[key], document);
}

/** Checks a document against a schema, and words each fault with its place, its value and the way out. */
export function checkShape<Value>(schema: z.ZodType<Value>, document: unknown): Shape<Value> {
  const result = schema.safeParse(document, { error: advice });
  const shape: Shape<Value> = { value: result.data, issues: [], faultyPaths: [] };
  for (const issue of result.error?.issues ?? []) {
    if (issue.code !== 'unrecognized_keys') {
      const message = `${describeFault(issue, valueAt(document, issue.path))} ${issue.message}`.trimEnd();
      shape.issues.push({ path: formatPath(issue.path), message });
      shape.faultyPaths.push(issue.path);
      continue;
    }
    for (const key of issue.keys) {
      const near = nearName(key, issue.message.split(FIELD_SEPARATOR));
      const wayOut = near ? `Did you mean "${near}"?` : `The fields here are: ${issue.message}.`;
      shape.issues.push({ path: formatPath([...issue.path, key]), message: `is not a known field. ${wayOut}` });
      if (near && valueAt(document, [...issue.path, near]) === undefined) shape.faultyPaths.push([...issue.path, near]);
    }
  }
  return shape;
}
