import type { Problem } from '../problem.ts';

/** A document with its faulty fields taken out: anything may be absent, but what is there has the right type. */
export type Draft<Value> = Value extends object ? { [Key in keyof Value]?: Draft<Value[Key]> | null } : Value;

export type ProblemDraft = Draft<Problem>;

type Container = Record<PropertyKey, unknown>;

/** Lets the checks that span fields run although some fields are bad. Copies what it changes, and nothing else. */
export function draftOf(document: unknown, faultyPaths: PropertyKey[][]): ProblemDraft {
  const root: Container = { document };
  const copies = new Set<unknown>();

  function blank(parent: Container, [key, ...rest]: PropertyKey[]): void {
    const child = parent[key];
    if (rest.length === 0) parent[key] = undefined;
    if (rest.length === 0 || typeof child !== 'object' || child === null) return;
    if (!copies.has(child)) {
      parent[key] = Array.isArray(child) ? [...child] : { ...child };
      copies.add(parent[key]);
    }
    blank(parent[key] as Container, rest);
  }

  for (const path of faultyPaths) blank(root, ['document', ...path]);
  return root.document ?? {};
}
