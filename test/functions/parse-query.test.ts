import { type GraphQLObjectType, getIntrospectionQuery, getNamedType, isObjectType, isRequiredArgument } from 'graphql';
import { expect, it } from 'vitest';
import { allowancesWith } from '../../src/dispatch/common/limits.ts';
import { parseQuery } from '../../src/functions/parse-query.ts';
import { schema } from '../../src/resolvers/schema.ts';
import { startBackend } from '../support/backend.ts';
import { codeOf } from '../support/client.ts';

const { admin, driver } = allowancesWith();
const times = (count: number, part: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => part(i)).join(' ');
const pages = (first: string) => times(30, (i) => `page${i}: tasks(first: ${first}) { edges { node { id } } }`);

/** Every field of the type, and of the objects in it, down to this depth. */
function allFields(type: GraphQLObjectType, depth: number): string {
  const fields = Object.values(type.getFields()).filter(({ args }) => !args.some(isRequiredArgument));
  const selections = fields.map((field) => {
    const inner = getNamedType(field.type);
    if (!isObjectType(inner)) return field.name;
    return depth > 0 ? `${field.name} { ${allFields(inner, depth - 1)} }` : '';
  });
  return `__typename ${selections.join(' ')}`;
}

it.each([
  [1000, 'tasks', 'Task'],
  [500, 'offers', 'Offer'],
])('lets a page of %i %s pass with all their nested fields', (first, list, name) => {
  const fields = allFields(schema.getType(name) as GraphQLObjectType, 2);
  const query = `{ ${list}(first: ${first}) { totalCount edges { cursor node { ${fields} } } } }`;
  expect(() => parseQuery({ query }, driver)).not.toThrow();
});

it.each([
  ['fields deep', `{ ...F0 } ${times(25, (i) => `fragment F${i} on Query { a { ...F${i + 1} } }`)}`],
  ['written out', `{ ...F0 } ${times(40, (i) => `fragment F${i} on Query { ...F${i + 1} ...F${i + 1} }`)}`],
  ['written out', `{ a } ${times(40, (i) => `fragment F${i} on Query { ...F${i + 1} ...F${i + 1} }`)}`],
  ['times in one place', `{ ${times(5000, () => '__typename')} }`],
  ['aliases', `{ ${times(501, (i) => `a${i}: __typename`)} }`],
  ['complexity', `{ ${pages('1000')} }`],
  ['complexity', `query($size: Int = 1000) { ...Pages } fragment Pages on Query { ${pages('$size')} }`],
])('refuses a query with "%s"', (fault, query) => {
  const refusal = { code: 'LIMIT_EXCEEDED', message: expect.stringContaining(fault) };
  expect(() => parseQuery({ query }, admin)).toThrow(expect.objectContaining(refusal));
});

it('gives a driver less text than an admin', () => {
  const query = `{ a(list: [${times(10_000, String)}]) }`;
  expect(() => parseQuery({ query }, driver)).toThrow('10000 tokens');
  expect(() => parseQuery({ query }, admin)).not.toThrow();
});

it('counts page sizes in variables over both transports, and lets anyone introspect', async () => {
  const backend = await startBackend();
  const query = `query($size: Int) { ${pages('$size')} }`;
  for (const [size, code] of [
    [10, 'ok'],
    [1000, 'LIMIT_EXCEEDED'],
  ]) {
    expect(codeOf(await backend.admin.send(query, { size }))).toBe(code);
    expect(codeOf(await (await backend.admin.websocket(query, { size })).next())).toBe(code);
  }
  expect(codeOf(await backend.as().send(getIntrospectionQuery({ inputValueDeprecation: true })))).toBe('ok');
  expect(codeOf(await backend.as().send('{ ...Loop } fragment Loop on Query { ...Loop }'))).toBe('BAD_USER_INPUT');
});
