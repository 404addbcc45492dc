import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type DefinitionNode, Kind, NoUnusedFragmentsRule, parse, specifiedRules, validate } from 'graphql';
import { expect, it } from 'vitest';
import { schema } from '../../src/resolvers/schema.ts';

function definitionsOfPages(): DefinitionNode[] {
  const files = readdirSync('web/src', { recursive: true, encoding: 'utf8' }).filter((name) => /\.tsx?$/.test(name));
  const text = files.map((name) => readFileSync(join('web/src', name), 'utf8')).join('\n');
  const constant = (_: string, name: string) => text.split(`const ${name} = \``)[1].split('`')[0];
  return [...text.matchAll(/\bgraphql\(\s*(['`])(.*?)\1/gs)].flatMap(
    (match) => parse(match[2].replace(/\$\{(\w+)\}/g, constant)).definitions,
  );
}

// gql.tada types an unknown field as unknown, and does not check arguments.
it('accepts every operation of the console and the driver page', () => {
  const definitions = definitionsOfPages();
  const fragments = definitions.filter(({ kind }) => kind === Kind.FRAGMENT_DEFINITION);
  const operations = definitions.filter(({ kind }) => kind === Kind.OPERATION_DEFINITION);
  const rules = specifiedRules.filter((rule) => rule !== NoUnusedFragmentsRule);
  const errors = operations.flatMap((operation) =>
    validate(schema, { kind: Kind.DOCUMENT, definitions: [operation, ...fragments] }, rules),
  );
  expect(operations.length).toBeGreaterThan(0);
  expect([...new Set(errors.map(({ message }) => message))]).toEqual([]);
});
