import { formatPath } from '../../documents/checks/wording.ts';
import { isObject } from '../../documents/fields.ts';
import { refuse } from '../../documents/input-error.ts';
import { SIZE_LIMITS } from '../../documents/limits.ts';
import type { Problem } from '../../documents/problem.ts';
import { type Field, numberIn } from '../../models/field.ts';

const PATH = /^[a-z]\w*(\.[a-z][\w-]*|\[(\d+|\*)\])+$/i;
const EVERY = '*';

type Step = string | number;

/** Copies what lies along the path and shares the rest. An object that is missing on the way is made. */
function withNumber(node: unknown, path: Step[], depth: number, value: number): unknown {
  if (depth === path.length) return value;
  const step = path[depth];
  const here = formatPath(path.slice(0, depth)).replaceAll(`["${EVERY}"]`, `[${EVERY}]`);
  const below = (child: unknown): unknown => withNumber(child, path, depth + 1, value);
  if (step !== EVERY && typeof step === 'string') {
    if (Array.isArray(node)) refuse(`${here} is a list. Write ${here}[0] for its first entry, or ${here}[*] for all.`);
    const parent = node ?? {};
    if (!isObject(parent)) refuse(`${here} has no fields.`);
    return { ...parent, [step]: below(Object.hasOwn(parent, step) ? parent[step] : undefined) };
  }
  if (!Array.isArray(node) || node.length === 0) refuse(`${here} is not a list with entries in this problem.`);
  if (step === EVERY) return node.map(below);
  if (step >= node.length) refuse(`${here} has no entry ${step}. Its last is ${here}[${node.length - 1}].`);
  return node.with(step, below(node[step]));
}

/** The number at a path such as `fleet[0].count` or `tasks[*].service`. Undefined for text that is no path. */
export function pathField(text: string): Field | undefined {
  if (!PATH.test(text)) return undefined;
  const path = (text.match(/[^.[\]]+/g) ?? []).map((step) => (/^\d+$/.test(step) ? Number(step) : step));
  if (path.length > SIZE_LIMITS.nesting) return undefined;
  return { set: (problem, value) => withNumber(problem, path, 0, numberIn(value)) as Problem };
}
