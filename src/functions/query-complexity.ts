import {
  type FieldNode,
  type GraphQLNamedType,
  type GraphQLSchema,
  getNamedType,
  getNullableType,
  isListType,
  type OperationDefinitionNode,
  SchemaMetaFieldDef,
  TypeMetaFieldDef,
  valueFromASTUntyped,
} from 'graphql';
import { LIMITS } from '../dispatch/common/limits.ts';
import { DEFAULT_PAGE_SIZE } from '../dispatch/common/page.ts';
import type { Selected } from './query-shape.ts';

export type Variables = Record<string, unknown> | null | undefined;

// In units of one value in the answer. A root field is at least one database query, and a row of a page is read whole.
const ROOT_FIELD = 2000;
const PAGE_ROW = 100;
/** The length taken for a list that has no pages, such as the stops of an offer. */
const LIST_LENGTH = 10;

const META_FIELDS = [SchemaMetaFieldDef, TypeMetaFieldDef];

/** An estimate of the operation's work. It is not validated yet, so unknown fields and bad arguments must do no harm. */
export function complexityOf(
  schema: GraphQLSchema,
  operation: OperationDefinitionNode,
  rootFields: Selected[],
  given: Variables,
): number {
  const variables = { ...given };
  for (const { variable, defaultValue } of operation.variableDefinitions ?? []) {
    if (defaultValue && !(variable.name.value in variables)) {
      variables[variable.name.value] = valueFromASTUntyped(defaultValue);
    }
  }

  function pageSizeOf(node: FieldNode): number {
    const argument = node.arguments?.find(({ name }) => name.value === 'first');
    const first = argument && valueFromASTUntyped(argument.value, variables);
    // A size out of range is refused by the list itself, with a better message.
    return typeof first === 'number' ? Math.max(0, Math.min(first, LIMITS.pageSize)) : DEFAULT_PAGE_SIZE;
  }

  function costOf({ node, children }: Selected, parent: GraphQLNamedType | null | undefined, length: number): number {
    const fields = parent && 'getFields' in parent ? parent.getFields() : {};
    const field = fields[node.name.value] ?? META_FIELDS.find(({ name }) => name === node.name.value);
    if (!field || !('args' in field)) return 1;
    const pageSize = field.args.some(({ name }) => name === 'first') ? pageSizeOf(node) : undefined;
    const isList = isListType(getNullableType(field.type));
    const innerLength = isList ? LIST_LENGTH : (pageSize ?? LIST_LENGTH);
    const inner = children.reduce((sum, child) => sum + costOf(child, getNamedType(field.type), innerLength), 0);
    // A field that is much work of its own says so.
    const own = Number(field.extensions.complexity ?? 1);
    return own + (pageSize ?? 0) * PAGE_ROW + (isList ? (pageSize ?? length) : 1) * inner;
  }

  const root = schema.getRootType(operation.operation);
  return rootFields.reduce((sum, field) => sum + ROOT_FIELD + costOf(field, root, LIST_LENGTH), 0);
}
