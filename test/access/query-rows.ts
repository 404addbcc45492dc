import { DEPOT } from '../support/scenarios.ts';
import type { Day } from './day.ts';
import { DEMO_QUERY_ROWS } from './demo-rows.ts';
import { operation } from './operations.ts';
import {
  ADMIN,
  ADMIN_OR_OWNER_READS,
  byId,
  DRIVERS,
  listing,
  type Outcomes,
  OWNER_READS,
  type Row,
  SIGNED_IN,
} from './row.ts';

const ADMIN_FINDS: Outcomes = ['ok', 'nothing', 'nothing', 'UNAUTHENTICATED'];

export async function storedFit({ admin, seed, owner }: Day): Promise<{ id: string }> {
  await seed.offer(owner, 'DECLINED');
  return admin.get(operation('fitAcceptance'));
}

export const QUERY_ROWS: Row[] = [
  ['me', OWNER_READS, ({ owner }) => listing(owner)],
  ['settings', SIGNED_IN, () => ({ shows: 'EUR' })],
  ['timeZoneChange', ADMIN, () => ({ args: { timeZone: 'Asia/Tokyo' } })],
  ['driver', ADMIN, ({ owner }) => byId(owner)],
  ['drivers', ADMIN, () => ({})],
  ['depot', ADMIN, ({ seed }) => byId(seed.depot())],
  ['depots', ADMIN, () => ({})],
  ['vehicleType', ADMIN, ({ seed }) => byId(seed.vehicleType())],
  ['vehicleTypes', ADMIN, () => ({})],
  ['facility', SIGNED_IN, ({ seed }) => byId(seed.facility())],
  ['facilities', SIGNED_IN, ({ seed }) => listing(seed.facility())],
  ['task', ADMIN, async ({ seed, owner }) => byId({ id: (await seed.offer(owner, 'ACCEPTED')).taskId })],
  [
    'previewStopChanges',
    ADMIN,
    async ({ seed, owner }) => {
      const { taskId } = await seed.route(owner, 'PLANNED');
      return { args: { input: { changes: [{ action: 'PIN', taskId }] } }, shows: '"canSave":true' };
    },
  ],
  ['tasks', ADMIN, ({ seed }) => listing(seed.task())],
  ['returnsDue', ADMIN_OR_OWNER_READS, async (day) => listing({ id: (await failedAtDoor(day)).taskId })],
  [
    'taskReports',
    ['nothing', 'ok', 'nothing', 'UNAUTHENTICATED'],
    (day) => failedAtDoor(day).then(({ taskId }) => ({ args: { key: taskId }, shows: taskId })),
  ],
  ['tasksOpenForBids', SIGNED_IN, ({ seed }) => listing(seed.task())],
  [
    'suggestedBids',
    DRIVERS,
    () => ({ args: { input: { location: DEPOT, ratePerKm: 1, maxTasks: 1 } }, shows: '"SuggestedBid"' }),
  ],

  ['trip', ADMIN_OR_OWNER_READS, ({ seed, owner }) => byId(seed.trip(owner))],
  ['trips', ADMIN_OR_OWNER_READS, ({ seed, owner }) => listing(seed.trip(owner))],
  ['trips: by driver', ADMIN_OR_OWNER_READS, ({ seed, owner }) => listing(seed.trip(owner), { driverId: owner.id })],
  ['tokens', ADMIN_OR_OWNER_READS, ({ seed, owner }) => listing(seed.token(owner))],
  ['tokens: by driver', ADMIN_OR_OWNER_READS, ({ seed, owner }) => listing(seed.token(owner), { driverId: owner.id })],
  ['tokens: of admins', ADMIN_FINDS, () => ({ args: { role: 'ADMIN' }, shows: '"Token"' })],

  ...(['PENDING', 'ACCEPTED', 'DECLINED', 'EXPIRED', 'WITHDRAWN', 'COMPLETED'] as const).map(
    (status): Row => [`offer: ${status}`, ADMIN_OR_OWNER_READS, ({ seed, owner }) => byId(seed.offer(owner, status))],
  ),
  ['offer: the next of a pool', SIGNED_IN, ({ seed }) => byId(seed.offer(null, 'PENDING'))],
  ['offer: a later one of that pool', ADMIN_FINDS, ({ seed }) => byId(seed.offer(null, 'PENDING', { priority: 2 }))],
  ['offer: an expired one of a pool', ADMIN_FINDS, ({ seed }) => byId(seed.offer(null, 'EXPIRED'))],
  [
    'offer: a claimed one of a pool',
    ADMIN_OR_OWNER_READS,
    ({ seed, owner }) => byId(seed.offer(owner, 'COMPLETED', { kind: 'POOL' })),
  ],
  ['offers', ADMIN, ({ seed, owner }) => listing(seed.offer(owner, 'PENDING'))],
  ['myOffers', OWNER_READS, ({ seed, owner }) => listing(seed.offer(owner, 'PENDING'))],

  ...(['OPEN', 'WON', 'LOST', 'WITHDRAWN'] as const).map(
    (status): Row => [`bid: ${status}`, ADMIN_OR_OWNER_READS, ({ seed, owner }) => byId(seed.bid(owner, { status }))],
  ),
  [
    "bid: met by the other's route",
    ADMIN_OR_OWNER_READS,
    async ({ seed, owner, other }) => byId((await seed.relay(other, owner)).bring),
  ],
  ['bids', ADMIN, ({ seed, owner }) => listing(seed.bid(owner))],
  ['myBids', OWNER_READS, ({ seed, owner }) => listing(seed.bid(owner))],
  [
    'myBids: by task',
    OWNER_READS,
    ({ seed, owner }) => seed.bid(owner).then((bid) => listing(bid, { taskId: bid.taskId })),
  ],
  ['noShows', ADMIN, () => ({})],

  ['route', ADMIN_OR_OWNER_READS, ({ seed, owner, other }) => byId(seed.relay(owner, other))],
  ['route: without a driver', ADMIN_FINDS, ({ seed }) => byId(seed.route(null, 'PLANNED'))],
  ['routes', ADMIN, ({ seed, owner }) => listing(seed.route(owner, 'PLANNED'))],
  ['myRoutes', OWNER_READS, ({ seed, owner }) => listing(seed.route(owner, 'PLANNED'))],

  ['myEarnings', DRIVERS, () => ({})],
  ['report', ADMIN, () => ({})],
  ['solve', ADMIN, ({ seed }) => byId(seed.solve({ status: 'FAILED' }))],
  ['solves', ADMIN, () => ({})],
  ['fit', ADMIN, (day) => byId(storedFit(day))],
  ['dayProblem', ADMIN, ({ seed }) => listing(seed.depot())],
  ['dispatchLog', ADMIN, () => ({})],
  ['fits', ADMIN, () => ({})],
  ['webhook', ADMIN, ({ seed }) => byId(seed.webhook())],
  ['webhooks', ADMIN, () => ({})],
  ['webhookDeliveries', ADMIN, () => ({})],
  ['webhookEventTypes', ADMIN, () => ({ shows: 'task.delivered' })],
  ...DEMO_QUERY_ROWS,
];

/** The owner has the parcel aboard. The key of the failure is the task's id. */
export async function failedAtDoor({ seed, owner }: Day) {
  const { taskId } = await seed.offer(owner, 'ACCEPTED');
  await owner.get(`mutation { pickUpTasks(ids: ["${taskId}"]) { id } }`);
  await owner.get(`mutation { failTask(id: "${taskId}", reason: "Closed", key: "${taskId}") { id } }`);
  return { taskId };
}
