import { expect, it } from 'vitest';
import { codeOf, nodesOf, pathsOf } from '../../support/client.ts';
import { ANNOUNCE_TRIP, CANCEL_TRIP, DECLINE } from '../../support/operations.ts';
import { update } from '../../support/records.ts';
import { DEPOT, inMinutes, twoOffers, twoStreets, UNKNOWN_ID } from '../../support/scenarios.ts';

const TRIPS = 'query($open: Boolean) { trips(open: $open) { edges { node { id } } } }';

it('lets an admin announce for a driver, and a driver only for themselves', async () => {
  const { admin, north, south } = await twoStreets();
  expect((await admin.get(ANNOUNCE_TRIP, { input: { driverId: north.id } })).driver).toEqual({ id: north.id });
  expect(pathsOf(await admin.send(ANNOUNCE_TRIP, { input: {} }))).toEqual(['input.driverId']);
  expect(codeOf(await admin.send(ANNOUNCE_TRIP, { input: { driverId: UNKNOWN_ID } }))).toBe('NOT_FOUND');
  expect(codeOf(await south.send(ANNOUNCE_TRIP, { input: { driverId: north.id } }))).toBe('FORBIDDEN');
});

it('refuses a trip that is over, or nowhere near a depot', async () => {
  const { north } = await twoStreets();
  const over = await north.send(ANNOUNCE_TRIP, { input: { window: { until: inMinutes(-1) } } });
  expect(pathsOf(over)).toEqual(['input.window']);
  const swapped = await north.send(ANNOUNCE_TRIP, { input: { origin: { lat: DEPOT.lng, lng: DEPOT.lat } } });
  expect(pathsOf(swapped)).toEqual(['input.origin']);
});

it('cancels a trip only while it has no live offer', async () => {
  const { admin, north, south, northOffer } = await twoOffers();
  const trip = { id: north.tripId };
  expect(codeOf(await north.send(CANCEL_TRIP, trip))).toBe('CONFLICT');
  await north.get(DECLINE, northOffer);
  expect(nodesOf(await admin.get(TRIPS, { open: true }))).toEqual([trip]);
  expect(nodesOf(await admin.get(TRIPS, { open: false }))).toEqual([{ id: south.tripId }]);
  expect((await north.get(CANCEL_TRIP, trip)).cancelledAt).not.toBeNull();
  expect(nodesOf(await admin.get(TRIPS, { open: true }))).toEqual([]);
});

it("replaces a driver's own trip while it has no live offer", async () => {
  const { north, south, northOffer } = await twoOffers();
  const UPDATE = update('Trip', 'origin { lat lng } destination { lat }');
  const change = { id: north.tripId, input: { origin: DEPOT } };
  expect(codeOf(await north.send(UPDATE, change))).toBe('CONFLICT');
  await north.get(DECLINE, northOffer);
  expect(codeOf(await south.send(UPDATE, change))).toBe('NOT_FOUND');
  expect(await north.get(UPDATE, change)).toEqual({ origin: DEPOT, destination: null });
});
