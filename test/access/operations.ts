// Writes operations from the schema, so that a new field is asked for without anyone adding it.
import {
  type GraphQLField,
  type GraphQLObjectType,
  getNamedType,
  isLeafType,
  isObjectType,
  isRequiredArgument,
} from 'graphql';
import { schema } from '../../src/resolvers/schema.ts';
import { FIELDS } from './fields.ts';

type Field = GraphQLField<unknown, unknown>;
type Selector = (type: GraphQLObjectType) => string;

export const ROOT_FIELDS = new Map(
  [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()].flatMap((root) =>
    fieldsOf(root as GraphQLObjectType).map(
      (field) => [field.name, { field, kind: root?.name.toLowerCase() }] as const,
    ),
  ),
);

export function fieldsOf(type: GraphQLObjectType): Field[] {
  return Object.values(type.getFields());
}

export function rootField(name: string) {
  const root = ROOT_FIELDS.get(name);
  if (!root) throw new Error(`The schema has no root field ${name}.`);
  return root;
}

/** Undefined for a scalar or an enum. */
export function objectOf(field: Field): GraphQLObjectType | undefined {
  const type = getNamedType(field.type);
  if (isLeafType(type)) return undefined;
  if (isObjectType(type)) return type;
  throw new Error(`These tests cannot yet follow the abstract type ${type}.`);
}

/** Every path that is open to a driver, to its end. A hidden or unclassified object is asked for but not entered. */
function driverPaths(type: GraphQLObjectType, above: GraphQLObjectType[] = []): string {
  const fields = fieldsOf(type).map((field) => {
    if (field.args.some(isRequiredArgument)) return '';
    const inner = objectOf(field);
    if (!inner) return field.name;
    // It leads back to every task of a job, which the offer, route and bid already do.
    if (field.name === 'aboardJob') return 'aboardJob { __typename id }';
    const isOpen = FIELDS.get(`${type}.${field.name}`) === 'shown' && !above.includes(inner);
    return `${field.name} ${isOpen ? driverPaths(inner, [...above, type]) : '{ __typename }'}`;
  });
  return `{ __typename ${fields.join(' ')} }`;
}

/** These lead to lists within lists. Their types are followed from elsewhere. */
const FAR_LINKS = ['noShow', 'aboardJob', 'publishedRoute', 'changes'];

/** Every field of every type below this one. To stay within the limits, a type's links are followed once, where it is nearest. */
export function everyField(root: GraphQLObjectType): string {
  const reachedBy = new Map<GraphQLObjectType, Field | undefined>([[root, undefined]]);
  for (const type of reachedBy.keys()) {
    for (const field of fieldsOf(type).filter(({ args }) => !args.some(isRequiredArgument))) {
      const inner = objectOf(field);
      if (inner && !reachedBy.has(inner) && !FAR_LINKS.includes(field.name)) reachedBy.set(inner, field);
    }
  }
  function select(type: GraphQLObjectType, via?: Field): string {
    const fields = fieldsOf(type).map((field) => {
      if (field.args.some(isRequiredArgument)) return '';
      const inner = objectOf(field);
      if (!inner) return field.name;
      return reachedBy.get(type) === via ? `${field.name} ${select(inner, field)}` : '';
    });
    return `{ __typename ${fields.join(' ')} }`;
  }
  return select(root);
}

/** Calls one root field, with a variable for each of these arguments. */
export function operation(name: string, args: object = {}, select: Selector = driverPaths): string {
  const { field, kind } = rootField(name);
  const given = field.args.filter((arg) => arg.name in args);
  if (given.length < Object.keys(args).length) throw new Error(`${name} lacks one of ${Object.keys(args)}.`);
  const bracketed = (parts: string[]) => (parts.length > 0 ? `(${parts.join(', ')})` : '');
  const variables = bracketed(given.map((arg) => `$${arg.name}: ${arg.type}`));
  // Every path of a full page would be past the limit of complexity.
  const page = field.args.some((arg) => arg.name === 'first' && !given.includes(arg)) ? ['first: 20'] : [];
  const values = bracketed([...page, ...given.map((arg) => `${arg.name}: $${arg.name}`)]);
  const type = objectOf(field);
  return `${kind}${variables} { ${name}${values} ${type ? select(type) : ''} }`;
}
