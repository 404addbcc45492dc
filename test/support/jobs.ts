// Stores work in any state straight into the database. Every stop is at the depot, half an hour from now.
import type { Transaction } from '../../src/adapters/database.ts';
import { moveTasks } from '../../src/dispatch/work/holds.ts';
import type { Leg, Prisma, StopStatus } from '../../src/generated/prisma/client.ts';
import { DEPOT, inMinutes } from './scenarios.ts';

type JobFields = Partial<Pick<Prisma.JobCreateManyInput, 'id' | 'driverId' | 'pay' | 'createdAt' | 'completedAt'>>;
type StopFields = Partial<Prisma.JobStopCreateManyInput>;

export function addJob(db: Transaction, { pay = 1, ...fields }: JobFields = {}) {
  const way = { startLat: DEPOT.lat, startLng: DEPOT.lng, departureAt: new Date(), travel: { kind: 'haversine' } };
  return db.job.create({ data: { ...way, distanceKm: 3, pay, ...fields } });
}

/** Ends the job with a stop at which the task goes off, by default a delivery, after one at which it goes on. */
export async function addRide(
  db: Transaction,
  jobId: string,
  taskId: string,
  {
    status = 'PLANNED',
    on,
    off,
    share,
  }: { status?: StopStatus; on?: StopFields; off?: StopFields; share?: string } = {},
) {
  async function addStop(fields: StopFields) {
    const position = await db.jobStop.count({ where: { jobId } });
    const times = { arrivalAt: inMinutes(30), startAt: inMinutes(30), expectedAt: inMinutes(30), minutes: 0 };
    return db.jobStop.create({ data: { jobId, position, kind: 'DELIVERY', status, ...DEPOT, ...times, ...fields } });
  }
  const onStop = on && (await addStop(on));
  const { id: offStopId, position } = await addStop(off?.kind ? off : { taskId, ...off });
  await db.jobTask.create({ data: { jobId, taskId, position, status, share, onStopId: onStop?.id, offStopId } });
}

export function hold(db: Transaction, jobId: string, taskId: string, leg?: Leg) {
  return db.hold.createMany({
    data: (leg ? [leg] : (['FIRST', 'LAST'] as const)).map((leg) => ({ jobId, taskId, leg })),
  });
}

export async function addOffer(
  db: Transaction,
  { pay, completedAt, ...offer }: Omit<Prisma.OfferCreateManyInput, 'id'> & Omit<JobFields, 'id'>,
) {
  const driverId = offer.status === 'ACCEPTED' || offer.status === 'COMPLETED' ? offer.driverId : null;
  const { id } = await addJob(db, { driverId, pay, completedAt, createdAt: offer.createdAt });
  return db.offer.create({ data: { ...offer, id } });
}

export type RouteFields = Omit<Prisma.RouteCreateManyInput, 'id' | 'vehicleNumber' | 'tariff'> & Omit<JobFields, 'id'>;

export async function addRoute(db: Transaction, { driverId, pay, completedAt, ...route }: RouteFields) {
  const { id } = await addJob(db, { driverId, pay, completedAt, createdAt: route.createdAt });
  const vehicleNumber = 1 + (await db.route.count({ where: { vehicleTypeId: route.vehicleTypeId } }));
  const endedAt = route.status === 'COMPLETED' || route.status === 'CANCELLED' ? new Date() : null;
  return db.route.create({ data: { ...route, id, vehicleNumber, endedAt, tariff: {} } });
}

export async function winBid(db: Transaction, id: string, completedAt?: Date) {
  const { driverId, price, decidedAt } = await db.bid.findUniqueOrThrow({ where: { id } });
  await addJob(db, { id, driverId, pay: price, createdAt: decidedAt ?? undefined, completedAt });
  await db.bid.update({ where: { id }, data: { status: 'WON', jobId: id } });
}

/** Gives a job, or a bid that thereby wins, both legs of open tasks. */
export async function assign({ db }: { db: Transaction }, id: string, taskIds: string[]) {
  if (await db.bid.count({ where: { id } })) await winBid(db, id);
  await moveTasks(db, { id: { in: taskIds } }, 'ASSIGNED');
  for (const taskId of taskIds) {
    await addRide(db, id, taskId);
    await hold(db, id, taskId);
  }
}
