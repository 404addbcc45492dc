import type { Transaction } from '../../../adapters/database.ts';
import { type BidTask, type Hold, Prisma, type StopStatus, type Task } from '../../../generated/prisma/client.ts';
import type { Holder } from '../holds.ts';

/** Whoever has one leg of a parcel. */
export interface Bearer {
  holder: Holder;
  driverId: string | null;
  /** False for an offer without an answer, and for a bid whose no-show has stranded this parcel. */
  isAtWork: boolean;
}

/** What an offer, a bid or a route that has or had the task says of it. */
export interface Entry {
  driverId: string | null;
  status: StopStatus;
}

/** A task with all that decides who may report what. */
export interface Parcel {
  task: Task;
  /** Undefined while nobody has the task. Where it changes no hands, the two are one object. */
  legs?: { first: Bearer; last: Bearer };
  /** Whether the first bearer has left it at the facility. */
  isHandedOver: boolean;
  history: Entry[];
}

const OF_DRIVER = { select: { driverId: true } };
const WITH_WORK = {
  holds: { include: { offer: true, route: true, bid: true }, orderBy: { leg: 'asc' } },
  stops: { include: { offer: OF_DRIVER } },
  routeStops: { include: { route: OF_DRIVER } },
  bidTasks: {
    include: { bid: { select: { driverId: true, routeStops: { where: { kind: 'DROP', status: 'DONE' } } } } },
  },
} satisfies Prisma.TaskInclude;

type TaskWithWork = Prisma.TaskGetPayload<{ include: typeof WITH_WORK }>;

const HOLDER_COLUMNS = { Offer: 'offerId', Route: 'routeId', Bid: 'bidId' } as const;

async function lockHolders(tx: Transaction, taskIds: string[]): Promise<void> {
  const holds = await tx.hold.findMany({ where: { taskId: { in: taskIds } } });
  for (const [table, column] of Object.entries(HOLDER_COLUMNS)) {
    const ids = holds.flatMap((hold) => hold[column] ?? []);
    if (ids.length === 0) continue;
    await tx.$executeRaw`
      SELECT FROM ${Prisma.raw(`"${table}"`)} WHERE id = ANY(${ids}::uuid[]) ORDER BY id FOR NO KEY UPDATE`;
  }
}

/**
 * Locks the holders and then the tasks, the order in which answers take them. Without the first, two last reports
 * could each see the other still to come, and neither would complete the work.
 */
export async function lockParcels(tx: Transaction, taskIds: string[]): Promise<void> {
  await lockHolders(tx, taskIds);
  await tx.$executeRaw`SELECT FROM "Task" WHERE id = ANY(${taskIds}::uuid[]) ORDER BY id FOR NO KEY UPDATE`;
  // A task may have changed hands during the wait.
  await lockHolders(tx, taskIds);
}

function bearerOf({ offer, route, bid }: TaskWithWork['holds'][number], entries: BidTask[]): Bearer {
  if (offer) return { holder: { offerId: offer.id }, driverId: offer.driverId, isAtWork: offer.status === 'ACCEPTED' };
  if (route) return { holder: { routeId: route.id }, driverId: route.driverId, isAtWork: true };
  if (!bid) throw new Error('A hold has no holder.');
  const isAtWork = entries.some(({ bidId, status }) => bidId === bid.id && status !== 'SKIPPED');
  return { holder: { bidId: bid.id }, driverId: bid.driverId, isAtWork };
}

function holderId({ offerId, routeId, bidId }: Hold): string | null {
  return offerId ?? routeId ?? bidId;
}

function parcelOf({ holds, stops, routeStops, bidTasks, ...task }: TaskWithWork): Parcel {
  const history = [
    ...stops.map(({ offer, status }) => ({ driverId: offer.driverId, status })),
    ...routeStops.map(({ route, status }) => ({ driverId: route.driverId, status })),
    ...bidTasks.map(({ bid, status }) => ({ driverId: bid.driverId, status })),
  ];
  if (holds.length < 2) return { task, history, isHandedOver: false };
  const [first, last] = holds.map((hold) => bearerOf(hold, bidTasks));
  if (holderId(holds[0]) === holderId(holds[1])) {
    return { task, history, legs: { first, last: first }, isHandedOver: false };
  }
  const isHandedOver = bidTasks.some(({ bidId, status, bid }) =>
    bidId === holds[0].bidId ? status === 'DONE' : bid.routeStops.some(({ routeId }) => routeId === holds[0].routeId),
  );
  return { task, history, legs: { first, last }, isHandedOver };
}

/** Locks and reads the tasks that exist among these, by id. */
export async function readParcels(tx: Transaction, taskIds: string[]): Promise<Map<string, Parcel>> {
  await lockParcels(tx, taskIds);
  const tasks = await tx.task.findMany({ where: { id: { in: taskIds } }, include: WITH_WORK });
  return new Map(tasks.map((task) => [task.id, parcelOf(task)]));
}
