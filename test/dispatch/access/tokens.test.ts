import { expect, it } from 'vitest';
import { ensureAdminToken } from '../../../src/dispatch/access/tokens.ts';
import { ADMIN_TOKEN, startBackend } from '../../support/backend.ts';
import { codeOf } from '../../support/client.ts';
import { addDriver } from '../../support/scenarios.ts';

it('stores no token as it is', async () => {
  const backend = await startBackend();
  const driver = await addDriver(backend, { name: 'Driver 1' });
  expect(await driver.get('{ me { name } }')).toEqual({ name: 'Driver 1' });
  const stored = JSON.stringify(await backend.db.token.findMany({ include: { driver: true } }));
  expect(stored).not.toContain(driver.token);
  expect(stored).not.toContain(ADMIN_TOKEN);
});

it('replaces the configured admin token, also when several processes do so at once', async () => {
  const { services, admin, as } = await startBackend();
  await Promise.all([ensureAdminToken(services, 'second'), ensureAdminToken(services, 'second')]);
  expect(codeOf(await admin.send('{ tasks { totalCount } }'))).toBe('UNAUTHENTICATED');
  expect(codeOf(await as('second').send('{ tasks { totalCount } }'))).toBe('ok');
});

it('refuses an admin token that could not be sent in a header', async () => {
  const { services } = await startBackend();
  await expect(ensureAdminToken(services, '')).rejects.toThrow('printable');
});

it('keeps a revoked admin token revoked at a restart, and takes its successor as the configured one', async () => {
  const { services, admin, as } = await startBackend();
  const { token } = await admin.get('mutation { rotateToken { token } }');
  expect(await ensureAdminToken(services, ADMIN_TOKEN)).toBe(false);
  expect(codeOf(await admin.send('{ tokens { totalCount } }'))).toBe('UNAUTHENTICATED');

  expect(await ensureAdminToken(services, token)).toBe(true);
  const { edges } = await as(token).get('{ tokens(active: true) { edges { node { configured current } } } }');
  expect(edges).toEqual([{ node: { configured: true, current: true } }]);
});
