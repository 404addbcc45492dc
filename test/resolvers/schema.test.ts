import { isEnumType, isIntrospectionType, printSchema, validateSchema } from 'graphql';
import { expect, it } from 'vitest';
import { schema } from '../../src/resolvers/schema.ts';

// After a change to the API, `npx vitest run test/resolvers/schema --update` rewrites the file.
it('is the one printed in schema.graphql', async () => {
  expect(validateSchema(schema)).toEqual([]);
  await expect(`${printSchema(schema)}\n`).toMatchFileSnapshot('../../schema.graphql');
});

it('describes every type, field and enum value', () => {
  const types = Object.values(schema.getTypeMap()).filter((type) => !isIntrospectionType(type));
  const parts = types.flatMap((type) => {
    if (isEnumType(type)) return type.getValues();
    return 'getFields' in type ? Object.values(type.getFields()) : [];
  });
  expect([...types, ...parts].filter(({ description }) => !description).map(({ name }) => name)).toEqual([]);
});
