import { randomUUID } from 'node:crypto';
import { PUBLISH } from '../support/operations.ts';
import { addDriver, cityProblem, DEPOT, inMinutes, solveRecords, taskInput } from '../support/scenarios.ts';
import type { Day, Driver } from './day.ts';
import { DEMO_MUTATION_ROWS } from './demo-rows.ts';
import { failedAtDoor, storedFit } from './query-rows.ts';
import {
  ADMIN,
  ADMIN_OR_OWNER_CHANGES,
  byId,
  type Call,
  DRIVERS,
  type Outcomes,
  OWNER_CHANGES,
  type Row,
} from './row.ts';

const PLACE = { name: 'Corner', location: DEPOT };
const VAN = { name: 'Van', fixedCost: '5', costPerKm: '1' };
const TOO_LATE: Outcomes = ['FORBIDDEN', 'CONFLICT', 'NOT_FOUND', 'UNAUTHENTICATED'];
const OUT_OF_TURN: Outcomes = ['CONFLICT', 'CONFLICT', 'NOT_FOUND', 'UNAUTHENTICATED'];
/** The other driver has, or once had, a part in the task, so it is no secret to them. */
const NOT_THE_OTHERS_STEP: Outcomes = ['ok', 'ok', 'CONFLICT', 'UNAUTHENTICATED'];

type Work = Promise<{ taskId: string }>;

const input = (fields: object): Call => ({ args: { input: fields } });
const file = (text: string): Call => ({
  args: { fileName: 'a.csv', contentBase64: btoa(text) },
  shows: '"stored":true',
});
const ofTask = async (work: Work, args?: object) => byId({ id: (await work).taskId }, args);
const ofTasks = async (work: Work): Promise<Call> => ({ args: { ids: [(await work).taskId] } });

/** A plan in which the bidder wins. It needs them free and takes all open records, so these rows come first. */
async function winningPlan(day: Day, bidder: Driver) {
  const bid = await day.seed.bid(bidder, { price: 1 });
  return { bid, solve: await solveRecords(day, { model: 'BID_SELECTION' }) };
}

const PLANNING_ROWS: Row[] = [
  ['publishPlan', ADMIN, async (day) => ({ args: { solveId: (await winningPlan(day, day.other)).solve.id } })],
  [
    'reportNoShow',
    ADMIN,
    async (day) => {
      const { bid, solve } = await winningPlan(day, day.owner);
      await day.admin.get(PUBLISH, solve);
      return { args: { bidId: bid.id } };
    },
  ],
  ['requestSolve', ADMIN, () => input({ problem: cityProblem(2, 1) })],
  ['cancelSolve', ADMIN, ({ seed }) => byId(seed.solve())],
  [
    'compareSolve',
    ADMIN,
    async ({ seed }) => ({
      args: { id: (await seed.solve({ status: 'SUCCEEDED', objective: 1 })).id },
      shows: 'QUEUED',
    }),
  ],
  ['fitAcceptance', ADMIN, ({ seed, owner }) => seed.offer(owner, 'DECLINED').then(() => ({}))],
  ['applyFit', ADMIN, (day) => byId(storedFit(day))],
  [
    'fitSupply',
    ADMIN,
    async ({ seed }) => {
      await seed.offer(null, 'EXPIRED', { solveId: (await seed.solve({ publishedAt: new Date() })).id });
      return {};
    },
  ],
];

const RECORD_ROWS: Row[] = [
  ['createVehicleType', ADMIN, () => input(VAN)],
  ['updateVehicleType', ADMIN, ({ seed }) => byId(seed.vehicleType(), { input: VAN })],
  ['cancelVehicleType', ADMIN, ({ seed }) => byId(seed.vehicleType())],
  ['createDepot', ADMIN, () => input(PLACE)],
  [
    'updateDepot',
    ADMIN,
    ({ seed }) => seed.depot().then((at) => byId(at, { input: { ...PLACE, location: { lat: at.lat, lng: at.lng } } })),
  ],
  ['cancelDepot', ADMIN, ({ db }) => byId(db.depot.create({ data: { name: 'Spare', ...DEPOT } }))],
  ['createFacility', ADMIN, () => input(PLACE)],
  ['updateFacility', ADMIN, ({ seed }) => byId(seed.facility(), { input: PLACE })],
  ['cancelFacility', ADMIN, ({ seed }) => byId(seed.facility())],
  ['createDriver', ADMIN, () => input({ name: 'Driver 303' })],
  ['updateDriver', ADMIN, ({ owner }) => byId(owner, { input: { name: 'Driver 101', capacity: 50 } })],
  ['cancelDriver', ADMIN, (day) => byId(addDriver(day, { name: 'Driver 404' }))],
  ['createTasks', ADMIN, () => ({ args: { inputs: [taskInput(randomUUID())] } })],
  ['updateTask', ADMIN, ({ seed }) => byId(seed.task(), { input: taskInput(randomUUID()) })],
  ['editTask', ADMIN, ({ seed }) => byId(seed.task(), { changes: { load: 2 } })],
  [
    'changeStops',
    ADMIN,
    async ({ seed, owner }) => {
      const { id, taskId } = await seed.route(owner, 'PLANNED');
      const revisions = [{ jobId: id, revision: 1 }];
      return { args: { input: { changes: [{ action: 'PIN', taskId }] }, revisions }, shows: id };
    },
  ],
  ['cancelTask', ADMIN, ({ seed }) => byId(seed.task())],
  ['outsourceTask', ADMIN, ({ seed }) => byId(seed.task())],
  ['importTasks', ADMIN, () => file('reference,lat,lng\nA-1,52.38,4.9\n')],
  ['importDrivers', ADMIN, () => file('reference,name\ndriver-505,Driver 505\n')],
  ['updateSettings', ADMIN, () => input({ offerMinutes: 20 })],

  ['announceTrip', ['ok', 'ok', 'FORBIDDEN', 'UNAUTHENTICATED'], ({ owner }) => input({ driverId: owner.id })],
  ['updateTrip', ADMIN_OR_OWNER_CHANGES, ({ seed, owner }) => byId(seed.trip(owner), { input: {} })],
  ['cancelTrip', ADMIN_OR_OWNER_CHANGES, ({ seed, owner }) => byId(seed.trip(owner))],
  [
    'cancelTrip: with an offer',
    OUT_OF_TURN,
    async ({ db, seed, owner }) => {
      const { id } = await seed.offer(owner, 'PENDING');
      return byId(db.trip.findFirstOrThrow({ where: { offers: { some: { id } } } }));
    },
  ],
  ['placeBid', DRIVERS, async ({ seed }) => input({ kind: 'REQUEST', taskIds: [(await seed.task()).id], price: '4' })],
  [
    'placeBid: on a task that is taken',
    ['FORBIDDEN', 'CONFLICT', 'CONFLICT', 'UNAUTHENTICATED'],
    async ({ seed, owner }) =>
      input({ kind: 'REQUEST', taskIds: [(await seed.offer(owner, 'ACCEPTED')).taskId], price: '4' }),
  ],
  ['withdrawBid', ADMIN_OR_OWNER_CHANGES, ({ seed, owner }) => byId(seed.bid(owner))],
  ['withdrawBid: WON', OUT_OF_TURN, ({ seed, owner }) => byId(seed.bid(owner, { status: 'WON' }))],
];

const WORK_ROWS: Row[] = [
  [
    'acceptOffer',
    OWNER_CHANGES,
    async ({ seed, owner }) => {
      const offer = await seed.offer(owner, 'PENDING');
      seed.entitle(owner, offer.taskId);
      return byId(offer);
    },
  ],
  ['acceptOffer: again', OWNER_CHANGES, ({ seed, owner }) => byId(seed.offer(owner, 'ACCEPTED'))],
  ['acceptOffer: EXPIRED', TOO_LATE, ({ seed, owner }) => byId(seed.offer(owner, 'EXPIRED'))],
  [
    'acceptOffer: a claimed pool route',
    ['FORBIDDEN', 'ok', 'CONFLICT', 'UNAUTHENTICATED'],
    ({ seed, owner }) => byId(seed.offer(owner, 'COMPLETED', { kind: 'POOL' })),
  ],
  ['declineOffer', OWNER_CHANGES, ({ seed, owner }) => byId(seed.offer(owner, 'PENDING'))],
  ['declineOffer: ACCEPTED', TOO_LATE, ({ seed, owner }) => byId(seed.offer(owner, 'ACCEPTED'))],
  [
    'declineOffer: a claimed pool route',
    ['FORBIDDEN', 'CONFLICT', 'CONFLICT', 'UNAUTHENTICATED'],
    ({ seed, owner }) => byId(seed.offer(owner, 'COMPLETED', { kind: 'POOL' })),
  ],
  [
    'claimPoolRoute',
    DRIVERS,
    async ({ seed, owner, other }) => {
      const { taskId } = await seed.offer(null, 'PENDING');
      for (const claimant of [owner, other]) seed.entitle(claimant, taskId);
      return {};
    },
  ],
  ['withdrawOffer', ADMIN, ({ seed, owner }) => byId(seed.offer(owner, 'PENDING'))],
  ['takeBackOffer', ADMIN, ({ seed, owner }) => byId(seed.offer(owner, 'ACCEPTED'))],
  [
    'assignToDriver',
    ADMIN,
    async (day) => {
      const { id: driverId } = await addDriver(day, { name: 'Driver 606' });
      return input({ taskIds: [(await day.seed.task()).id], driverId, pay: '20' });
    },
  ],
  [
    'assignToVehicle',
    ADMIN,
    async ({ seed }) => input({ taskIds: [(await seed.task()).id], vehicleTypeId: (await seed.vehicleType()).id }),
  ],
  [
    'setRouteDriver',
    ADMIN,
    async (day) =>
      byId(day.seed.route(day.owner, 'PLANNED'), { driverId: (await addDriver(day, { name: 'Driver 707' })).id }),
  ],
  ['cancelRoute', ADMIN, ({ seed, owner }) => byId(seed.route(owner, 'PLANNED'))],

  ['giveUpOffer', ADMIN_OR_OWNER_CHANGES, ({ seed, owner }) => byId(seed.offer(owner, 'ACCEPTED'))],
  ['giveUpJob', ADMIN_OR_OWNER_CHANGES, ({ seed, owner }) => byId(seed.route(owner, 'PLANNED'))],
  ['recordNoShow', ADMIN, async ({ seed, owner }) => ({ args: { jobId: (await seed.offer(owner, 'ACCEPTED')).id } })],
  ['takeBackTask', ADMIN, ({ seed }) => byId(seed.task('OUTSOURCED'))],
  ['retryTask', ADMIN, ({ seed }) => byId(seed.task())],
  ['returnTasks', ADMIN_OR_OWNER_CHANGES, (day) => ofTasks(failedAtDoor(day))],
  ['undoReport', ADMIN_OR_OWNER_CHANGES, async (day) => ({ args: { taskId: (await failedAtDoor(day)).taskId } })],
  ['pickUpTasks', ADMIN_OR_OWNER_CHANGES, ({ seed, owner }) => ofTasks(seed.offer(owner, 'ACCEPTED'))],
  ['pickUpTasks: not yet accepted', OUT_OF_TURN, ({ seed, owner }) => ofTasks(seed.offer(owner, 'PENDING'))],
  [
    "pickUpTasks: the owner's first leg",
    NOT_THE_OTHERS_STEP,
    async ({ seed, owner, other }) => ofTasks(seed.relay(owner, other).then(({ take }) => take)),
  ],
  [
    'handOverTasks',
    NOT_THE_OTHERS_STEP,
    ({ seed, owner, other }) => ofTasks(seed.relay(other, owner).then(({ bring }) => bring)),
  ],
  [
    'handOverTasks: of which the other has no leg',
    ADMIN_OR_OWNER_CHANGES,
    ({ seed, owner }) => ofTasks(seed.relay(owner, owner).then(({ take }) => take)),
  ],
  ['completeTask: of an offer', ADMIN_OR_OWNER_CHANGES, ({ seed, owner }) => ofTask(seed.offer(owner, 'ACCEPTED'))],
  ['completeTask: again', ADMIN_OR_OWNER_CHANGES, ({ seed, owner }) => ofTask(seed.offer(owner, 'COMPLETED'))],
  ['completeTask: of a route', ADMIN_OR_OWNER_CHANGES, ({ seed, owner }) => ofTask(seed.route(owner, 'PLANNED'))],
  ['completeTask: of a bid', ADMIN_OR_OWNER_CHANGES, ({ seed, owner }) => ofTask(seed.bid(owner, { status: 'WON' }))],
  ['completeTask: of an open bid', OUT_OF_TURN, ({ seed, owner }) => ofTask(seed.bid(owner))],
  [
    'completeTask: after a no-show',
    OUT_OF_TURN,
    ({ seed, owner }) => ofTask(seed.bid(owner, { status: 'WON', noShowAt: new Date() })),
  ],
  [
    'completeTask: that the other declined',
    NOT_THE_OTHERS_STEP,
    async ({ seed, owner, other }) =>
      ofTask(seed.offer(other, 'DECLINED', { taskId: (await seed.offer(owner, 'ACCEPTED')).taskId })),
  ],
  ['failTask', ADMIN_OR_OWNER_CHANGES, ({ seed, owner }) => ofTask(seed.offer(owner, 'ACCEPTED'), { reason: 'Away' })],
  [
    'failTask: that the other bid on and lost',
    NOT_THE_OTHERS_STEP,
    async ({ seed, owner, other }) => {
      const { taskId } = await seed.bid(owner, { status: 'WON' });
      return ofTask(seed.bid(other, { status: 'LOST', taskId }), { reason: 'Away' });
    },
  ],
];

const ADMINS_TOKEN: Outcomes = ['ok', 'NOT_FOUND', 'NOT_FOUND', 'UNAUTHENTICATED'];
const adminToken = ({ db }: Day) => db.token.create({ data: { role: 'ADMIN', hash: randomUUID() } });

const INTEGRATION_ROWS: Row[] = [
  ['createToken', ADMIN, ({ owner }) => input({ role: 'DRIVER', driverId: owner.id, label: 'Tablet' })],
  ['rotateToken', ADMIN_OR_OWNER_CHANGES, async ({ seed, owner }) => ({ args: { id: (await seed.token(owner)).id } })],
  ["rotateToken: an admin's", ADMINS_TOKEN, async (day) => ({ args: { id: (await adminToken(day)).id } })],
  [
    'rotateToken: with a new expiry',
    ADMIN,
    async ({ seed, owner }) => ({ args: { id: (await seed.token(owner)).id, expiresAt: inMinutes(60) } }),
  ],
  ['revokeToken', ADMIN_OR_OWNER_CHANGES, ({ seed, owner }) => byId(seed.token(owner))],
  ["revokeToken: an admin's", ADMINS_TOKEN, (day) => byId(adminToken(day))],
  ['adjustPay', ADMIN, ({ owner }) => input({ driverId: owner.id, amount: '-1.50', reason: 'A toll', key: owner.id })],
  ['createWebhook', ADMIN, () => input({ url: 'http://127.0.0.1/hook' })],
  ['updateWebhook', ADMIN, ({ seed }) => byId(seed.webhook(), { input: { enabled: false } })],
  ['rotateWebhookSecret', ADMIN, async ({ seed }) => ({ args: { id: (await seed.webhook()).id }, shows: 'whsec_' })],
  ['deleteWebhook', ADMIN, ({ seed }) => byId(seed.webhook())],
  ['redeliverWebhook', ADMIN, async ({ seed }) => ({ args: { deliveryId: (await seed.webhook()).deliveryId } })],
];

export const MUTATION_ROWS: Row[] = [
  ...PLANNING_ROWS,
  ...RECORD_ROWS,
  ...WORK_ROWS,
  ...INTEGRATION_ROWS,
  ...DEMO_MUTATION_ROWS,
];
