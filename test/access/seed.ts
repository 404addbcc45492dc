// Stores records in any state straight into the database, with every private field filled in.

import { randomUUID } from 'node:crypto';
import type { Database } from '../../src/adapters/database.ts';
import type { OfferStatus, Prisma, RouteStatus, TaskStatus } from '../../src/generated/prisma/client.ts';
import { addOffer, addRide, addRoute, hold, winBid } from '../support/jobs.ts';
import { DEPOT, inMinutes, northOfDepot } from '../support/scenarios.ts';

/** All of a driver's pay and prices are one amount, by which a leak can be told. */
export interface Person {
  id: string;
  amount: string;
}

/** The operator's costs and prices. No time or distance has these digits. */
export const OPERATOR_AMOUNT = '707.13';
/** Starts every contact detail. */
export const CONTACT = 'Private';

const TASK_UNDER: Record<OfferStatus | RouteStatus, TaskStatus> = {
  PENDING: 'OFFERED',
  ACCEPTED: 'ASSIGNED',
  PLANNED: 'ASSIGNED',
  UNDER_WAY: 'PICKED_UP',
  COMPLETED: 'DELIVERED',
  DECLINED: 'OPEN',
  EXPIRED: 'OPEN',
  WITHDRAWN: 'OPEN',
  CANCELLED: 'OPEN',
};

type Fields<Input> = Partial<Input> & { taskId?: string; completedAt?: Date };

export function createSeed(db: Database, base: { depotId: string; solveId: string }) {
  const { depotId, solveId } = base;
  /** For each task, the drivers who are meant to see its contact details. */
  const carriers = new Map<string, string[]>();
  const on = { kind: 'LOAD', isFirstLoad: true, depotId } as const;

  function entitle(person: Person, taskId: string) {
    carriers.set(taskId, [...(carriers.get(taskId) ?? []), person.id]);
  }

  function book({ id: driverId, amount }: Person, jobId: string, taskId: string) {
    return db.ledgerEntry.create({ data: { driverId, amount, jobId, taskId, kind: 'DELIVERY' } });
  }

  function task(status: TaskStatus = 'OPEN', fields: Partial<Prisma.TaskCreateInput> = {}) {
    const contact = Object.fromEntries(['address', 'recipient', 'phone', 'notes'].map((f) => [f, `${CONTACT} ${f}`]));
    const amounts = {
      fallbackCost: OPERATOR_AMOUNT,
      refusalCost: OPERATOR_AMOUNT,
      price: OPERATOR_AMOUNT,
      pay: OPERATOR_AMOUNT,
    };
    const terms = { load: 1, serviceMinutes: 0, features: { stairs: 1 }, windowUntil: inMinutes(600) };
    const history = { reference: randomUUID(), status, returnedAt: new Date() };
    return db.task.create({ data: { ...northOfDepot(0.01), ...contact, ...amounts, ...terms, ...history, ...fields } });
  }

  function trip({ id: driverId }: Person) {
    const ends = { originLat: DEPOT.lat, originLng: DEPOT.lng, destinationLat: 52.4, destinationLng: DEPOT.lng };
    return db.trip.create({ data: { driverId, ...ends, windowUntil: inMinutes(600) } });
  }

  const facility = () => db.facility.create({ data: { name: 'Locker', ...DEPOT } });
  const depot = () => db.depot.create({ data: { name: 'Hub', ...northOfDepot(0.2) } });

  function vehicleType() {
    const costs = { count: 5, fixedCost: OPERATOR_AMOUNT, costPerKm: OPERATOR_AMOUNT };
    return db.vehicleType.create({ data: { name: 'Van', depotId, ...costs } });
  }

  function token({ id: driverId }: Person) {
    return db.token.create({ data: { role: 'DRIVER', driverId, hash: randomUUID(), label: `Phone of ${driverId}` } });
  }

  function solve(fields: Partial<Prisma.SolveCreateInput> = {}) {
    const problem = { create: { document: '{}' } };
    return db.solve.create({
      data: { model: 'CROWD_POOL', source: 'RECORDS', timeLimitSeconds: 1, problem, ...fields },
    });
  }

  /** Nothing is ever sent to it, as these tests do not sweep. */
  async function webhook() {
    const data = { url: 'http://127.0.0.1/hook', secret: `whsec_${randomUUID()}`, bookmark: '0', eventTypes: [] };
    const { id } = await db.webhook.create({ data });
    const delivery = await db.webhookDelivery.create({
      data: { webhookId: id, eventType: 'task.open', payload: '{}' },
    });
    return { id, deliveryId: delivery.id };
  }

  /** Without a person, a pool route that nobody has claimed. With `taskId`, a past offer of that task. */
  async function offer(person: Person | null, status: OfferStatus, given: Fields<Prisma.OfferCreateManyInput> = {}) {
    const { taskId: shared, ...fields } = given;
    const taskId = shared ?? (await task(TASK_UNDER[status])).id;
    const pay = person?.amount ?? '3.50';
    const isDone = status === 'COMPLETED';
    const put = person
      ? { driverId: person.id, tripId: (await trip(person)).id }
      : { kind: 'POOL' as const, priority: 1 };
    const { id } = await addOffer(db, {
      ...{ status, solveId, depotId, pay, detourKm: 1, expiresAt: inMinutes(15), ...put },
      ...{ acceptProbability: 0.5, expectedSaving: Number(OPERATOR_AMOUNT) },
      answeredAt: ['ACCEPTED', 'DECLINED', 'COMPLETED'].includes(status) ? new Date() : null,
      completedAt: isDone ? new Date() : null,
      ...fields,
    });
    await addRide(db, id, taskId, { status: isDone ? 'DONE' : 'PLANNED', on, off: { pay }, share: pay });
    if (person && isDone) await book(person, id, taskId);
    if (status === 'PENDING' || status === 'ACCEPTED') await hold(db, id, taskId);
    if (person && status === 'ACCEPTED') entitle(person, taskId);
    return { id, taskId };
  }

  /** A bid that has won and is not completed holds its leg of the task, even after a no-show. */
  async function bid(person: Person, given: Fields<Prisma.BidCreateManyInput> = {}) {
    const { taskId: shared, completedAt, ...fields } = given;
    const { kind = 'REQUEST', status = 'OPEN', noShowAt } = fields;
    const taskId = shared ?? (await task(completedAt ? 'DELIVERED' : status === 'WON' ? 'ASSIGNED' : 'OPEN')).id;
    const handover = kind === 'REQUEST' ? {} : { facilityId: (await facility()).id, time: inMinutes(60) };
    const decision = status === 'OPEN' ? {} : { solveId, decidedAt: new Date() };
    const progress = completedAt ? 'DONE' : noShowAt ? 'SKIPPED' : 'PLANNED';
    const tasks = { create: { position: 0, taskId } };
    const { id, facilityId } = await db.bid.create({
      data: { driverId: person.id, kind, price: person.amount, tasks, ...handover, ...decision, ...fields },
    });
    if (status === 'WON') {
      await winBid(db, id, completedAt);
      const off = kind === 'PICKUP' ? ({ kind: 'DROP', facilityId } as const) : {};
      await addRide(db, id, taskId, { status: progress, off, share: person.amount });
      if (completedAt) await book(person, id, taskId);
    }
    if (status === 'WON' && !completedAt && !shared) {
      await hold(db, id, taskId, ({ REQUEST: undefined, PICKUP: 'FIRST', DELIVERY: 'LAST' } as const)[kind]);
      if (!noShowAt) entitle(person, taskId);
    }
    if (noShowAt) {
      const outcome = { strandedIds: [taskId], outsourcedIds: [taskId], reopenedIds: [taskId] };
      const context = { bidId: id, ...outcome, routeSaving: '0', outsideCost: OPERATOR_AMOUNT };
      await solve({ purpose: 'REPAIR', createdAt: noShowAt, problem: { create: { document: '{}', context } } });
    }
    return { id, taskId, facilityId };
  }

  async function route(
    person: Person | null,
    status: RouteStatus,
    given: Fields<Prisma.RouteCreateManyInput> = {},
    from: Partial<Prisma.JobStopCreateManyInput> = on,
  ) {
    const { taskId: shared, ...fields } = given;
    const taskId = shared ?? (await task(TASK_UNDER[status])).id;
    const isDone = status === 'COMPLETED';
    const { id } = await addRoute(db, {
      ...{ status, solveId, depotId, driverId: person?.id, pay: OPERATOR_AMOUNT },
      vehicleTypeId: (await vehicleType()).id,
      completedAt: isDone ? new Date() : null,
      ...fields,
    });
    await addRide(db, id, taskId, { status: isDone ? 'DONE' : 'PLANNED', on: from });
    if ((status === 'PLANNED' || status === 'UNDER_WAY') && !shared) {
      await hold(db, id, taskId);
      if (person) entitle(person, taskId);
    }
    return { id, taskId };
  }

  /** A route that collects one parcel from the bidder and drops another for them. */
  async function relay(driver: Person, bidder: Person) {
    const bring = await bid(bidder, { kind: 'PICKUP', status: 'WON' });
    const take = await bid(bidder, { kind: 'DELIVERY', status: 'WON' });
    const collect = { kind: 'COLLECT', bidId: bring.id, facilityId: bring.facilityId } as const;
    const { id: routeId } = await route(driver, 'PLANNED', { taskId: bring.taskId }, collect);
    await addRide(db, routeId, take.taskId, {
      on: { kind: 'PICKUP', taskId: take.taskId },
      off: { kind: 'DROP', bidId: take.id, facilityId: take.facilityId },
    });
    await hold(db, routeId, bring.taskId, 'LAST');
    await hold(db, routeId, take.taskId, 'FIRST');
    for (const { taskId } of [bring, take]) entitle(driver, taskId);
    return { id: routeId, bring, take };
  }

  const records = { task, trip, facility, depot, vehicleType, token, solve, webhook, offer, bid, route, relay };
  return { ...records, carriers, entitle };
}
