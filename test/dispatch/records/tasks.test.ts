import { expect, it } from 'vitest';
import { startBackend } from '../../support/backend.ts';
import { codeOf, type Data, nodesOf, pathsOf } from '../../support/client.ts';
import { CREATE_TASKS, UPDATE_TASK } from '../../support/operations.ts';
import { DEPOT, taskInput, twoOffers, twoStreets, UNKNOWN_ID } from '../../support/scenarios.ts';

const PAGE = `query($first: Int, $after: String) {
  tasks(first: $first, after: $after) { totalCount pageInfo { hasNextPage endCursor } edges { node { reference } } }
}`;
const CANCEL = 'mutation($id: ID!) { cancelTask(id: $id) { status } }';

const numbered = (count: number) => Array.from({ length: count }, (_, i) => taskInput(`T${i}`));
const references = (tasks: Data[]) => tasks.map(({ reference }) => reference);

it('gives back every field of a task', async () => {
  const { admin, depotId } = await twoStreets();
  const given = {
    reference: '007 ünï 📦',
    location: DEPOT,
    load: 1.5,
    serviceMinutes: 3,
    depotIds: [depotId],
    features: [{ name: 'stairs', value: 2 }],
    pickup: { location: DEPOT, serviceMinutes: 2, window: { from: '2031-01-01T07:00:00.000Z', until: null } },
    pay: '3.10',
    address: 'Street 1',
    recipient: 'Recipient 1',
    phone: '+31 20 555',
    notes: 'Ring twice.\nMind the step.',
  };
  const window = { until: '2031-01-01T10:00:00+01:00' };
  await admin.get(CREATE_TASKS, { inputs: [{ ...given, window, fallbackCost: 4.9, price: '999999999.99' }] });
  const found = await admin.get(
    `query($reference: String) { tasks(reference: $reference) { edges { node {
      reference status location { lat lng } load serviceMinutes depotIds features { name value }
      window { from until } fallbackCost price pay address recipient phone notes
      pickup { location { lat lng } serviceMinutes window { from until } }
    } } } }`,
    given,
  );
  expect(nodesOf(found)).toEqual([
    {
      ...given,
      status: 'OPEN',
      window: { from: null, until: '2031-01-01T09:00:00.000Z' },
      fallbackCost: '4.90',
      price: '999999999.99',
    },
  ]);
});

it('names every bad field of a call at once, and stores nothing', async () => {
  const { admin, db } = await startBackend();
  const faults: [string, object][] = [
    ['location.lat', { location: { lat: 120.3, lng: 30 } }],
    ['location.lng', { location: { lat: 30, lng: -181 } }],
    ['location', { location: { lat: 0, lng: 0 } }],
    ['load', { load: -1 }],
    ['serviceMinutes', { serviceMinutes: 1e300 }],
    ['window', { window: { from: '2031-01-02T00:00:00Z', until: '2031-01-01T00:00:00Z' } }],
    ['window.from', { window: { from: '2031-01-01T09:00:00' } }],
    ['window.from', { window: { from: '2031-02-30T09:00:00Z' } }],
    ['window.until', { window: { until: 1_900_000_000 } }],
    ['window.until', { window: { until: '9999-12-31T00:00:00Z' } }],
    ['fallbackCost', { fallbackCost: '4.955' }],
    ['fallbackCost', { fallbackCost: -1 }],
    ['fallbackCost', { fallbackCost: 1e21 }],
    ['price', { price: '1000000000' }],
    ['price', { price: '4,95' }],
    ['price', { price: { amount: 1 } }],
    ['reference', { reference: 'a\0b' }],
    ['reference', { reference: '\ud800' }],
    ['reference', { reference: '  ' }],
    ['reference', { reference: 'x'.repeat(201) }],
    ['depotIds', { depotIds: [] }],
    ['depotIds[0]', { depotIds: ['store'] }],
    ['features[0].name', { features: [{ name: '__proto__', value: 1 }] }],
  ];
  const inputs = [...faults.map(([, fields], i) => taskInput(`T${i}`, fields)), taskInput('good')];
  const reply = await admin.send(CREATE_TASKS, { inputs });
  expect(codeOf(reply)).toBe('BAD_USER_INPUT');
  expect(pathsOf(reply)).toEqual(faults.map(([field], i) => `inputs[${i}].${field}`));
  expect(reply.errors?.[0].message).toContain('120.3 is not a latitude. Are lat and lng swapped?');
  expect(await db.task.count()).toBe(0);
});

it('refuses a number that is not finite', async () => {
  const { admin } = await startBackend();
  const reply = await admin.send(
    'mutation { createTasks(inputs: [{reference: "A", location: {lat: 1, lng: 1}, load: 1e999, price: 1e999}]) { id } }',
  );
  expect(pathsOf(reply)).toEqual(['inputs[0].load', 'inputs[0].price']);
});

it('refuses an unknown depot and a reference that is repeated or taken', async () => {
  const { admin, db } = await twoStreets();
  const repeated = await admin.send(CREATE_TASKS, {
    inputs: [taskInput('A'), taskInput('B', { depotIds: [UNKNOWN_ID] }), taskInput('A')],
  });
  expect([codeOf(repeated), pathsOf(repeated)]).toEqual([
    'BAD_USER_INPUT',
    ['inputs[2].reference', 'inputs[1].depotIds'],
  ]);
  const taken = await admin.send(CREATE_TASKS, { inputs: [taskInput('A'), taskInput('N1')] });
  expect([codeOf(taken), pathsOf(taken)]).toEqual(['CONFLICT', ['inputs[1].reference']]);
  expect(await db.task.count()).toBe(4);
});

it('lets one of two racing calls have the same references', async () => {
  const { admin, db } = await startBackend();
  const inputs = numbered(300);
  const replies = await Promise.all(
    [inputs, inputs.toReversed()].map((inputs) => admin.send(CREATE_TASKS, { inputs })),
  );
  expect(replies.map(codeOf).sort()).toEqual(['CONFLICT', 'ok']);
  expect(await db.task.count()).toBe(300);
});

it('stores 10,000 tasks in one call and pages through them in order', async () => {
  const { admin } = await startBackend();
  const inputs = numbered(10_000);
  expect(references(await admin.get(CREATE_TASKS, { inputs }))).toEqual(references(inputs));

  const pages = [await admin.get(PAGE, { first: 1000 })];
  while (pages.at(-1).pageInfo.hasNextPage) {
    pages.push(await admin.get(PAGE, { first: 1000, after: pages.at(-1).pageInfo.endCursor }));
  }
  expect(pages.map(({ totalCount }) => totalCount)).toEqual(Array(10).fill(10_000));
  expect(references(pages.flatMap(nodesOf))).toEqual(references(inputs));
});

it('refuses too many tasks, a page that is too large and a cursor that is none', async () => {
  const { admin } = await startBackend();
  const replies = [
    await admin.send(CREATE_TASKS, { inputs: numbered(20_001) }),
    await admin.send(PAGE, { first: 2 ** 31 - 1 }),
    await admin.send(PAGE, { first: -1 }),
    await admin.send(PAGE, { after: 'nonsense\0' }),
  ];
  expect(replies.map((reply) => [codeOf(reply), pathsOf(reply)])).toEqual([
    ['LIMIT_EXCEEDED', ['inputs']],
    ['LIMIT_EXCEEDED', ['first']],
    ['BAD_USER_INPUT', ['first']],
    ['BAD_USER_INPUT', ['after']],
  ]);
});

it('replaces and cancels an open task', async () => {
  const { admin, db, taskId } = await twoStreets();
  await admin.get(UPDATE_TASK, { id: taskId.N1, input: taskInput('renamed', { load: 2 }) });
  expect(await db.task.findUnique({ where: { id: taskId.N1 } })).toMatchObject({
    reference: 'renamed',
    load: 2,
    price: null,
  });
  expect(pathsOf(await admin.send(UPDATE_TASK, { id: taskId.N1, input: taskInput('N2') }))).toEqual([
    'input.reference',
  ]);
  expect(await admin.get(CANCEL, { id: taskId.N1 })).toEqual({ status: 'CANCELLED' });
  expect(codeOf(await admin.send(CANCEL, { id: UNKNOWN_ID }))).toBe('NOT_FOUND');
});

it('leaves an offered task as it was offered', async () => {
  const { admin, taskId } = await twoOffers();
  expect(codeOf(await admin.send(UPDATE_TASK, { id: taskId.N1, input: taskInput('N1') }))).toBe('CONFLICT');
});

it('refuses a point that would hold up every solve', async () => {
  const { admin } = await twoStreets();
  const inputs = [
    taskInput('swapped', { location: { lat: DEPOT.lng, lng: DEPOT.lat } }),
    taskInput('far but possible', { location: { lat: 45, lng: 5 } }),
    taskInput('sign', { pickup: { location: { lat: -DEPOT.lat, lng: DEPOT.lng } } }),
  ];
  const reply = await admin.send(CREATE_TASKS, { inputs });
  expect(pathsOf(reply)).toEqual(['inputs[0].location', 'inputs[2].pickup.location']);
  expect(reply.errors?.[0].message).toMatch(/swapped.*\n.*signs/);
});

it('finds tasks by text and by time', async () => {
  const { admin } = await startBackend();
  const inputs = [
    taskInput('A', { recipient: 'Café Noord', window: { until: '2031-01-01T10:00:00Z' } }),
    taskInput('B', { notes: '100% fragile', window: { from: '2031-01-01T12:00:00Z' } }),
    taskInput('C', { address: '100 Main Street' }),
  ];
  await admin.get(CREATE_TASKS, { inputs });
  const found = async (filter: string) =>
    references(nodesOf(await admin.get(`{ tasks(${filter}) { edges { node { reference } } } }`)));
  expect(await found('search: "NOORD"')).toEqual(['A']);
  expect(await found('search: "100%"')).toEqual(['B']);
  expect(await found('from: "2031-01-01T11:00:00Z"')).toEqual(['B', 'C']);
  expect(await found('until: "2031-01-01T11:00:00Z", search: "100"')).toEqual(['C']);
  expect(await found('createdUntil: "2001-01-01T00:00:00Z"')).toEqual([]);
});

it('outsources an open task once, at the cost given', async () => {
  const { admin, db, taskId } = await twoStreets();
  const OUTSOURCE = 'mutation($id: ID!) { outsourceTask(id: $id, cost: "6.40") { status fallbackCost outsourcedAt } }';
  const task = await admin.get(OUTSOURCE, { id: taskId.N1 });
  expect(task).toEqual({ status: 'OUTSOURCED', fallbackCost: '6.40', outsourcedAt: expect.any(String) });
  expect(await admin.get(OUTSOURCE, { id: taskId.N1 })).toEqual(task);
  expect(await db.event.count({ where: { subjectId: taskId.N1, status: 'OUTSOURCED' } })).toBe(1);
});
