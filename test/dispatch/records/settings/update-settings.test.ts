import { expect, it } from 'vitest';
import { DEFAULT_SETTINGS, readSettings } from '../../../../src/dispatch/records/settings/settings.ts';
import { startBackend } from '../../../support/backend.ts';
import { codeOf, pathsOf } from '../../../support/client.ts';
import { REQUEST_SOLVE } from '../../../support/operations.ts';
import { create, UPDATE_SETTINGS } from '../../../support/records.ts';
import { twoStreets, UNKNOWN_ID } from '../../../support/scenarios.ts';

const SETTINGS = '{ settings { timeZone currency margins pool { fixedPay payPerKm capacity } lateness { measure } } }';

it('changes only what is given, resets on null, and shows a driver just the zone and currency', async () => {
  const { admin, north } = await twoStreets();
  const changes = [
    { timeZone: 'Europe/Amsterdam', margins: [0.1], lateness: { measure: 'EXPECTED' } },
    { pool: { fixedPay: '7.25' } },
    { pool: { payPerKm: 0.8, capacity: 30 } },
  ];
  await Promise.all(changes.map((input) => admin.get(UPDATE_SETTINGS, { input })));
  await admin.get(UPDATE_SETTINGS, { input: { margins: null, pool: { capacity: null } } });
  const open = { timeZone: 'Europe/Amsterdam', currency: 'EUR' };
  expect(await admin.get(SETTINGS)).toEqual({
    ...open,
    margins: [0.2, 0.35, 0.5],
    pool: { fixedPay: '7.25', payPerKm: '0.80', capacity: null },
    lateness: { measure: 'EXPECTED' },
  });
  expect(await north.get(SETTINGS)).toEqual({ ...open, margins: null, pool: null, lateness: null });
  expect(codeOf(await north.send(UPDATE_SETTINGS, { input: {} }))).toBe('FORBIDDEN');
});

it('names each setting that a solve would refuse, and stores nothing', async () => {
  const { admin, db } = await startBackend({ isNew: true });
  const faults: [string, object][] = [
    ['timeZone', { timeZone: 'Mars/Olympus' }],
    ['currency', { currency: '€' }],
    ['payFloor.perKm', { payFloor: { perKm: -1 } }],
    ['payFloor.probability', { payFloor: { probability: 1 } }],
    ['profiles[0].speedKmh', { profiles: [{ name: 'bike', speedKmh: 0 }] }],
    [
      'profiles',
      {
        profiles: [
          { name: 'bike', speedKmh: 15 },
          { name: 'Bike ', speedKmh: 20 },
        ],
      },
    ],
    ['pool.profile', { pool: { profile: 'bike' } }],
    ['pool.loadDepotIds', { pool: { loadDepotIds: [UNKNOWN_ID] } }],
    ['offerMinutes', { offerMinutes: 0 }],
    ['margins', { margins: [] }],
    ['margins[1]', { margins: [0.2, 35] }],
    ['pool.supply', { pool: { supply: { size: 5 } } }],
    ['pool.supply.distribution', { pool: { supply: { distribution: [0.5, 0.4] } } }],
    ['pool.depotId', { pool: { depotId: UNKNOWN_ID } }],
    ['pool.backupVehicleTypeId', { pool: { backupVehicleTypeId: UNKNOWN_ID } }],
    ['lateness.gamma', { lateness: { gamma: 0 } }],
    ['lateness.minSpread', { lateness: { minSpread: 0.6 } }],
    ['rounds.timeLimitSeconds', { rounds: { timeLimitSeconds: 14_401 } }],
  ];
  for (const [path, input] of faults) {
    expect(pathsOf(await admin.send(UPDATE_SETTINGS, { input: { detourRate: 2, ...input } }))).toEqual([
      `input.${path}`,
    ]);
  }
  expect(await readSettings(db)).toEqual(DEFAULT_SETTINGS);
});

it('lets every model be requested with the most extreme settings that can be stored', async () => {
  const { admin } = await twoStreets();
  const most = '999999999.99';
  await admin.get(create('VehicleType'), { input: { name: 'Van', fixedCost: most, costPerKm: most } });
  const input = {
    payFloor: { base: most, perTask: most, perKm: most },
    detourRate: 1e6,
    distanceCost: 1e6,
    margins: [0, 1],
    pool: { capacity: 1e9, fixedPay: most, payPerKm: most, penalty: 1000, supply: { size: 100_000, probability: 1 } },
    lateness: { gamma: 1e-6, budgetFactor: 1000, samples: 10_000, minSpread: 1.732, maxSpread: 1.732 },
  };
  await admin.get(UPDATE_SETTINGS, { input });
  for (const model of ['BUNDLE_OFFERS', 'MIXED_FLEET', 'ON_TIME', 'CROWD_POOL', 'BID_SELECTION', 'MARGIN_MENUS']) {
    expect((await admin.get(REQUEST_SOLVE, { input: { model } })).status).toBe('QUEUED');
  }
});

it('proposes a floor above zero, and is set up once zone, currency and floor are all saved', async () => {
  const { admin } = await startBackend({ isNew: true });
  const query = '{ settings { isSetUp payFloor { base perTask perKm perHour probability } } }';
  const payFloor = { base: '2.00', perTask: '0.50', perKm: '0.60', perHour: '0.00', probability: 0.25 };
  await admin.get(UPDATE_SETTINGS, { input: { timeZone: 'UTC', currency: 'EUR' } });
  expect(await admin.get(query)).toEqual({ isSetUp: false, payFloor });
  await admin.get(UPDATE_SETTINGS, { input: { payFloor: { perHour: 14, probability: 0.6 } } });
  await admin.get(UPDATE_SETTINGS, { input: { payFloor: { base: 0 } } });
  expect(await admin.get(query)).toEqual({
    isSetUp: true,
    payFloor: { ...payFloor, base: '0.00', perHour: '14.00', probability: 0.6 },
  });
});

it('says what a new time zone does to windows and hours, and outdates the plans that rely on hours', async () => {
  const { admin, db } = await startBackend();
  const warnings = (zone) => admin.get('query($zone: String!) { timeZoneChange(timeZone: $zone) }', { zone });
  expect(await warnings('Asia/Tokyo')).toEqual([]);
  const location = { lat: 52, lng: 5 };
  await admin.get(create('Depot'), { input: { name: 'Store', location, hours: { opens: '10:00' } } });
  const window = { from: '2090-01-31T09:00:00Z' };
  const inputs = [
    { reference: 'A', location, window },
    { reference: 'B', location, window },
    { reference: 'C', location },
  ];
  await admin.get('mutation($inputs: [TaskInput!]!) { createTasks(inputs: $inputs) { id } }', { inputs });
  expect(await warnings('Asia/Tokyo')).toEqual([
    expect.stringMatching(/2 unfinished tasks .* "A", 09:00 on 2090-01-31 becomes 18:00 on 2090-01-31/),
    expect.stringMatching(/1 depot .* "Store", 10:00 on \S+ will be what is 01:00 on \S+ in UTC/),
  ]);
  expect(await warnings('Atlantic/Reykjavik')).toEqual([]);
  expect(await warnings('Europe/London')).toEqual([expect.stringMatching(/10:00 on \S+ will be what is 09:00/)]);
  await admin.get(UPDATE_SETTINGS, { input: { timeZone: 'Asia/Tokyo' } });
  expect((await db.depot.findFirstOrThrow()).version).toBe(2);
});
