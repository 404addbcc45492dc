import { readFileSync } from 'node:fs';
import { buildSchema, parse, validate } from 'graphql';
import { expect, it } from 'vitest';
import { type Backend, startBackend } from '../support/backend.ts';
import { type Data, nodesOf } from '../support/client.ts';
import { blocksIn, PAGES } from './pages.ts';

it('has only operations that fit the schema', () => {
  const schema = buildSchema(readFileSync('schema.graphql', 'utf8'));
  for (const { code, place } of blocksIn('graphql')) expect(validate(schema, parse(code)), place).toEqual([]);
});

/** What a reader would copy from the replies so far into the next operation. */
const variablesFrom = (seen: Data) => ({
  driverId: seen.createDriver?.driver.id,
  solveId: seen.requestSolve?.id,
  offerId: seen.myOffers && nodesOf(seen.myOffers)[0].id,
  taskIds: seen.acceptOffer?.tasks.map(({ id }: Data) => id),
  taskId: seen.acceptOffer?.tasks[0].id,
  startOfToday: new Date(new Date().setUTCHours(0, 0, 0, 0)).toISOString(),
  file: readFileSync('examples/orders.csv', 'base64'),
});

/** Sends the pages' operations in order, and returns the last value of each root field. */
async function follow(backend: Backend, names: string[]) {
  const seen: Data = {};
  const pages = names.flatMap((name) => PAGES.filter(({ path }) => path === `docs/${name}.md`));
  expect(pages).toHaveLength(names.length);
  for (const { code, place, runs } of blocksIn('graphql', pages)) {
    if (!runs) continue;
    const client = code.startsWith('# As the driver') ? backend.as(seen.createDriver.token) : backend.admin;
    const subscribes = /^subscription/m.test(code);
    const replies = subscribes ? await client.sse(code, variablesFrom(seen)) : [client.send(code, variablesFrom(seen))];
    if (subscribes) await backend.work();
    for await (const { data, errors } of replies) {
      expect(errors, place).toBeUndefined();
      Object.assign(seen, data);
    }
  }
  return seen;
}

it("plays the console's day and the driver's, and goes on to what needs a day behind it", async () => {
  const pages = ['api/console', 'api/driver-app', 'api/planning', 'api/reports', 'api/learning', 'bids'];
  const seen = await follow(await startBackend(), pages);
  expect(seen).toMatchObject({
    solveUpdated: { status: 'SUCCEEDED' },
    solve: { planStatus: 'OPTIMAL', unserved: [] },
    publishPlan: [{ driver: { name: 'Driver 1' } }],
    offers: { edges: [{ node: { status: 'PENDING' } }] },
    acceptOffer: { status: 'ACCEPTED' },
    pickUpTasks: [{ status: 'PICKED_UP' }, { status: 'PICKED_UP' }],
    completeTask: { status: 'DELIVERED' },
  });
  const { earned, pending } = seen.myEarnings;
  expect(Math.min(earned, pending)).toBeGreaterThan(0);
  expect(Number(earned) + Number(pending)).toBeCloseTo(seen.publishPlan[0].pay, 2);
});

it('sets up an operator, and previews an import', async () => {
  expect(await follow(await startBackend(), ['api/records', 'api/access', 'importing'])).toMatchObject({
    updateSettings: { timeZone: 'Europe/Amsterdam' },
    createToken: { token: expect.any(String) },
    importTasks: { created: 0, errors: [], preview: expect.arrayContaining([expect.objectContaining({ row: 2 })]) },
  });
});
