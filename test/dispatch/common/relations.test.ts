import pg from 'pg';
import { expect, it, onTestFinished, vi } from 'vitest';
import { twoOffers } from '../../support/scenarios.ts';

it('reads a longer list with no more queries, and a problem only when asked', async () => {
  const { admin } = await twoOffers();
  const spy = vi.spyOn(pg.Client.prototype, 'query');
  onTestFinished(() => spy.mockRestore());
  async function queriesFor(operation: string) {
    spy.mockClear();
    await admin.get(operation);
    return spy.mock.calls.map(([query]) => JSON.stringify(query)).filter((query) => query.includes('SELECT'));
  }

  const offers = (first: number) =>
    queriesFor(
      `{ offers(first: ${first}) { edges { node { driver { id } trip { id } depot { id } tasks { id } } } } }`,
    );
  expect(await offers(2)).toHaveLength((await offers(1)).length);

  expect((await queriesFor('{ solves { edges { node { plan } } } }')).join()).not.toContain('SolveProblem');
  expect((await queriesFor('{ solves { edges { node { problem } } } }')).join()).toContain('SolveProblem');
});
