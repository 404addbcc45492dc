import { expect, it } from 'vitest';
import { allowancesWith } from '../../src/dispatch/common/limits.ts';
import { parseQuery } from '../../src/functions/parse-query.ts';
import { validateQuery } from '../../src/functions/query-cache.ts';

const SMALL = { query: '{ __typename }' };

it("keeps a query, but holds a driver to their own limits after an admin's has passed", () => {
  const { admin, driver } = allowancesWith();
  const query = `{ ${Array.from({ length: 51 }, (_, i) => `a${i}: __typename`).join(' ')} }`;
  expect(parseQuery({ query }, admin)).toBe(parseQuery({ query }, admin));
  expect(() => parseQuery({ query }, driver)).toThrow('50 aliases');
});

it('keeps no large query, and no endless number of small ones', () => {
  const { driver, stranger } = allowancesWith();
  const large = { query: `{ __typename } # ${'x'.repeat(20_000)}` };
  expect(parseQuery(large, driver)).not.toBe(parseQuery(large, driver));

  const [ofDriver, ofStranger] = [parseQuery(SMALL, driver), parseQuery(SMALL, stranger)];
  for (let i = 0; i < 300; i++) parseQuery({ query: `{ __typename } # ${i} ${'x'.repeat(1000)}` }, stranger);
  expect(parseQuery(SMALL, stranger)).not.toBe(ofStranger);
  expect(parseQuery(SMALL, driver)).toBe(ofDriver);
});

it('refuses an invalid query every time', () => {
  const { driver } = allowancesWith();
  for (const _ of [1, 2]) expect(validateQuery(parseQuery({ query: '{ nothing }' }, driver))).toHaveLength(1);
});
