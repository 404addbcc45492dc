import { expect, it } from 'vitest';
import { nodesOf } from '../../support/client.ts';
import { addRoute, assign } from '../../support/jobs.ts';
import { ACCEPT } from '../../support/operations.ts';
import { bidOn } from '../../support/records.ts';
import { twoOffers, twoStreets } from '../../support/scenarios.ts';

const CONTACT = { address: 'Street 1', recipient: 'Recipient 1', phone: '555', notes: 'Ring twice' };
const HIDDEN = { address: null, recipient: null, phone: null, notes: null };
const tasksIn = (list: string) => `{ ${list} { edges { node { tasks { address recipient phone notes } } } } }`;

it('shows the recipient once an offer is accepted', async () => {
  const { db, north, northOffer } = await twoOffers();
  await db.task.updateMany({ data: CONTACT });
  expect(nodesOf(await north.get(tasksIn('myOffers')))).toEqual([{ tasks: [HIDDEN, HIDDEN] }]);
  await north.get(ACCEPT, northOffer);
  expect(nodesOf(await north.get(tasksIn('myOffers')))).toEqual([{ tasks: [CONTACT, CONTACT] }]);
});

it('shows the recipient to the winning bidder alone', async () => {
  const day = await twoStreets();
  const { db, north, south, taskId } = day;
  await db.task.updateMany({ data: CONTACT });
  await bidOn(south, [taskId.N1]);
  await assign(day, await bidOn(north, [taskId.N1]), [taskId.N1]);
  expect(nodesOf(await north.get(tasksIn('myBids')))).toEqual([{ tasks: [CONTACT] }]);
  expect(nodesOf(await south.get(tasksIn('myBids')))).toEqual([{ tasks: [HIDDEN] }]);
});

it("hides the recipient from a van's driver once the route is completed", async () => {
  const day = await twoStreets();
  const { db, north, taskId } = day;
  await db.task.updateMany({ data: CONTACT });
  const { id: depotId } = await db.depot.findFirstOrThrow();
  const van = await db.vehicleType.create({ data: { name: 'Van', depotId, count: 1, fixedCost: 0, costPerKm: 1 } });
  const { id: routeId } = await addRoute(db, { depotId, vehicleTypeId: van.id, driverId: north.id });
  await bidOn(north, [taskId.N1]);
  await assign(day, routeId, [taskId.N1]);
  expect(nodesOf(await north.get(tasksIn('myBids')))).toEqual([{ tasks: [CONTACT] }]);
  await db.job.update({ where: { id: routeId }, data: { completedAt: new Date() } });
  expect(nodesOf(await north.get(tasksIn('myBids')))).toEqual([{ tasks: [HIDDEN] }]);
});
