import { type Transaction, transact } from '../../../adapters/database.ts';
import { recordEvents } from '../../../adapters/event-log.ts';
import type { Bid, Task } from '../../../generated/prisma/client.ts';
import type { InputIssue } from '../../../solver/index.ts';
import { DispatchError, fieldError } from '../../common/errors.ts';
import { checkInput } from '../../common/input/check.ts';
import { holdRecord, lockRecordInUse } from '../../common/record-locks.ts';
import type { Services } from '../../common/services.ts';
import { requireDriver, type Viewer } from '../../common/viewer.ts';
import { misfitOf } from '../jobs/driver-fit.ts';
import { type BidInput, bidInput, type CheckedBid } from './bid-input.ts';
import { openForBids } from './open-tasks.ts';

export const MAX_OPEN_BIDS = 100;

/** Holds the tasks, so that a change to one of them comes either before this bid or in time to withdraw it. */
async function holdOpenTasks(tx: Transaction, taskIds: string[]): Promise<Task[]> {
  const stored = await tx.$queryRaw<{ id: string }[]>`
    SELECT id FROM "Task" WHERE id = ANY (${taskIds}::uuid[]) ORDER BY id FOR SHARE`;
  const missingFrom = (tasks: { id: string }[], fault: string): InputIssue[] =>
    taskIds.flatMap((id, i) =>
      tasks.some((task) => task.id === id) ? [] : { path: `input.taskIds[${i}]`, message: `${id} ${fault}` },
    );
  const unknown = missingFrom(stored, 'is not a task.');
  if (unknown.length > 0) throw fieldError(unknown, 'NOT_FOUND');
  const open = await tx.task.findMany({ where: { id: { in: taskIds }, ...openForBids(new Date()) } });
  const closed = missingFrom(open, 'is no longer open for bids.');
  if (closed.length > 0) throw fieldError(closed, 'CONFLICT');
  return open;
}

/** Parcels that change hands at a facility are aboard together. Those of a request can be carried one by one. */
async function checkFit(tx: Transaction, driverId: string, { kind }: CheckedBid, tasks: Task[]): Promise<void> {
  const driver = await tx.driver.findUniqueOrThrow({ where: { id: driverId } });
  for (const aboard of kind === 'REQUEST' ? tasks.map((task) => [task]) : [tasks]) {
    const message = misfitOf(driver, aboard);
    if (message) throw fieldError([{ path: 'input.taskIds', message }]);
  }
}

async function sameOpenBid(tx: Transaction, driverId: string, bid: CheckedBid): Promise<Bid | undefined> {
  const { kind, price, facilityId = null, time = null, taskIds } = bid;
  const alike = await tx.bid.findMany({
    where: { driverId, status: 'OPEN', kind, price, facilityId, time, tasks: { every: { taskId: { in: taskIds } } } },
    include: { _count: { select: { tasks: true } } },
  });
  return alike.find(({ _count }) => _count.tasks === taskIds.length);
}

export async function placeBid({ db }: Services, viewer: Viewer, input: BidInput): Promise<Bid> {
  const driverId = requireDriver(viewer);
  const checked = checkInput(bidInput, input, 'input');
  const { taskIds, ...terms } = checked;
  return transact(db, async (tx) => {
    // One driver's calls take turns, so that neither a repeat nor the cap can be raced.
    await lockRecordInUse(tx, 'Driver', driverId);
    const earlier = await sameOpenBid(tx, driverId, checked);
    if (earlier) return earlier;
    if (terms.facilityId && !(await holdRecord(tx, 'Facility', terms.facilityId))) {
      throw fieldError(
        [{ path: 'input.facilityId', message: `${terms.facilityId} is not a facility in use.` }],
        'NOT_FOUND',
      );
    }
    await checkFit(tx, driverId, checked, await holdOpenTasks(tx, taskIds));
    if ((await tx.bid.count({ where: { driverId, status: 'OPEN' } })) >= MAX_OPEN_BIDS) {
      throw new DispatchError(
        'LIMIT_EXCEEDED',
        `You have ${MAX_OPEN_BIDS} open bids, which is the limit. Withdraw one first.`,
      );
    }
    const tasks = { createMany: { data: taskIds.map((taskId, position) => ({ taskId, position })) } };
    const bid = await tx.bid.create({ data: { ...terms, driverId, tasks } });
    await recordEvents(tx, [{ kind: 'bid', subjectId: bid.id, status: bid.status, driverId }]);
    return bid;
  });
}
