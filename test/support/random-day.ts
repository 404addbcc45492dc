// Callers who act at random, on what they saw before the others acted.

import type { Viewer } from '../../src/dispatch/common/viewer.ts';
import { assignToDriver } from '../../src/dispatch/planning/publishing/assign-to-driver.ts';
import { assignToVehicle } from '../../src/dispatch/planning/publishing/assign-to-vehicle.ts';
import { storeSettings } from '../../src/dispatch/records/settings/settings.ts';
import { withdrawBid } from '../../src/dispatch/records/withdraw-bids.ts';
import { placeBid } from '../../src/dispatch/work/bids/place-bid.ts';
import { acceptOffer, declineOffer } from '../../src/dispatch/work/offers/answer-offer.ts';
import { expireOffers } from '../../src/dispatch/work/offers/expire-offers.ts';
import { claimPoolRoute } from '../../src/dispatch/work/offers/pool.ts';
import { takeBackOffer, withdrawOffer } from '../../src/dispatch/work/offers/withdraw-offer.ts';
import { completeTask, failTask, handOverTasks, pickUpTasks } from '../../src/dispatch/work/progress/report-steps.ts';
import { cancelRoute, setRouteDriver } from '../../src/dispatch/work/routes/change-routes.ts';
import type { Model, Offer } from '../../src/generated/prisma/client.ts';
import { createRandom } from '../../src/solver/documents/random.ts';
import { DRIVER_CLASSES } from '../../src/solver/index.ts';
import { startBackend } from './backend.ts';
import { DEPOT, inMinutes } from './scenarios.ts';

export type Action = [name: string, run: () => Promise<unknown>];

export const ADMIN: Viewer = { role: 'admin' };

const OPEN_TASKS = 7;
const as = (driverId: string): Viewer => ({ role: 'driver', driverId });
const idsOf = (entries: { taskId: string }[]) => entries.map(({ taskId }) => taskId);

export async function randomDay(seed: number) {
  const backend = await startBackend();
  const { db, services } = backend;
  const random = createRandom(seed);
  const pick = <Item>(items: Item[]) => items[Math.floor(random() * items.length)];
  const some = <Item>(items: Item[], count: number) => [...new Set(items.slice(0, count).map(() => pick(items)))];
  const place = () => ({ lat: DEPOT.lat + (random() - 0.5) * 0.04, lng: DEPOT.lng + (random() - 0.5) * 0.06 });

  const depot = await db.depot.create({ data: { name: 'Store', ...DEPOT } });
  const locker = await db.facility.create({ data: { name: 'Locker', ...DEPOT } });
  const van = await db.vehicleType.create({
    data: { name: 'Van', depotId: depot.id, count: 5, maxTasks: 3, fixedCost: 6, costPerKm: '1.10' },
  });
  await storeSettings(db, {
    pool: { maxTasks: 2, fixedPay: 1, payPerKm: 0.3, penalty: 1.5, supply: { size: 4, probability: 0.95 } },
  });
  const acceptance = Object.values(DRIVER_CLASSES)[0];
  const drivers = await db.driver.createManyAndReturn({
    data: [1, 2, 3, 4, 5, 6].map((n) => ({ name: `Driver ${n}`, maxTasks: 3, acceptance })),
  });
  const anyone = () => pick(drivers).id;
  /** What each driver was told that an offer pays, when they got it. */
  const promised = new Map<string, string>();
  async function note({ id, driverId }: Offer) {
    const { pay } = await db.job.findUniqueOrThrow({ where: { id } });
    promised.set(id, `${driverId} ${pay.toFixed(2)}`);
  }
  let made = 0;

  function addTask(pickup: object = {}) {
    const terms = { load: 1, serviceMinutes: 0, fallbackCost: 19, price: '12.33', features: {} };
    return db.task.create({ data: { reference: `T${++made}`, ...place(), ...terms, ...pickup } });
  }

  /** New orders and trips, and bids for the model that reads them. */
  async function restock(model: Model) {
    for (let open = await db.task.count({ where: { status: 'OPEN' } }); open < OPEN_TASKS; open++) await addTask();
    for (const { id } of drivers.slice(0, model === 'CROWD_POOL' ? 0 : 4)) {
      const { lat, lng } = place();
      await db.trip.create({ data: { driverId: id, destinationLat: lat, destinationLng: lng } });
    }
    if (model !== 'BID_SELECTION') return;
    // Senders out of town make it worth paying for either leg.
    for (let i = 0; i < 4; i++) await addTask({ pickupLat: place().lat + 0.03, pickupLng: place().lng });
    const open = await db.task.findMany({ where: { status: 'OPEN' }, orderBy: { id: 'desc' }, take: 6 });
    for (const [i, { id }] of drivers.entries()) {
      const kind = i === 0 ? 'REQUEST' : pick(['PICKUP', 'DELIVERY'] as const);
      const meeting = kind === 'REQUEST' ? {} : { facilityId: locker.id, time: inMinutes(90) };
      await placeBid(services, as(id), {
        kind,
        taskIds: some(open, 2).map((task) => task.id),
        price: '0.35',
        ...meeting,
      });
    }
  }

  async function expire(id: string) {
    await db.offer.updateMany({ where: { id, status: 'PENDING' }, data: { expiresAt: new Date() } });
    await expireOffers(db);
  }

  function answers({
    id,
    kind,
    driverId,
    job: { tasks: stops },
  }: Offer & { job: { tasks: { taskId: string }[] } }): Action[] {
    const [driver, rival] = [as(driverId ?? anyone()), as(driverId ?? anyone())];
    const part = [pick(stops).taskId];
    const otherPart = kind === 'MENU' ? idsOf(some(stops, 2)) : null;
    const takers: Action[] = [
      driverId
        ? ['accept part', () => acceptOffer(services, rival, id, part).then(note)]
        : ['claim', () => claimPoolRoute(services, rival).then(note)],
      ['accept', () => acceptOffer(services, driver, id, otherPart).then(note)],
    ];
    // These need fewer queries and mostly win, so half of the offers are spared them.
    const enders: Action[] = [
      ['decline', () => declineOffer(services, driver, id)],
      ['expire', () => expire(id)],
      ['withdraw', () => withdrawOffer(services, ADMIN, id)],
      ['take back', () => takeBackOffer(services, ADMIN, id)],
    ];
    return random() < 0.5 ? takers : [...takers, ...some(enders, 2)];
  }

  function reports(taskIds: string[], driverId: string | null, undo: Action): Action[] {
    const viewer = driverId && random() < 0.7 ? as(driverId) : ADMIN;
    const [first, second] = [pick(taskIds), pick(taskIds)];
    return [
      ['pick up', () => pickUpTasks(services, viewer, [first])],
      ['hand over', () => handOverTasks(services, ADMIN, taskIds)],
      ...taskIds.map((id): Action => ['deliver', () => completeTask(services, viewer, id)]),
      ['fail', () => failTask(services, viewer, second, 'Nobody home')],
      undo,
    ];
  }

  function assignments(open: string[]): Action[] {
    const [taskIds, others, driverId] = [some(open, 2), some(open, 2), anyone()];
    return [
      ['assign', () => assignToDriver(services, ADMIN, { taskIds, driverId, pay: '7.77' }).then(note)],
      ['assign', () => assignToVehicle(services, ADMIN, { taskIds: others, vehicleTypeId: van.id })],
    ];
  }

  /** A few rival actions on each of a few pieces of work, to be run at once. */
  async function burst(): Promise<Action[]> {
    const orderBy = { id: 'asc' } as const;
    const offers = await db.offer.findMany({
      where: { status: { in: ['PENDING', 'ACCEPTED'] } },
      include: { job: { include: { tasks: { orderBy: { position: 'asc' } } } } },
      orderBy,
    });
    const routes = await db.job.findMany({
      where: { route: { isNot: null }, holds: { some: {} } },
      include: { holds: true },
      orderBy,
    });
    const bids = await db.bid.findMany({ where: { job: { holds: { some: {} } } }, include: { tasks: true }, orderBy });
    const open = await db.task.findMany({ where: { status: 'OPEN' }, orderBy });
    const driverId = anyone();
    const contests = [
      ...offers.map((offer) =>
        offer.status === 'PENDING'
          ? answers(offer)
          : reports(idsOf(offer.job.tasks), offer.driverId, [
              'take back',
              () => takeBackOffer(services, ADMIN, offer.id),
            ]),
      ),
      ...routes.map((route): Action[] => [
        ...reports(idsOf(route.holds), route.driverId, ['cancel', () => cancelRoute(services, ADMIN, route.id)]),
        ['name driver', () => setRouteDriver(services, ADMIN, route.id, driverId)],
      ]),
      ...bids.map((bid) =>
        reports(idsOf(bid.tasks), bid.driverId, ['withdraw bid', () => withdrawBid(services, ADMIN, bid.id)]),
      ),
      ...(open.length > 0 && random() < 0.4 ? [assignments(open.map(({ id }) => id))] : []),
    ];
    return some(contests, 5).flatMap((actions) => some(actions, 3));
  }

  return { ...backend, promised, restock, burst };
}
