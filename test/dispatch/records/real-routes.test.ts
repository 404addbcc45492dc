import { expect, it } from 'vitest';
import { startBackend } from '../../support/backend.ts';
import { codeOf, pathsOf } from '../../support/client.ts';
import { cancel, create, UPDATE_SETTINGS, update } from '../../support/records.ts';
import { northOfDepot, twoStreets, UNKNOWN_ID } from '../../support/scenarios.ts';

const TASK = `id loads { name value } skills readyAt refusalCost window { from until } windows { from until }
  pickup { window { from until } windows { from until } }`;
const CREATE_TASKS = `mutation($inputs: [TaskInput!]!) { createTasks(inputs: $inputs) { ${TASK} } }`;
const RULES = `capacities { name value } skills profile maxLoads loadDepotIds breaks { window { opens closes } minutes }
  maxKm maxSpanMinutes`;
const BIKE = { profiles: [{ name: 'Cargo  Bike', speedKmh: 16 }] };
const LUNCH = { window: { opens: '11:30', closes: '13:00' }, minutes: 30 };

const at = (hour) => `2090-01-31T${hour}:00:00.000Z`;
const between = (from, until) => ({ from: at(from), until: at(until) });
const plain = { reference: 'A', location: northOfDepot(0.01) };
const windows = [between(10, 11), between(14, 15)];

it("stores a task's fields, keeps them through an update that does not know them, and clears them on null", async () => {
  const { admin } = await startBackend();
  const fields = { windows, readyAt: at(10), refusalCost: '7.50' };
  const inputs = [
    { ...plain, ...fields, loads: [{ name: ' Litres', value: 30 }], skills: ['Tail  Lift', 'tail lift'] },
  ];
  const [task] = await admin.get(CREATE_TASKS, { inputs });
  const names = { loads: [{ name: 'litres', value: 30 }], skills: ['tail lift'] };
  expect(task).toEqual({ id: task.id, ...fields, ...names, window: between(10, 15), pickup: null });

  const updated = (changes) => admin.get(update('Task', TASK), { id: task.id, input: { ...plain, ...changes } });
  expect(await updated({})).toEqual(task);
  expect(await updated({ window: { from: '2090-01-31T11:00:00+01:00', until: at(15) } })).toEqual(task);
  expect(await updated({ window: task.window, windows })).toEqual(task);
  expect(await updated({ window: between(12, 13) })).toEqual({
    ...task,
    window: between(12, 13),
    windows: [between(12, 13)],
  });

  const pickup = { location: northOfDepot(0.02) };
  await updated({ pickup: { ...pickup, windows } });
  const cleared = { loads: [], skills: [], readyAt: null, refusalCost: null, window: null, windows: [] };
  expect(await updated({ pickup, loads: null, skills: [], refusalCost: null })).toEqual({
    id: task.id,
    ...cleared,
    pickup: { window: between(10, 15), windows },
  });
});

it('names each bad field of a task', async () => {
  const { admin } = await startBackend();
  const pickup = { location: northOfDepot(0.02) };
  const litres = (name) => ({ name, value: 1 });
  const faults = [
    ['windows[1]', { windows: [between(14, 15), between(10, 11)] }],
    ['windows[1]', { windows: [between(10, 11), between(11, 12)] }],
    ['windows[0].from', { windows: [{ from: 'soon' }] }],
    ['windows', { windows, window: between(10, 11) }],
    ['windows', { windows: Array(101).fill(between(10, 11)) }],
    ['pickup.windows[1]', { pickup: { ...pickup, windows: [{ from: at(10) }, between(14, 15)] } }],
    ['pickup.window', { windows, pickup: { ...pickup, windows: [between(16, 17), between(18, 19)] } }],
    ['readyAt', { readyAt: at(10), pickup }],
    ['readyAt', { readyAt: at(16), windows }],
    ['loads', { loads: [litres('litres'), litres('LITRES')] }],
    ['loads[0].name', { loads: [litres('__proto__')] }],
    ['skills[0]', { skills: [' '] }],
  ];
  for (const [path, fields] of faults) {
    const reply = await admin.send(CREATE_TASKS, { inputs: [{ ...plain, ...fields }] });
    expect(pathsOf(reply)).toEqual([`inputs[0].${path}`]);
  }
  const inputs = Array.from({ length: 17 }, (_, i) => ({ ...plain, reference: `T${i}`, loads: [litres(`d${i}`)] }));
  expect(codeOf(await admin.send(CREATE_TASKS, { inputs }))).toBe('LIMIT_EXCEEDED');
  expect(await admin.get(CREATE_TASKS, { inputs: inputs.slice(1) })).toHaveLength(16);
});

it('gives drivers, vehicle types and the pool the same rules', async () => {
  const { admin, db } = await twoStreets();
  await admin.get(UPDATE_SETTINGS, { input: BIKE });
  const depot = await db.depot.findFirstOrThrow();
  const driver = await db.driver.findFirstOrThrow();
  const van = await admin.get(create('VehicleType'), { input: { name: 'Van' } });
  const setPool = `mutation($pool: PoolSettingsInput!) { updateSettings(input: { pool: $pool }) { pool { ${RULES} } } }`;
  const rules = {
    capacities: [{ name: 'litres', value: 200 }],
    skills: ['chilled'],
    profile: 'cargo bike',
    maxLoads: 2,
    loadDepotIds: [depot.id],
    breaks: [LUNCH],
    maxKm: 80,
    maxSpanMinutes: 480,
  };
  const requests = [
    ['input', (given) => [update('Driver', RULES), { id: driver.id, input: { name: 'North', ...given } }]],
    ['input', (given) => [update('VehicleType', RULES), { id: van.id, input: { name: 'Van', ...given } }]],
    ['input.pool', (pool) => [setPool, { pool }]],
  ];
  for (const [path, request] of requests) {
    const saved = async (given) => {
      const record = await admin.get(...request(given));
      return record.pool ?? record;
    };
    const faultsOf = async (given) => pathsOf(await admin.send(...request(given)));
    expect(await saved({ ...rules, skills: ['Chilled'], profile: 'CARGO BIKE' })).toEqual(rules);
    expect(await saved({ capacity: 5 })).toEqual(rules);
    expect(codeOf(await admin.send(UPDATE_SETTINGS, { input: { profiles: [] } }))).toBe('CONFLICT');
    expect(await faultsOf({ profile: 'horse' })).toEqual([`${path}.profile`]);
    expect(await faultsOf({ loadDepotIds: [UNKNOWN_ID] })).toEqual([`${path}.loadDepotIds`]);
    expect(await faultsOf({ breaks: [{ window: { opens: '12:00' }, minutes: 5 }] })).toEqual([
      `${path}.breaks[0].window`,
    ]);
    expect(await faultsOf({ breaks: Array(9).fill(LUNCH) })).toEqual([`${path}.breaks`]);
    expect(await saved({ profile: null, capacities: null })).toEqual({ ...rules, profile: null, capacities: [] });
  }
  await admin.get(UPDATE_SETTINGS, { input: { profiles: [] } });
});

it("keeps a vehicle type's ends and a depot's loading time, and outdates plans when a profile or a depot changes", async () => {
  const { admin, db } = await startBackend();
  await admin.get(UPDATE_SETTINGS, { input: BIKE });
  const store = { name: 'Store', location: northOfDepot(0) };
  const depotId = (await admin.get(create('Depot'), { input: { ...store, serviceMinutes: 10 } })).id;
  expect(await admin.get(update('Depot', 'serviceMinutes'), { id: depotId, input: store })).toEqual({
    serviceMinutes: 10,
  });
  const hub = (await admin.get(create('Depot'), { input: store })).id;

  const base = { name: 'Bike', depotId };
  const own = { costPerHour: '18.00', origin: northOfDepot(0.5), returns: false, loadDepotIds: [hub] };
  const { id } = await admin.get(create('VehicleType'), { input: { ...base, ...own, profile: 'cargo bike' } });
  const change = update('VehicleType', 'costPerHour origin { lat lng } returns loadDepotIds');
  expect(await admin.get(change, { id, input: base })).toEqual(own);
  expect(pathsOf(await admin.send(change, { id, input: { ...base, destination: own.origin } }))).toEqual([
    'input.destination',
  ]);
  expect(codeOf(await admin.send(cancel('Depot'), { id: hub }))).toBe('CONFLICT');

  await admin.get(change, { id, input: { ...base, loadDepotIds: [depotId, hub] } });
  await admin.get(cancel('Depot'), { id: hub });
  await admin.get(UPDATE_SETTINGS, { input: { profiles: [{ name: 'cargo bike', speedKmh: 12 }] } });
  // Made, updated twice, and outdated by the depot and by the profile.
  expect(await db.vehicleType.findUnique({ where: { id } })).toMatchObject({ loadDepotIds: [depotId], version: 5 });
});
