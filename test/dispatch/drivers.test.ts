import { expect, it } from 'vitest';
import { startBackend } from '../support/backend.ts';
import { pathsOf } from '../support/client.ts';

const CREATE = `mutation($input: DriverInput!) { createDriver(input: $input) { driver {
  acceptanceClass acceptance { intercept detour size pay load features { name value } }
} } }`;

it('gives a driver class 2 coefficients unless told otherwise', async () => {
  const { admin } = await startBackend();
  const create = async (input: object) => (await admin.get(CREATE, { input: { name: 'Driver 1', ...input } })).driver;
  const own = { intercept: -1, detour: 0, size: -2, pay: 3, load: -0.1, features: [{ name: 'stairs', value: -1 }] };

  expect(await create({})).toEqual({
    acceptanceClass: 2,
    acceptance: { intercept: -4.5, detour: -2.5, size: -3.5, pay: 2, load: 0, features: [] },
  });
  expect(await create({ acceptanceClass: 3 })).toMatchObject({ acceptance: { intercept: -4, pay: 1.5 } });
  expect(await create({ acceptance: own })).toEqual({ acceptanceClass: null, acceptance: own });
});

it('names each bad field of a driver', async () => {
  const { admin } = await startBackend();
  const acceptance = { intercept: 0, detour: 1, size: 0, pay: 0 };
  const reply = await admin.send(CREATE, { input: { name: '', capacity: -1, maxTasks: 0, acceptance } });
  expect(pathsOf(reply)).toEqual(
    ['name', 'capacity', 'maxTasks', 'acceptance.detour', 'acceptance.pay'].map((field) => `input.${field}`),
  );
  const noSuchClass = await admin.send(CREATE, { input: { name: 'Driver 1', acceptanceClass: 4 } });
  expect(pathsOf(noSuchClass)).toEqual(['input.acceptanceClass']);
});
