// Runs before validation, whose time grows with the square of a repeated field and exponentially with nested fragments.
import { type DocumentNode, type FieldNode, type FragmentDefinitionNode, Kind, type SelectionSetNode } from 'graphql';
import { type DispatchError, fieldError } from '../dispatch/common/errors.ts';
import { LIMITS } from '../dispatch/common/limits.ts';

/** A field as it is executed: fragments are written out, and repeats of it are merged. */
export interface Selected {
  node: FieldNode;
  children: Selected[];
}

export function queryLimit(message: string): DispatchError {
  return fieldError([{ path: 'query', message }], 'LIMIT_EXCEEDED');
}

/** The fields of each of the document's definitions, in their order. Refuses a document that is too deep or too large. */
export function expandDocument({ definitions }: DocumentNode, maxAliases: number): Selected[][] {
  const defined = definitions.filter((node): node is FragmentDefinitionNode => node.kind === Kind.FRAGMENT_DEFINITION);
  if (defined.length > LIMITS.queryFragments) throw queryLimit(`has more than ${LIMITS.queryFragments} fragments.`);
  const fragments = new Map(defined.map(({ name, selectionSet }) => [name.value, selectionSet]));
  let selections = 0;
  let aliases = 0;

  function collect(set: SelectionSetNode | undefined, byKey: Map<string, FieldNode[]>, spread: string[]): void {
    for (const node of set?.selections ?? []) {
      if (++selections > LIMITS.querySelections) {
        throw queryLimit(`selects more than ${LIMITS.querySelections} fields once its fragments are written out.`);
      }
      if (node.kind === Kind.FIELD) {
        const key = (node.alias ?? node.name).value;
        const repeats = [...(byKey.get(key) ?? []), node];
        if (repeats.length > LIMITS.queryRepeats) {
          throw queryLimit(`asks for "${key}" more than ${LIMITS.queryRepeats} times in one place.`);
        }
        byKey.set(key, repeats);
      } else if (spread.length === LIMITS.queryNesting) {
        throw queryLimit(`nests fragments more than ${LIMITS.queryNesting} levels deep.`);
      } else if (node.kind === Kind.INLINE_FRAGMENT) {
        collect(node.selectionSet, byKey, [...spread, '']);
      } else if (!spread.includes(node.name.value)) {
        // An unknown fragment, or one that spreads itself, is left for validation to name.
        collect(fragments.get(node.name.value), byKey, [...spread, node.name.value]);
      }
    }
  }

  function expand(sets: (SelectionSetNode | undefined)[], depth: number, countsAliases: boolean): Selected[] {
    const byKey = new Map<string, FieldNode[]>();
    for (const set of sets) collect(set, byKey, []);
    if (byKey.size > 0 && depth > LIMITS.queryDepth) throw queryLimit(`is more than ${LIMITS.queryDepth} fields deep.`);
    return [...byKey.values()].map((repeats) => {
      const [node] = repeats;
      if (countsAliases && node.alias && ++aliases > maxAliases) {
        throw queryLimit(`has more than ${maxAliases} aliases. Split it into several requests.`);
      }
      const inner = repeats.map(({ selectionSet }) => selectionSet);
      return { node, children: expand(inner, depth + 1, countsAliases) };
    });
  }

  return definitions.map((node) =>
    'selectionSet' in node ? expand([node.selectionSet], 1, node.kind === Kind.OPERATION_DEFINITION) : [],
  );
}
