// What must hold of a day's records at any moment. It recounts from the stop lists, and trusts no hold.
import { expect } from 'vitest';
import type { Database } from '../../src/adapters/database.ts';
import { Prisma } from '../../src/generated/prisma/client.ts';
import { auditLedger } from './ledger.ts';

const isLive = ({ status }: { status: string }) => ['PENDING', 'ACCEPTED', 'PLANNED', 'UNDER_WAY'].includes(status);
const having = <Row extends { status: string }>(rows: Row[], status: string) =>
  rows.filter((row) => row.status === status);

const total = (amounts: (Prisma.Decimal | string | null)[]) =>
  Prisma.Decimal.sum(0, ...amounts.map((amount) => amount ?? NaN)).toFixed(2);

async function auditTasks(db: Database) {
  const owners = { offer: true, route: true, bid: true };
  const tasks = await db.task.findMany({
    include: { holds: true, jobTasks: true, stops: { include: { job: { include: owners } } } },
  });
  for (const { reference, status, failures, holds, stops, jobTasks, aboardJobId } of tasks) {
    const carrying = jobTasks.filter((ride) => ride.pickedUpAt && ride.status !== 'DONE' && !ride.returnedAt);
    expect(
      carrying.map(({ jobId }) => jobId),
      `who has ${reference} aboard`,
    ).toEqual(aboardJobId ? [aboardJobId] : []);
    for (const ride of carrying) expect(ride.returnStopId !== null, reference).toBe(ride.status !== 'PLANNED');
    const deliveries = stops
      .filter(({ kind }) => kind === 'DELIVERY')
      .map(({ status, job: { id, offer, route, bid } }) => {
        return { status, by: id, live: bid ? bid.status === 'WON' : isLive(offer ?? route ?? { status: '' }) };
      });
    const due = having(deliveries, 'PLANNED').filter(({ live }) => live);
    const isHeld = ['OFFERED', 'ASSIGNED', 'PICKED_UP'].includes(status);
    expect(
      {
        legs: holds.length,
        due: due.length,
        dueFrom: due.map(({ by }) => by),
        isOffered: stops.some(({ job }) => job.offer?.status === 'PENDING'),
        delivered: having(deliveries, 'DONE').length,
        failures: having(jobTasks, 'FAILED').length,
      },
      `${reference} is ${status}`,
    ).toEqual({
      legs: isHeld ? 2 : 0,
      due: isHeld ? 1 : 0,
      dueFrom: holds.filter(({ leg }) => leg === 'LAST').map((hold) => hold.jobId),
      isOffered: status === 'OFFERED',
      delivered: status === 'DELIVERED' ? 1 : 0,
      failures,
    });
  }
}

async function auditWork(db: Database) {
  const events = await db.event.findMany({ orderBy: { id: 'asc' } });
  const told = new Map(events.map(({ subjectId, status }) => [subjectId, status]));
  // A return may be outstanding after its offer, route or bid has ended.
  const job = { include: { stops: { where: { kind: { not: 'RETURN' as const } } } } };
  const offers = await db.offer.findMany({ include: { job } });
  const routes = await db.route.findMany({ include: { job, vehicleType: true } });
  const bids = await db.bid.findMany({ where: { status: { not: 'OPEN' } }, include: { job } });
  for (const { id, status } of [...offers, ...routes, ...bids]) expect(told.get(id)).toBe(status);

  for (const { kind, status, offeredPay, job } of offers) {
    if (status !== 'WITHDRAWN') expect(status === 'COMPLETED').toBe(having(job.stops, 'PLANNED').length === 0);
    const [pay, stops] = [job.pay, job.stops.filter((stop) => stop.kind === 'DELIVERY')];
    if (kind !== 'MENU') continue;
    expect(total(stops.filter((stop) => stop.status !== 'SKIPPED').map((stop) => stop.pay))).toBe(pay.toFixed(2));
    expect(total(stops.map((stop) => stop.pay))).toBe((offeredPay ?? pay).toFixed(2));
  }
  for (const route of routes) {
    const { origin, vehicleType } = route;
    const { distanceKm, pay: cost, stops } = route.job;
    expect(isLive(route)).toBe(having(stops, 'PLANNED').length > 0);
    if (route.status === 'CANCELLED') continue;
    const plain = vehicleType.costPerKm.times(distanceKm).plus(vehicleType.fixedCost);
    expect(cost.toFixed(2)).toBe(plain.times(origin === 'BACKUP' ? 1.5 : 1).toFixed(2));
  }
  for (const { status, job } of bids) {
    expect(Boolean(job?.completedAt)).toBe(status === 'WON' && having(job?.stops ?? [], 'PLANNED').length === 0);
  }

  const poolDrivers = having(offers, 'ACCEPTED').flatMap(({ kind, driverId }) => (kind === 'POOL' ? [driverId] : []));
  expect(new Set(poolDrivers).size).toBe(poolDrivers.length);
  const out = routes.filter((route) => isLive(route) && route.origin !== 'BACKUP');
  for (const { vehicleType } of out) {
    const ofType = out.filter(({ vehicleTypeId }) => vehicleTypeId === vehicleType.id);
    expect(ofType.length).toBeLessThanOrEqual(vehicleType.count ?? Infinity);
  }
}

export async function auditDay(db: Database) {
  await auditTasks(db);
  await auditWork(db);
  await auditLedger(db);
}
