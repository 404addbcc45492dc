import { expect, it } from 'vitest';
import { storeSettings } from '../../../../src/dispatch/records/settings/settings.ts';
import { startBackend } from '../../../support/backend.ts';
import { codeOf, type Data, pathsOf } from '../../../support/client.ts';

const VARIABLES =
  '$contentBase64: String!, $dryRun: Boolean, $date: String, $ifChanged: IfChanged, $columns: [ColumnMappingInput!]';
const ARGS =
  'fileName: "a.xlsx", contentBase64: $contentBase64, dryRun: $dryRun, date: $date, ifChanged: $ifChanged, columns: $columns';
const TASKS = `mutation(${VARIABLES}, $fallbackCost: Money) { importTasks(${ARGS}, fallbackCost: $fallbackCost) {
  created newRows alreadyStored stored headers sample mapping { field column } warnings { row column }
  errors { row column value message argument } preview { row reference fallbackCost window { from } pickupLocation { lat } }
} }`;
const DRIVERS = `mutation(${VARIABLES}) { importDrivers(${ARGS}) {
  created alreadyStored tripsCreated tripsAlreadyStored drivers { token driver { name } } errors { row column message }
  preview { name destination { lat } window { from } }
} }`;

const ORDERS =
  'Order ID,Lat,Lng,Load,Window,Fallback cost,Notes\n007,52.1,5.1,2,9:00-11:00,4.90,Ring\n008,52.2,5.2,0.3,,,';
const upload = (text: string, args: object = {}) => ({
  contentBase64: Buffer.from(text).toString('base64'),
  date: '2031-07-01',
  ...args,
});

it("previews in a dry run, and then stores the rows in the operator's time zone", async () => {
  const { admin, db } = await startBackend();
  await storeSettings(db, { timeZone: 'America/New_York' });
  const args = { fallbackCost: '7.50', columns: [{ field: 'notes', column: null }] };
  const dry = await admin.get(TASKS, upload(ORDERS, { ...args, dryRun: true }));
  expect(dry).toMatchObject({ created: 0, newRows: 2, stored: false, errors: [] });
  expect(dry.mapping.map(({ field }: Data) => field)).toEqual([
    'reference',
    'lat',
    'lng',
    'load',
    'window',
    'fallbackCost',
  ]);
  expect(dry.sample[1]).toEqual(['008', '52.2', '5.2', '0.3', '', '', '']);
  expect(dry.preview).toMatchObject([
    { row: 2, reference: '007', fallbackCost: '4.90', window: { from: '2031-07-01T13:00:00.000Z' } },
    { row: 3, reference: '008', fallbackCost: '7.50', window: null },
  ]);
  expect(await db.task.count()).toBe(0);

  expect(await admin.get(TASKS, upload(ORDERS, args))).toMatchObject({ created: 2, stored: true });
  expect(await db.task.findMany({ orderBy: { id: 'asc' } })).toMatchObject([
    { reference: '007', status: 'OPEN', load: 2, windowUntil: new Date('2031-07-01T15:00Z'), notes: null },
    { reference: '008', load: 0.3 },
  ]);
});

it('reports all bad cells at once, stores nothing, and serves only an admin', async () => {
  const { admin, db, as } = await startBackend();
  const { errors, created } = await admin.get(TASKS, upload(`${ORDERS}\n009,120.3,5,heavy,soon,,\n010,52,5,1,,free,`));
  expect(errors.map(({ row, column, value }: Data) => [row, column, value])).toEqual([
    [4, 'Lat', '120.3'],
    [4, 'Load', 'heavy'],
    [4, 'Window', 'soon'],
    [5, 'Fallback cost', 'free'],
  ]);
  expect([created, await db.task.count()]).toEqual([0, 0]);
  expect((await admin.get(TASKS, upload('lat,lng\n52,5'))).errors).toMatchObject([{ argument: 'columns' }]);
  expect(pathsOf(await admin.send(TASKS, { contentBase64: ORDERS }))).toEqual(['contentBase64']);
  expect(codeOf(await admin.send(TASKS, upload(`${'a,'.repeat(300)}a`)))).toBe('LIMIT_EXCEEDED');
  for (const query of [TASKS, DRIVERS]) expect(codeOf(await as().send(query, upload(ORDERS)))).toBe('UNAUTHENTICATED');
});

it('stores a file once however many calls race, and never changes a stored task', async () => {
  const { admin, db } = await startBackend();
  const reports = await Promise.all([1, 2, 3].map(() => admin.get(TASKS, upload(ORDERS))));
  expect(reports.map(({ created, alreadyStored, errors }) => [created, alreadyStored, errors.length]).sort()).toEqual([
    [0, 2, 0],
    [0, 2, 0],
    [2, 0, 0],
  ]);

  const changed = `${ORDERS.replace('4.90', '5.10')}\n009,52,5`;
  expect(await admin.get(TASKS, upload(changed))).toMatchObject({
    created: 0,
    errors: [
      { row: 2, column: 'Fallback cost', message: expect.stringContaining('fallbackCost 4.9'), argument: 'ifChanged' },
    ],
  });
  expect(await admin.get(TASKS, upload(changed, { ifChanged: 'KEEP' }))).toMatchObject({
    created: 1,
    warnings: [{ row: 2 }],
  });
  expect(await db.task.count({ where: { fallbackCost: '4.90' } })).toBe(1);
});

it('imports 20,000 rows, and knows them again', async () => {
  const { admin } = await startBackend();
  const rows = Array.from({ length: 20_000 }, (_, i) => `T${i},52.${i},5.${i},${i % 9},8:${10 + (i % 50)}-12:00,4.95,`);
  const file = upload([ORDERS.split('\n')[0], ...rows].join('\n'));
  expect(await admin.get(TASKS, file)).toMatchObject({ created: 20_000, errors: [] });
  expect(await admin.get(TASKS, file)).toMatchObject({ created: 0, alreadyStored: 20_000, errors: [] });
}, 60_000);

it('imports drivers with working tokens, and adds only the trips that are new', async () => {
  const { admin, as, db } = await startBackend();
  const file =
    'Name;Capacity;End lat;End lng;Shift\nDriver 1;20;52,1;5,1;8h-9h\nDriver 1;;52,2;5,2;17h-18h\nDriver 2;;;;';
  const dry = await admin.get(DRIVERS, upload(file, { dryRun: true }));
  expect(dry).toMatchObject({ drivers: [], preview: [{ destination: { lat: 52.1 } }, {}, { window: null }] });

  const reports = await Promise.all([1, 2].map(() => admin.get(DRIVERS, upload(file))));
  const [first, second] = reports.sort((a, b) => b.created - a.created);
  expect(first).toMatchObject({ created: 2, tripsCreated: 2, errors: [] });
  expect(second).toMatchObject({ created: 0, alreadyStored: 2, tripsAlreadyStored: 2, drivers: [], errors: [] });
  const driver = as(first.drivers[0].token);
  expect(await driver.get('{ me { name capacity } }')).toEqual({ name: 'Driver 1', capacity: 20 });
  for (const query of [TASKS, DRIVERS]) expect(codeOf(await driver.send(query, upload(file)))).toBe('FORBIDDEN');

  expect(await admin.get(DRIVERS, upload(file, { date: '2031-07-02' }))).toMatchObject({ created: 0, tripsCreated: 2 });
  const faulty = await admin.get(
    DRIVERS,
    upload(`${file.replace('20', '30')}\nDriver 3;1;;;\nDriver 3;2;;;`, { date: '2020-01-01' }),
  );
  expect(faulty.errors.map(({ row, column }: Data) => `${row} ${column}`)).toEqual([
    '2 Capacity',
    '2 Shift',
    '3 Shift',
    '6 Capacity',
  ]);
  expect([await db.driver.count(), await db.trip.count()]).toEqual([2, 4]);
});

it('gives CONFLICT where another call takes a reference during the import', async () => {
  const { admin, db } = await startBackend();
  const waiting = () =>
    db.$queryRaw`SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`;
  const { reply } = await db.$transaction(async (tx) => {
    await tx.task.create({ data: { reference: '008', lat: 52, lng: 5, load: 0, serviceMinutes: 0, features: {} } });
    const reply = admin.send(TASKS, upload(ORDERS));
    await expect.poll(waiting, { timeout: 20_000 }).toHaveLength(1);
    return { reply };
  });
  expect([codeOf(await reply), await db.task.count()]).toEqual(['CONFLICT', 1]);
});

it('stores the rules of real routes, knows them again, and only warns of those that an earlier import lacked', async () => {
  const { admin, db } = await startBackend();
  await storeSettings(db, { profiles: [{ name: 'bike', speedKmh: 16, circuity: 1.3 }] });
  const orders = (litres) =>
    upload(
      `Id,Lat,Lng,Litres,Load: pallets,Skills,Window,Window 2,Ready at,Refusal cost\nA,52,5,${litres},1,"b, a",9-11,14-16,8:00,7.50`,
    );
  const drivers = upload('Name,Litres,Chilled,Profile,Break,Max km\nA,90,yes,bike,12:00-13:00 30 min,40');
  for (const created of [1, 0]) {
    expect(await admin.get(TASKS, orders(30))).toMatchObject({ created, errors: [], warnings: [] });
    expect(await admin.get(DRIVERS, drivers)).toMatchObject({ created, errors: [] });
  }
  expect(await db.task.findFirst()).toMatchObject({
    loads: { litres: 30, pallets: 1 },
    skills: ['b', 'a'],
    windows: [{ from: '2031-07-01T09:00:00.000Z' }, { until: '2031-07-01T16:00:00.000Z' }],
    readyAt: new Date('2031-07-01T08:00Z'),
  });
  const breaks = [{ window: { opens: '12:00', closes: '13:00' }, minutes: 30 }];
  expect(await db.driver.findFirst()).toMatchObject({
    capacities: { litres: 90 },
    skills: ['chilled'],
    profile: 'bike',
    breaks,
    maxKm: 40,
  });
  expect((await admin.get(TASKS, orders(31))).errors).toMatchObject([
    { row: 2, column: 'Litres', argument: 'ifChanged' },
  ]);

  await admin.get(TASKS, upload('Id,Lat,Lng\nB,52,5'));
  const again = await admin.get(TASKS, upload('Id,Lat,Lng,Chilled\nB,52,5,yes'));
  expect(again).toMatchObject({ alreadyStored: 1, errors: [], warnings: [{ row: 2, column: 'Chilled' }] });
});
