// Every field that leaves the server is named here, so a new column is never sent by accident.

import type { Database } from '../../../adapters/database.ts';
import type { LoggedEvent } from '../../../adapters/event-log.ts';
import { TASK_IDS, taskIdsOf } from '../../work/jobs/job.ts';
import { vehicleName } from '../../work/routes/vehicle-numbers.ts';
import { eventTypeOf, PUBLIC_KINDS, type PublicKind } from './event-types.ts';

type Subject = { id: string } & Record<string, unknown>;
type ReadSubjects = (db: Database, where: { id: { in: string[] } }) => Promise<Subject[]>;

const IDS_A_QUERY = 5000;
const TASKS = { select: { taskId: true }, orderBy: { position: 'asc' } } as const;

const JOB = { select: { pay: true, ...TASK_IDS.select } } as const;

const READERS: Record<PublicKind, ReadSubjects> = {
  solve: (db, where) =>
    db.solve.findMany({
      where,
      select: { id: true, model: true, purpose: true, objective: true, bound: true, gap: true, error: true },
    }),
  async offer(db, where) {
    const select = { id: true, kind: true, solveId: true, expiresAt: true, job: JOB };
    const offers = await db.offer.findMany({ where, select });
    return offers.map(({ job, ...offer }) => ({ ...offer, pay: job.pay.toFixed(2), taskIds: taskIdsOf(job) }));
  },
  async bid(db, where) {
    const select = { id: true, kind: true, solveId: true, facilityId: true, price: true, noShowAt: true, tasks: TASKS };
    const bids = await db.bid.findMany({ where, select: { ...select, job: { select: { completedAt: true } } } });
    return bids.map(({ price, tasks, job, ...bid }) => {
      return { ...bid, price: price.toFixed(2), completedAt: job?.completedAt ?? null, taskIds: taskIdsOf({ tasks }) };
    });
  },
  async route(db, where) {
    const select = { id: true, origin: true, solveId: true, vehicleTypeId: true, vehicleNumber: true, job: JOB };
    const routes = await db.route.findMany({ where, select: { ...select, vehicleType: { select: { name: true } } } });
    return routes.map(({ job, vehicleType, vehicleNumber, ...route }) => ({
      ...route,
      vehicleName: vehicleName(vehicleType.name, vehicleNumber),
      cost: job.pay.toFixed(2),
      taskIds: taskIdsOf(job),
    }));
  },
  task: (db, where) =>
    db.task.findMany({
      where,
      select: { id: true, reference: true, failures: true, pickedUpAt: true, deliveredAt: true },
    }),
};

async function readSubjects(db: Database, events: LoggedEvent[]): Promise<Map<string, Subject>> {
  const subjects = new Map<string, Subject>();
  for (const kind of PUBLIC_KINDS) {
    const ids = [...new Set(events.filter((event) => event.kind === kind).map(({ subjectId }) => subjectId))];
    for (let start = 0; start < ids.length; start += IDS_A_QUERY) {
      const rows = await READERS[kind](db, { id: { in: ids.slice(start, start + IDS_A_QUERY) } });
      for (const row of rows) subjects.set(row.id, row);
    }
  }
  return subjects;
}

/** The body of each event's message. Status and driver are the event's own; the other fields are as they are now. */
export async function payloadsOf(db: Database, events: LoggedEvent[]): Promise<string[]> {
  const subjects = await readSubjects(db, events);
  return events.map((event) => {
    const { id: sequence, kind, subjectId: id, status, driverId, createdAt } = event;
    const driver = kind === 'solve' || kind === 'task' ? {} : { driverId };
    const data = { id, status, ...driver, ...subjects.get(id) };
    return JSON.stringify({ type: eventTypeOf(event), timestamp: new Date(createdAt), sequence, data });
  });
}
