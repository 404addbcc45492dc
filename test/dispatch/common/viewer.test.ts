import { expect, it } from 'vitest';
import { codeOf, nodesOf } from '../../support/client.ts';
import { ACCEPT, CANCEL_TRIP, COMPLETE, DECLINE, OFFER } from '../../support/operations.ts';
import { twoOffers } from '../../support/scenarios.ts';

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
