import { expect, it } from 'vitest';
import { schema } from '../../src/resolvers/schema.ts';
import { codeOf, nodesOf } from '../support/client.ts';
import { ACCEPT, CANCEL_TRIP, COMPLETE, DECLINE, OFFER } from '../support/operations.ts';
import { twoOffers, twoStreets, UNKNOWN_ID } from '../support/scenarios.ts';

const id = `"${UNKNOWN_ID}"`;
const location = 'location: {lat: 52, lng: 5}';

const ADMIN_ONLY = [
  ...['depots', 'drivers', 'tasks', 'solves', 'offers', `solve(id: ${id})`].map((field) => `query { ${field}`),
  `mutation { createDepot(input: {name: "A", ${location}})`,
  'mutation { createDriver(input: {name: "Driver 3"})',
  'mutation { createTasks(inputs: [])',
  `mutation { updateTask(id: ${id}, input: {reference: "A", ${location}})`,
  'mutation { requestSolve(input: {model: BUNDLE_OFFERS})',
  ...['cancelTask', 'cancelSolve', 'withdrawOffer'].map((field) => `mutation { ${field}(id: ${id})`),
  `mutation { publishPlan(solveId: ${id})`,
  `subscription { solveUpdated(id: ${id})`,
];
const DRIVER_ONLY = [
  'query { me',
  'query { myOffers',
  `mutation { acceptOffer(id: ${id})`,
  `mutation { declineOffer(id: ${id})`,
];
const EITHER = [
  'query { trips',
  `query { offer(id: ${id})`,
  'mutation { announceTrip(input: {})',
  `mutation { cancelTrip(id: ${id})`,
  `mutation { completeTask(id: ${id})`,
  'subscription { offerUpdated',
];

it('guards every root field', async () => {
  const { admin, north, as } = await twoStreets();
  const all = [...ADMIN_ONLY, ...DRIVER_ONLY, ...EITHER];
  const roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()];
  expect(all.map((start) => /\{ (\w+)/.exec(start)?.[1]).sort()).toEqual(
    roots.flatMap((root) => Object.keys(root?.getFields() ?? {})).sort(),
  );

  for (const [client, starts, code] of [
    [as(), all, 'UNAUTHENTICATED'],
    [as('wrong'), all, 'UNAUTHENTICATED'],
    [north, ADMIN_ONLY, 'FORBIDDEN'],
    [admin, DRIVER_ONLY, 'FORBIDDEN'],
  ] as const) {
    for (const start of starts) expect(codeOf(await client.send(`${start} { __typename } }`)), start).toBe(code);
  }
});

it("hides the operator's costs and acceptance model from a driver on every path", async () => {
  const { admin, north, northOffer } = await twoOffers();
  const query = `query($id: ID!) { offer(id: $id) {
    solveId acceptProbability expectedSaving
    driver { ...model } trip { driver { ...model } } tasks { ...costs } stops { task { ...costs } }
  } }
  fragment model on Driver { acceptanceClass acceptance { pay } }
  fragment costs on Task { fallbackCost price features { value } }`;
  const leaves = (value: unknown): unknown[] =>
    value && typeof value === 'object' ? Object.values(value).flatMap(leaves) : [value];

  expect(leaves(await admin.get(query, northOffer))).not.toContain(null);
  expect(new Set(leaves(await north.get(query, northOffer)))).toEqual(new Set([null]));
  expect(await north.get('{ me { acceptance { pay } } }')).toEqual({ acceptance: null });
});

it("treats another driver's records as if they did not exist", async () => {
  const { north, south, northOffer, southOffer, taskId } = await twoOffers();
  await north.get(ACCEPT, northOffer);

  expect(nodesOf(await south.get('{ myOffers { edges { node { id } } } }'))).toEqual([{ id: southOffer.id }]);
  expect(await south.get(`{ trips(driverId: "${north.id}") { totalCount } }`)).toEqual({ totalCount: 0 });
  expect(await south.get(OFFER, northOffer)).toBeNull();
  const replies = [
    await south.send(ACCEPT, northOffer),
    await south.send(ACCEPT, { id: northOffer.id, taskIds: [taskId.N1] }),
    await south.send(DECLINE, northOffer),
    await south.send(COMPLETE, { id: taskId.N1 }),
    await south.send(CANCEL_TRIP, { id: north.tripId }),
  ];
  expect(replies.map(codeOf)).toEqual(Array(5).fill('NOT_FOUND'));
});
