// What must hold of a day's records at any moment. It recounts from stops and reports, and uses none of the product's rules.
import { expect } from 'vitest';
import type { Database, Transaction } from '../../src/adapters/database.ts';
import { Prisma } from '../../src/generated/prisma/client.ts';
import { auditLedger } from './ledger.ts';

type Rows = Awaited<ReturnType<typeof readRows>>;
type Task = Rows['tasks'][number];
type Job = Rows['jobs'][number];

const LIVE = ['PENDING', 'ACCEPTED', 'PLANNED', 'UNDER_WAY'];
const HELD = ['OFFERED', 'ASSIGNED', 'PICKED_UP'];

const having = <Row extends { status: string }>(rows: Row[], status: string) =>
  rows.filter((row) => row.status === status);
const jobIdsOf = (rows: { jobId: string }[]) => [...new Set(rows.map(({ jobId }) => jobId))].sort();
const total = (amounts: (Prisma.Decimal | null)[]) =>
  Prisma.Decimal.sum(0, ...amounts.map((amount) => amount ?? NaN)).toFixed(2);

const isLive = ({ offer, route, bid, completedAt }: Pick<Job, 'offer' | 'route' | 'bid' | 'completedAt'>) =>
  bid ? bid.status === 'WON' && !bid.noShowAt && !completedAt : LIVE.includes((offer ?? route)?.status ?? '');

/** An offer that ended without a yes keeps its stops as they were offered. */
export const LAPSED = {
  driverId: null,
  offer: { status: { in: ['DECLINED', 'EXPIRED', 'WITHDRAWN'] } },
} satisfies Prisma.JobWhereInput;

async function readRows(tx: Transaction) {
  const owners = { offer: true, route: { include: { vehicleType: true } }, bid: true } as const;
  return {
    tasks: await tx.task.findMany({
      include: {
        holds: { orderBy: { leg: 'asc' }, include: { job: { include: { bid: true } } } },
        jobTasks: {
          where: { job: { NOT: LAPSED } },
          include: { job: { include: owners }, onStop: true, offStop: true, returnStop: true },
        },
        reports: { where: { undoneAt: null }, orderBy: [{ at: 'asc' }, { id: 'asc' }] },
      },
    }),
    jobs: await tx.job.findMany({ include: { ...owners, tasks: true, stops: { orderBy: { position: 'asc' } } } }),
    events: await tx.event.findMany({ orderBy: { id: 'asc' } }),
  };
}

/** A task's rides and reports, for a failure to show how it came about. */
function storyOf({ reference, status, whereabouts, jobTasks, reports }: Task) {
  const withoutIds = (key: string, value: unknown) => (/(task|Stop)Id$/.test(key) ? undefined : (value ?? undefined));
  const rides = jobTasks.map(({ job, onStop, offStop, returnStop, ...ride }) =>
    JSON.stringify({ from: onStop?.kind, to: offStop.kind, ...ride }, withoutIds),
  );
  const steps = reports.map(({ step, at, receivedAt, reporter }) => JSON.stringify({ step, at, receivedAt, reporter }));
  return [`${reference} is ${status}, ${whereabouts}`, ...rides, ...steps].join('\n');
}

function auditHolds(task: Task) {
  const { status, holds, jobTasks: rides } = task;
  const ahead = having(rides, 'PLANNED');
  const hasHandedOver = (id: string) =>
    !jobIdsOf(ahead).includes(id) && rides.some(({ jobId, outcome }) => jobId === id && outcome === 'HANDED_OVER');
  // A bidder who did not turn up keeps the stranded legs until the repair is published.
  const working = holds.filter(({ job, jobId }) => !job.bid?.noShowAt && !hasHandedOver(jobId));
  const deliveries = ahead.filter(({ offStop }) => offStop.kind === 'DELIVERY');
  expect(
    {
      legs: holds.map(({ leg }) => leg),
      carriers: jobIdsOf(ahead),
      withoutOpenStop: jobIdsOf(ahead.filter(({ job, offStop }) => !isLive(job) || offStop.status !== 'PLANNED')),
      deliverers: jobIdsOf(deliveries),
      isOffered: ahead.some(({ job }) => job.offer?.status === 'PENDING'),
      isStuck: holds.length > 0 && ahead.length === 0 && !holds.some(({ job }) => job.bid?.noShowAt),
    },
    storyOf(task),
  ).toEqual({
    legs: HELD.includes(status) ? ['FIRST', 'LAST'] : [],
    carriers: jobIdsOf(working),
    withoutOpenStop: [],
    deliverers: deliveries.length > 0 ? [holds.at(-1)?.jobId] : [],
    isOffered: status === 'OFFERED',
    isStuck: false,
  });
}

/** Where the last report that moved the parcel left it, by when they happened. */
function reportedPlace({ reports, jobTasks, pickupLat }: Task) {
  // A return that overtakes its pickup changes nothing when it comes, and counts once that pickup is known.
  const counted = reports.filter(
    ({ before, step, at }) =>
      before || (step === 'RETURN' && jobTasks.some(({ returnedAt }) => Number(returnedAt) === Number(at))),
  );
  const steps = counted.map(({ step }) => step).filter((step) => step !== 'FAILURE');
  if (steps.includes('DELIVERY')) return 'DELIVERED';
  if (steps.at(-1) === 'PICKUP') return 'ABOARD';
  if (steps.at(-1) === 'HANDOVER') return 'FACILITY';
  return pickupLat === null ? 'DEPOT' : 'SENDER';
}

function auditWhereabouts(task: Task) {
  const { status, whereabouts, aboardJobId, outsourcedAt, jobTasks: rides } = task;
  const carrying = rides.filter(({ pickedUpAt, status, returnedAt }) => pickedUpAt && status !== 'DONE' && !returnedAt);
  // Outsourcing moves a parcel without a report.
  const isOutside = status === 'OUTSOURCED' || (whereabouts === 'OUTSIDE_CARRIER' && outsourcedAt !== null);
  const deliveries = having(rides, 'DONE').filter(({ offStop }) => offStop.kind === 'DELIVERY').length;
  expect(
    {
      whereabouts,
      isDelivered: status === 'DELIVERED',
      aboard: jobIdsOf(carrying),
      stopsThatTakeItOff: carrying.map((ride) => (ride.status === 'PLANNED' ? ride.offStop : ride.returnStop)?.status),
      deliveries: outsourcedAt && status === 'DELIVERED' ? deliveries || 1 : deliveries,
    },
    storyOf(task),
  ).toEqual({
    whereabouts: isOutside ? 'OUTSIDE_CARRIER' : reportedPlace(task),
    isDelivered: whereabouts === 'DELIVERED',
    aboard: whereabouts === 'ABOARD' ? [aboardJobId] : [],
    stopsThatTakeItOff: whereabouts === 'ABOARD' ? ['PLANNED'] : [],
    deliveries: status === 'DELIVERED' ? 1 : 0,
  });
  for (const { onStop, offStop } of having(rides, 'PLANNED').filter(({ pickedUpAt }) => !pickedUpAt))
    expect(onStop?.position ?? -1, storyOf(task)).toBeLessThan(offStop.position);
}

function auditJob(job: Job, told: Map<string, string>) {
  const { id, offer, route, bid, stops, tasks: rides, pay, distanceKm } = job;
  const { status } = offer ?? route ?? bid ?? expect.fail(`Job ${id} is no offer, route or bid.`);
  const name = `${offer?.kind ?? route?.origin ?? bid?.kind} job ${id}, which is ${status}`;
  expect(told.get(id), `the last event of ${name}`).toBe(status);
  if (offer && !job.driverId) return;
  expect(having(rides, 'PLANNED').length > 0, `whether ${name}, has work left`).toBe(isLive(job));
  if (isLive(job)) {
    const named = new Set(
      rides.flatMap(({ onStopId, offStopId, returnStopId }) => [onStopId, offStopId, returnStopId]),
    );
    const idle = having(stops, 'PLANNED').filter(({ id, taskId }) => taskId && !named.has(id));
    expect(idle, `stops for no task of ${name}`).toEqual([]);
  }
  if (!route || route.status === 'CANCELLED') return;
  const { costPerKm, fixedCost } = route.vehicleType;
  const plain = costPerKm.times(distanceKm).plus(fixedCost);
  expect(pay.toFixed(2), `the cost of ${name}`).toBe(total([plain.times(route.origin === 'BACKUP' ? 1.5 : 1)]));
}

function auditVehicles(jobs: Job[]) {
  const out = jobs.filter(isLive).flatMap(({ route }) => route ?? []);
  const vehicles = out.map(({ vehicleType, vehicleNumber }) => `${vehicleType.id} ${vehicleNumber}`);
  expect(vehicles).toEqual([...new Set(vehicles)]);
  const own = out.filter(({ origin }) => origin !== 'BACKUP');
  for (const { vehicleType } of own) {
    const ofType = own.filter(({ vehicleTypeId }) => vehicleTypeId === vehicleType.id);
    expect(ofType.length, `routes of ${vehicleType.name}`).toBeLessThanOrEqual(vehicleType.count ?? Infinity);
  }
}

/** A driver has one pool route at most, and several fleet routes only one after the other. */
function auditDrivers(jobs: Job[]) {
  const taken = jobs.filter((job) => job.driverId && isLive(job));
  const poolDrivers = taken.flatMap(({ offer, driverId }) => (offer?.kind === 'POOL' ? [driverId] : []));
  expect(poolDrivers).toEqual([...new Set(poolDrivers)]);
  const spans = taken
    .filter(({ route }) => route)
    .map(({ driverId, departureAt: from, stops }) => {
      const until = having(stops, 'PLANNED').findLast(({ kind }) => kind !== 'RETURN')?.startAt ?? from;
      return { driverId, from, until };
    });
  for (const [i, a] of spans.entries()) {
    const clashes = spans.slice(i + 1).filter((b) => a.driverId === b.driverId && a.from < b.until && b.from < a.until);
    expect(clashes, `other routes during ${JSON.stringify(a)}`).toEqual([]);
  }
}

/** It reads one snapshot, so the day may go on meanwhile. */
export async function auditDay(db: Database) {
  const { tasks, jobs, events } = await db.$transaction(readRows, { isolationLevel: 'RepeatableRead' });
  const told = new Map(events.map(({ subjectId, status }) => [subjectId, status]));
  for (const task of tasks) {
    auditHolds(task);
    auditWhereabouts(task);
  }
  for (const job of jobs) auditJob(job, told);
  auditVehicles(jobs);
  auditDrivers(jobs);
  await auditLedger(db);
}
