import { expect, it } from 'vitest';
import { ensureAdminToken } from '../../../src/dispatch/access/tokens.ts';
import { ADMIN_TOKEN, startBackend } from '../../support/backend.ts';
import { codeOf, nodesOf, pathsOf, TRANSPORTS } from '../../support/client.ts';
import { startSecondApi } from '../../support/integrations.ts';
import { OFFER_UPDATED } from '../../support/operations.ts';
import { addDriver, inMinutes, UNKNOWN_ID } from '../../support/scenarios.ts';

const ISSUED = '{ token details { id role label expiresAt driver { id } } }';
const CREATE = `mutation($input: TokenInput!) { createToken(input: $input) ${ISSUED} }`;
const ROTATE = `mutation($id: ID, $expiresAt: DateTime) { rotateToken(id: $id, expiresAt: $expiresAt) ${ISSUED} }`;
const REVOKE = 'mutation($id: ID!) { revokeToken(id: $id) { revokedAt } }';
const LIST =
  'query($active: Boolean, $driverId: ID) { tokens(active: $active, driverId: $driverId) { edges { node { id } } } }';

it('lets a driver rotate their own token once, with its terms unchanged', async () => {
  const backend = await startBackend();
  const { admin, as } = backend;
  const driver = await addDriver(backend, { name: 'Driver 1' });
  const input = { role: 'DRIVER', driverId: driver.id, label: 'Tablet', expiresAt: inMinutes(60) };
  const old = await admin.get(CREATE, { input });
  expect(codeOf(await as(old.token).send(ROTATE, { expiresAt: inMinutes(600) }))).toBe('FORBIDDEN');

  const fresh = await as(old.token).get(ROTATE);
  expect(fresh.details).toEqual({ ...old.details, id: expect.any(String) });
  expect(await as(fresh.token).get('{ me { id } }')).toEqual({ id: driver.id });
  expect(codeOf(await as(old.token).send(LIST))).toBe('UNAUTHENTICATED');
  expect(nodesOf(await driver.get(LIST, { active: false }))).toEqual([{ id: old.details.id }]);

  const race = await Promise.all([admin, driver].map((client) => client.send(ROTATE, { id: fresh.details.id })));
  expect(race.map(codeOf).sort()).toEqual(['CONFLICT', 'ok']);
  expect(nodesOf(await driver.get(LIST, { active: true }))).toHaveLength(2);
});

it("keeps a driver from others' tokens, and names bad input", async () => {
  const backend = await startBackend();
  const { admin } = backend;
  const [driver, other] = [
    await addDriver(backend, { name: 'Driver 1' }),
    await addDriver(backend, { name: 'Driver 2' }),
  ];
  const [othersToken, , adminsToken] = nodesOf(await admin.get(LIST));
  for (const token of [othersToken, adminsToken]) {
    expect([codeOf(await driver.send(ROTATE, token)), codeOf(await driver.send(REVOKE, token))]).toEqual([
      'NOT_FOUND',
      'NOT_FOUND',
    ]);
  }
  expect(nodesOf(await admin.get(LIST, { active: true }))).toHaveLength(3);
  expect(nodesOf(await driver.get(LIST, { driverId: other.id }))).toEqual([]);
  expect(codeOf(await driver.send(CREATE, { input: { role: 'ADMIN', label: 'Mine' } }))).toBe('FORBIDDEN');

  const create = (input: object) => admin.send(CREATE, { input: { role: 'DRIVER', label: 'Phone', ...input } });
  expect(pathsOf(await create({}))).toEqual(['input.driverId']);
  expect(pathsOf(await create({ driverId: driver.id, expiresAt: inMinutes(-1) }))).toEqual(['input.expiresAt']);
  expect(codeOf(await create({ driverId: UNKNOWN_ID }))).toBe('NOT_FOUND');
});

it.each(TRANSPORTS)("ends a token's subscriptions over %s in another process, and no others", async (transport) => {
  const backend = await startBackend();
  const { admin } = backend;
  const second = await startSecondApi(backend);
  const issue = (expiresAt?: string) => admin.get(CREATE, { input: { role: 'ADMIN', label: 'Script', expiresAt } });
  const [revoked, rotated, kept] = [await issue(), await issue(), await issue()];
  const cancelled = await addDriver(backend, { name: 'Driver 1' });
  const subscribe = (token: string) => second.as(token)[transport](OFFER_UPDATED);
  // Reads from the start, because graphql-ws's client misses an error that comes while nothing waits for it.
  async function codesUntilEnd(token: string) {
    const codes = [];
    for await (const reply of await subscribe(token)) codes.push(codeOf(reply));
    return codes;
  }
  const endings = [revoked.token, rotated.token, cancelled.token, ADMIN_TOKEN].map(codesUntilEnd);
  await subscribe(kept.token);
  await expect.poll(second.services.events.subscriberCount).toBe(5);

  await admin.get(REVOKE, revoked.details);
  await admin.get(ROTATE, { id: rotated.details.id });
  await admin.get('mutation($id: ID!) { cancelDriver(id: $id) { id } }', { id: cancelled.id });
  endings.push(codesUntilEnd((await issue(inMinutes(2 / 60))).token));
  await ensureAdminToken(backend.services, 'replacement');

  const start = Date.now();
  expect(await Promise.all(endings)).toEqual(Array(5).fill(['UNAUTHENTICATED']));
  expect(Date.now() - start, 'sooner than the periodic check would').toBeLessThan(20_000);
  expect(second.services.events.subscriberCount()).toBe(1);
  expect([...second.services.openSubscriptions.values()]).toEqual([1]);
  expect(backend.logs).toEqual([]);
});
