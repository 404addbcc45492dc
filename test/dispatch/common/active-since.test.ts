import { expect, it } from 'vitest';
import { type Client, nodesOf } from '../../support/client.ts';
import { ACCEPT, COMPLETE, DECLINE } from '../../support/operations.ts';
import { HAND_OVER } from '../../support/published-days.ts';
import { relayDay } from '../../support/relay-day.ts';
import { inMinutes, twoOffers } from '../../support/scenarios.ts';

const LAST_WEEK = inMinutes(-7 * 24 * 60);

async function active(client: Pick<Client, 'get'>, list: string, minutes: number, field = 'status') {
  const query = `query($since: DateTime) { ${list}(activeSince: $since) { edges { node { ${field} } } } }`;
  const nodes = nodesOf(await client.get(query, { since: inMinutes(minutes) }));
  return nodes.map((node) => node[field]).sort();
}

it('keeps old offers and tasks while they are unfinished, and then until the moment that they ended', async () => {
  const { admin, db, north, south, northOffer, southOffer, taskId } = await twoOffers();
  await db.offer.updateMany({ data: { createdAt: LAST_WEEK } });
  await db.task.updateMany({ data: { createdAt: LAST_WEEK } });
  expect(await active(admin, 'offers', 1)).toEqual(['PENDING', 'PENDING']);

  await south.get(DECLINE, southOffer);
  await north.get(ACCEPT, northOffer);
  await db.offer.update({ where: { id: northOffer.id }, data: { answeredAt: LAST_WEEK } });
  await north.get(COMPLETE, { id: taskId.N1 });
  expect(await active(admin, 'offers', 1)).toEqual(['ACCEPTED']);
  expect(await active(admin, 'tasks', 1, 'reference')).toEqual(['N2', 'S1', 'S2']);
  expect(await active(admin, 'tasks', -5, 'reference')).toEqual(['N1', 'N2', 'S1', 'S2']);

  await north.get(COMPLETE, { id: taskId.N2 });
  expect(await active(admin, 'offers', 1)).toEqual([]);
  expect(await active(admin, 'offers', -5)).toEqual(['COMPLETED', 'DECLINED']);
  expect(await active(south, 'myOffers', -5)).toEqual(['DECLINED']);
  expect(await active(south, 'myOffers', 1)).toEqual([]);
});

it('does the same for bids and routes', async () => {
  const { admin, db, bring, carry, take, taskId, routeId } = await relayDay();
  await db.bid.updateMany({ data: { createdAt: LAST_WEEK, decidedAt: LAST_WEEK } });
  await db.route.updateMany({ data: { createdAt: LAST_WEEK } });
  await db.job.update({ where: { id: routeId }, data: { driverId: carry.id } });
  await carry.get(COMPLETE, { id: taskId.far });
  expect(await active(admin, 'bids', 1, 'kind')).toEqual(['DELIVERY', 'PICKUP']);
  expect(await active(carry, 'myBids', 1)).toEqual([]);
  expect(await active(carry, 'myBids', -5)).toEqual(['WON']);
  expect(await active(admin, 'routes', 1, 'id')).toEqual([routeId]);

  await admin.get('mutation($bidId: ID!) { reportNoShow(bidId: $bidId) { repairedAt } }', { bidId: take.bidId });
  await bring.get(HAND_OVER, { ids: [taskId.in1, taskId.in2] });
  expect(await active(admin, 'bids', 1)).toEqual([]);
  expect(await active(admin, 'bids', -5, 'kind')).toEqual(['DELIVERY', 'PICKUP', 'REQUEST']);

  await db.route.updateMany({ data: { status: 'COMPLETED' } });
  await db.job.update({ where: { id: routeId }, data: { completedAt: new Date() } });
  expect(await active(admin, 'routes', 1)).toEqual([]);
  expect(await active(carry, 'myRoutes', 1)).toEqual([]);
  expect(await active(carry, 'myRoutes', -5)).toEqual(['COMPLETED']);
});
