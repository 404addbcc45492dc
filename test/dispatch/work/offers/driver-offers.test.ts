import { expect, it } from 'vitest';
import { contentsOfJob } from '../../../../src/dispatch/work/jobs/read-jobs.ts';
import { readDriverOffers } from '../../../../src/dispatch/work/offers/driver-offers.ts';
import { OfferStatus } from '../../../../src/generated/prisma/enums.ts';
import { createSeed } from '../../../access/seed.ts';
import { nodesOf } from '../../../support/client.ts';
import { ACCEPT } from '../../../support/operations.ts';
import { inMinutes, twoOffers } from '../../../support/scenarios.ts';

const LAST_WEEK = inMinutes(-7 * 24 * 60);
const ARGS = '$status: OfferStatus, $kind: OfferKind, $activeSince: DateTime';
const FILTERS = 'status: $status, kind: $kind, activeSince: $activeSince';

it('gives the rows that Prisma gives, also once the statement is prepared and a table has gained a column', async () => {
  const { db, north, northOffer, depotId } = await twoOffers();
  await north.get(ACCEPT, northOffer);
  const [load, price, windowUntil] = [0.1 + 0.2, '9999999999.99', '2099-12-31T23:59:59.999Z'];
  await db.task.updateMany({ data: { load, price, windowUntil, depotIds: [depotId], notes: '"\\ 🚲' } });
  const { depot, trip, job, ...offer } = await db.offer.findUniqueOrThrow({
    where: { id: northOffer.id },
    include: { depot: true, trip: true, job: true },
  });
  const [{ stops, tasks }] = await contentsOfJob(db, [offer.id]);
  const carried = tasks.map((ride) => ({ ...ride, task: { ...ride.task, carriers: [north.id, north.id] } }));
  const expected = [{ ...offer, links: { depot, trip, job: { ...job, contents: { stops, tasks: carried } } } }];

  const read = () => readDriverOffers(db, { driverId: north.id, take: 10 });
  expect(await read()).toEqual(expected);
  await db.$executeRaw`ALTER TABLE "Offer" ADD COLUMN colour text`;
  expect(await read()).toMatchObject(expected);
});

it('gives each of many drivers who ask at once their own page', async () => {
  const { db, north, south, northOffer, southOffer } = await twoOffers();
  const cases = [
    { query: { driverId: north.id, take: 5 }, ids: [northOffer.id] },
    { query: { driverId: south.id, take: 5, status: 'ACCEPTED' as const }, ids: [] },
    { query: { driverId: south.id, take: 5 }, ids: [southOffer.id] },
  ];
  const asked = Array.from({ length: 25 }, (_, i) => cases[i % 3]);
  const pages = await Promise.all(asked.map(({ query }) => readDriverOffers(db, query)));
  expect(pages.map((page) => page.map(({ id }) => id))).toEqual(asked.map(({ ids }) => ids));
});

it("filters and pages as the admin's list does, with the next route of each pool among the driver's own", async () => {
  const { db, admin, north, depotId, solve } = await twoOffers();
  const seed = createSeed(db, { depotId, solveId: solve.id });
  const driver = { id: north.id, amount: '5.00' };
  for (const status of Object.values(OfferStatus)) {
    const old = { createdAt: LAST_WEEK, answeredAt: null, completedAt: null, expiresAt: LAST_WEEK };
    await seed.offer(driver, status, old);
    for (const column of Object.keys(old))
      await seed.offer(driver, status, { ...old, kind: 'MENU', [column]: new Date() });
  }
  await seed.offer(null, 'PENDING', { priority: 3 });
  const next = await seed.offer(null, 'PENDING', { priority: 2 });
  await seed.offer(null, 'PENDING', { priority: 1, expiresAt: LAST_WEEK });
  await seed.offer(driver, 'DECLINED');

  const ofAll = `query(${ARGS}) { offers(${FILTERS}) { edges { node { id driver { id } } } } }`;
  const own = `query(${ARGS}, $after: String) { myOffers(${FILTERS}, first: 7, after: $after) {
    totalCount edges { node { id } } pageInfo { hasNextPage endCursor } } }`;
  const activeSince = inMinutes(-60);
  for (const filter of [
    {},
    { activeSince },
    { status: 'EXPIRED', activeSince },
    { status: 'PENDING' },
    { kind: 'POOL' },
    { kind: 'MENU' },
  ]) {
    const expected = nodesOf(await admin.get(ofAll, filter)).filter(
      (offer) => offer.driver?.id === north.id || offer.id === next.id,
    );
    const pages = [await north.get(own, filter)];
    while (pages.at(-1).pageInfo.hasNextPage) {
      pages.push(await north.get(own, { ...filter, after: pages.at(-1).pageInfo.endCursor }));
    }
    expect(pages.flatMap(nodesOf), JSON.stringify(filter)).toEqual(expected.map(({ id }) => ({ id })));
    expect(pages[0].totalCount).toBe(expected.length);
  }
});
