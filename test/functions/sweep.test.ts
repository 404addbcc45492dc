import { expect, it } from 'vitest';
import { claimLease } from '../../src/dispatch/planning/solves/lease.ts';
import { startBackend } from '../support/backend.ts';
import { ACCEPT, OFFER, PUBLISH, REQUEST_SOLVE, SOLVE } from '../support/operations.ts';
import { addDriver, cityProblem, inMinutes, solveRecords, twoOffers } from '../support/scenarios.ts';

const SMALL = { input: { problem: cityProblem(3, 1) } };

it('sends a solve again once its message is overdue, and once only among racing sweeps', async () => {
  const { admin, db, receive, sweep } = await startBackend();
  await admin.get(REQUEST_SOLVE, SMALL);
  const [lost] = (await receive()).Records;
  expect((await sweep()).solvesSent).toBe(0);

  await db.solve.updateMany({ data: { sentAt: inMinutes(-1) } });
  await Promise.all([sweep(), sweep(), sweep()]);
  expect((await receive()).Records).toMatchObject([{ body: lost.body }]);
});

it('gives a solve up when its third worker goes silent', async () => {
  const { admin, db, sweep } = await startBackend();
  const { id } = await admin.get(REQUEST_SOLVE, SMALL);
  for (const solvesFailed of [0, 0, 1]) {
    await claimLease(db, id);
    await db.solve.updateMany({ data: { leaseExpiresAt: inMinutes(-1) } });
    expect(await sweep()).toMatchObject({ solvesFailed, solvesRequeued: 1 - solvesFailed });
  }
  expect(await admin.get(SOLVE, { id })).toMatchObject({
    status: 'FAILED',
    error: expect.stringContaining('3 attempts'),
  });
});

it('expires an unanswered offer, whose tasks can then be offered to another driver', async () => {
  const day = await twoOffers();
  const { admin, db, north, northOffer, southOffer, sweep } = day;
  await north.get(ACCEPT, northOffer);
  expect((await sweep()).offersExpired).toBe(0);

  await db.offer.updateMany({ data: { expiresAt: inMinutes(-1) } });
  expect((await sweep()).offersExpired).toBe(1);
  expect((await admin.get(OFFER, southOffer)).status).toBe('EXPIRED');
  expect((await admin.get(OFFER, northOffer)).status).toBe('ACCEPTED');
  expect(await admin.get(PUBLISH, await solveRecords(day))).toEqual([]);
  const { id: driverId } = await addDriver(day, { name: 'Driver 3' });
  await db.trip.updateMany({ where: { driverId: day.south.id }, data: { driverId } });
  expect(await admin.get(PUBLISH, await solveRecords(day))).toMatchObject([
    { tasks: [{ reference: 'S1' }, { reference: 'S2' }] },
  ]);
});

it('prunes events after a day', async () => {
  const { admin, db, sweep } = await startBackend();
  await admin.get(REQUEST_SOLVE, SMALL);
  await db.event.updateMany({ data: { createdAt: inMinutes(-25 * 60) } });
  const recent = await admin.get(REQUEST_SOLVE, SMALL);
  await sweep();
  expect(await db.event.findMany()).toMatchObject([{ subjectId: recent.id }]);
});

it('goes on after a step that fails, and then says so', async () => {
  const { admin, db, sweep } = await startBackend();
  await admin.get(REQUEST_SOLVE, SMALL);
  await db.event.updateMany({ data: { createdAt: inMinutes(-25 * 60) } });
  await db.$executeRaw`ALTER TABLE "Offer" RENAME TO "Broken"`;
  await expect(sweep()).rejects.toHaveProperty('errors.0.message', expect.stringContaining('Offer'));
  expect(await db.event.count()).toBe(0);
});
