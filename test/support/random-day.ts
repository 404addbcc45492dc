// Callers who act at random, on what they saw before the others acted.

import type { Viewer } from '../../src/dispatch/common/viewer.ts';
import { changeStops } from '../../src/dispatch/planning/edits/change-stops.ts';
import type { StopChange } from '../../src/dispatch/planning/edits/draft-changes.ts';
import { editTask } from '../../src/dispatch/planning/edits/edit-task.ts';
import { assignToDriver } from '../../src/dispatch/planning/publishing/assign-to-driver.ts';
import { assignToVehicle } from '../../src/dispatch/planning/publishing/assign-to-vehicle.ts';
import { recordNoShow } from '../../src/dispatch/planning/repairs/report-no-show.ts';
import { storeSettings } from '../../src/dispatch/records/settings/settings.ts';
import { withdrawBid } from '../../src/dispatch/records/withdraw-bids.ts';
import { placeBid } from '../../src/dispatch/work/bids/place-bid.ts';
import { acceptOffer, declineOffer } from '../../src/dispatch/work/offers/answer-offer.ts';
import { expireOffers } from '../../src/dispatch/work/offers/expire-offers.ts';
import { claimPoolRoute } from '../../src/dispatch/work/offers/pool.ts';
import { takeBackOffer, withdrawOffer } from '../../src/dispatch/work/offers/withdraw-offer.ts';
import { cancelTask, outsourceTask, retryTask, takeBackTask } from '../../src/dispatch/work/progress/close-tasks.ts';
import { giveUpJob } from '../../src/dispatch/work/progress/leave-job.ts';
import {
  completeTask,
  failTask,
  handOverTasks,
  pickUpTasks,
  type ReportArgs,
  returnTasks,
} from '../../src/dispatch/work/progress/report-steps.ts';
import { undoReport } from '../../src/dispatch/work/progress/undo-report.ts';
import { cancelRoute, setRouteDriver } from '../../src/dispatch/work/routes/change-routes.ts';
import type { Job, Model, Offer, Prisma, Task } from '../../src/generated/prisma/client.ts';
import { createRandom } from '../../src/solver/documents/random.ts';
import { DRIVER_CLASSES } from '../../src/solver/index.ts';
import { startBackend } from './backend.ts';
import { DEPOT, inMinutes } from './scenarios.ts';

export type Action = [name: string, run: () => Promise<unknown>];

export const ADMIN: Viewer = { role: 'admin' };

const PLANNABLE = {
  status: 'OPEN',
  needsDispatcher: false,
  whereabouts: { in: ['DEPOT', 'SENDER'] },
} satisfies Prisma.TaskWhereInput;
const OPEN_TASKS = 7;
/** What may happen to a parcel on one job, in order. */
const STORIES = [
  ['pick up'],
  ['pick up', 'deliver'],
  ['pick up', 'hand over'],
  ['pick up', 'fail'],
  ['pick up', 'fail', 'deliver'],
  ['pick up', 'fail', 'return'],
] as const;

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
  /** Reports that phones have yet to get through. */
  const outbox: Action[] = [];
  let [made, keys] = [0, 0];

  function addTask(pickup: object = {}) {
    const terms = { load: 1, serviceMinutes: 0, fallbackCost: 19, price: '12.33', features: {} };
    return db.task.create({ data: { reference: `T${++made}`, ...place(), ...terms, ...pickup } });
  }

  /** New orders and trips, and bids for the model that reads them. */
  async function restock(model: Model) {
    for (let open = await db.task.count({ where: PLANNABLE }); open < OPEN_TASKS; open++) await addTask();
    for (const { id } of drivers.slice(0, model === 'CROWD_POOL' ? 0 : 4)) {
      const { lat, lng } = place();
      await db.trip.create({ data: { driverId: id, destinationLat: lat, destinationLng: lng } });
    }
    if (model !== 'BID_SELECTION') return;
    // Senders out of town make it worth paying for either leg.
    for (let i = 0; i < 4; i++) await addTask({ pickupLat: place().lat + 0.03, pickupLng: place().lng });
    const open = await db.task.findMany({ where: PLANNABLE, orderBy: { id: 'desc' }, take: 6 });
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
        ? ['accept part', () => acceptOffer(services, rival, id, part)]
        : ['claim', () => claimPoolRoute(services, rival)],
      ['accept', () => acceptOffer(services, driver, id, otherPart)],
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

  function steps(viewer: Viewer, id: string, args?: ReportArgs) {
    return {
      'pick up': () => pickUpTasks(services, viewer, [id], args),
      'hand over': () => handOverTasks(services, viewer, [id], args),
      deliver: () => completeTask(services, viewer, id, args),
      fail: () => failTask(services, viewer, id, 'Nobody home', args),
      return: () => returnTasks(services, viewer, [id], args),
    };
  }

  /** A phone with a poor signal sends each report twice: now, or in some later burst. */
  function fromTheRoad(viewer: Viewer, taskId: string): Action[] {
    const story = pick([...STORIES]);
    const now = Date.now();
    const sent = story.flatMap((step, i): Action[] => {
      const args = { key: `report ${++keys}`, at: new Date(now - story.length + i).toISOString() };
      const action: Action = [`keyed ${step}`, steps(viewer, taskId, args)[step]];
      return [action, action];
    });
    const late = sent.filter(() => random() < 0.4);
    outbox.push(...late);
    return sent.filter((action) => !late.includes(action));
  }

  function reports({ id, driverId }: Job, taskIds: string[], ender: Action): Action[] {
    const viewer = driverId && random() < 0.7 ? as(driverId) : ADMIN;
    const taskId = pick(taskIds);
    const enders: Action[] = [
      ender,
      ['give up', () => giveUpJob(services, viewer, id)],
      ['no-show', () => recordNoShow(services, ADMIN, id)],
      ['cancel task', () => cancelTask(services, ADMIN, taskId)],
    ];
    const taps: Action[] = [
      ...Object.entries(steps(viewer, taskId)),
      ['pick up', () => pickUpTasks(services, viewer, taskIds)],
      ['hand over', () => handOverTasks(services, ADMIN, taskIds)],
      ['undo', () => undoReport(services, viewer, { taskId })],
    ];
    return [
      ...(random() < 0.4 ? fromTheRoad(viewer, taskId) : some(taps, 2)),
      ...(random() < 0.3 ? [pick(enders)] : []),
    ];
  }

  /** A dispatcher's changes to a job, by the revisions that they saw. */
  function edits(job: Job, taskIds: string[], other: Job, open: Task[]): Action[] {
    const [taskId, location, openId] = [pick(taskIds), place(), pick(open)?.id];
    const revisions = [job, other].map(({ id, revision }) => ({ jobId: id, revision }));
    const change = (one: StopChange) => () => changeStops(services, ADMIN, { changes: [one] }, revisions);
    return [
      ['edit', () => editTask(services, ADMIN, taskId, { location })],
      ['move', change({ action: 'MOVE', taskId, jobId: other.id })],
      ['reorder', change({ action: 'MOVE', taskId, jobId: job.id, last: true })],
      ['add', change({ action: 'MOVE', taskId: openId ?? taskId, jobId: job.id })],
      ['remove', change({ action: 'REMOVE', taskId })],
      ['pin', change({ action: 'PIN', taskId })],
    ];
  }

  /** For a parcel that is on no job's list: open, on its way back, outside or just delivered. */
  function afterwards({ id }: Task): Action[] {
    const { deliver, fail, return: bringBack } = steps(ADMIN, id);
    return [
      ['return', bringBack],
      ['deliver', deliver],
      ['fail', fail],
      ['undo', () => undoReport(services, ADMIN, { taskId: id })],
      ['retry', () => retryTask(services, ADMIN, id)],
      ['outsource', () => outsourceTask(services, ADMIN, id)],
      ['take back task', () => takeBackTask(services, ADMIN, id)],
    ];
  }

  function assignments(open: string[]): Action[] {
    const [taskIds, others, driverId] = [some(open, 2), some(open, 2), anyone()];
    return [
      ['assign', () => assignToDriver(services, ADMIN, { taskIds, driverId, pay: '7.77' })],
      ['assign', () => assignToVehicle(services, ADMIN, { taskIds: others, vehicleTypeId: van.id })],
    ];
  }

  function enderOf(id: string, { offer, route }: { offer: unknown; route: unknown }): Action {
    if (offer) return ['take back', () => takeBackOffer(services, ADMIN, id)];
    if (route) return ['cancel route', () => cancelRoute(services, ADMIN, id)];
    return ['withdraw bid', () => withdrawBid(services, ADMIN, id)];
  }

  /** A few rival actions on each of a few pieces of work, to be run at once. */
  async function burst(): Promise<Action[]> {
    const orderBy = { id: 'asc' } as const;
    const ahead = { status: 'PLANNED' } as const;
    const jobs = await db.job.findMany({
      where: { tasks: { some: ahead } },
      include: { offer: true, route: true, tasks: { where: ahead, orderBy: { position: 'asc' } } },
      orderBy,
    });
    const open = await db.task.findMany({ where: PLANNABLE, orderBy });
    const loose = await db.task.findMany({
      where: { holds: { none: {} }, OR: [{ reports: { some: {} } }, { status: 'OUTSOURCED' }] },
      orderBy,
    });
    const late = outbox.splice(0);
    const due = late.filter((action) => random() < 0.5 || !outbox.push(action));

    const contests = some(jobs, 4).flatMap((job): Action[] => {
      const { id, offer, route } = job;
      const [taskIds, driverId] = [idsOf(job.tasks), anyone()];
      const changes = edits(job, taskIds, pick(jobs), open);
      if (route) changes.push(['name driver', () => setRouteDriver(services, ADMIN, id, driverId)]);
      const rivals =
        offer?.status === 'PENDING' ? some(answers({ ...offer, job }), 3) : reports(job, taskIds, enderOf(id, job));
      // A change is refused once a report has got in first, so some changes have the job to themselves.
      const mix = random();
      return [...(mix < 0.8 ? rivals : []), ...(mix > 0.5 ? some(changes, 2) : [])];
    });
    const actions: Action[] = [
      ...contests,
      ...due,
      ...some(loose, 2).flatMap((task) => some(afterwards(task), 2)),
      ...(open.length > 0 && random() < 0.3 ? assignments(open.map(({ id }) => id)) : []),
      ...(random() < 0.3 ? [['order', () => addTask()] as Action] : []),
    ];
    return actions
      .map((action) => ({ action, turn: random() }))
      .sort((a, b) => a.turn - b.turn)
      .map(({ action }) => action);
  }

  return { ...backend, restock, burst };
}
