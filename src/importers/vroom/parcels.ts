// Jobs and shipments as tasks.
import { MAGNITUDES } from '../../solver/documents/limits.ts';
import type { Task } from '../../solver/documents/problem.ts';
import type { VroomLabel, VroomTask } from './format.ts';
import { type Reading, splitAmounts } from './reading.ts';
import { type Roads, siteKey } from './roads.ts';

/** One of VROOM's tasks: a job, or one end of a shipment. */
export interface Visit {
  path: string;
  label: VroomLabel;
  task: VroomTask;
  setup: number;
  service: number;
}

/** What becomes one task. Without a `pickup` it is loaded at the start, and without a `delivery` it stays aboard to the end. */
export interface Parcel {
  id: string;
  amounts: number[];
  skills: number[];
  priority: number;
  pickup?: Visit;
  delivery?: Visit;
  /** Whether it is what a job collects while it delivers. The job's time and priority count with the delivery. */
  isSecondOfJob?: boolean;
}

/** A point of priority outweighs so many tasks. More would drown the routes' costs in the objective's rounding. */
const TASKS_A_PRIORITY = 10;

function secondsOf(reading: Reading, path: string, task: VroomTask, field: 'setup' | 'service'): number {
  const byType = task[`${field}_per_type`];
  const usual = task[field] ?? 0;
  if (!byType) return usual;
  const all = new Set(
    reading.input.vehicles.map(({ type }) =>
      type !== undefined && Object.hasOwn(byType, type) ? byType[type] : usual,
    ),
  );
  if (all.size > 1)
    reading.warn(`${path}.${field}_per_type`, 'A task takes one time whoever serves it, so the longest is used.');
  return Math.max(...all);
}

function visitOf(reading: Reading, path: string, type: VroomLabel['type'], task: VroomTask): Visit {
  const { id, description, location, location_index } = task;
  const [setup, service] = [secondsOf(reading, path, task, 'setup'), secondsOf(reading, path, task, 'service')];
  return { path, label: { type, description, location, location_index, id }, task, setup, service };
}

function jobParcels(reading: Reading): Parcel[] {
  const { jobs = [] } = reading.input;
  reading.checkIds(jobs, (i) => `jobs[${i}]`);
  return jobs.flatMap((job, i): Parcel[] => {
    const path = `jobs[${i}]`;
    const isAmountRead = !job.delivery && !job.pickup;
    if (job.amount && !isAmountRead)
      reading.warn(`${path}.amount`, 'It is not read beside delivery or pickup, as in VROOM.');
    const delivered = reading.amounts(
      `${path}.${isAmountRead ? 'amount' : 'delivery'}`,
      isAmountRead ? job.amount : job.delivery,
    );
    const collected = reading.amounts(`${path}.pickup`, job.pickup);
    const visit = visitOf(reading, path, 'job', job);
    const shared = { id: `job ${job.id}`, skills: job.skills ?? [], priority: job.priority ?? 0 };
    const delivery = { ...shared, amounts: delivered, delivery: visit };
    const pickup = { ...shared, amounts: collected, pickup: visit };
    if (!collected.some(Boolean)) return [delivery];
    if (!delivered.some(Boolean)) return [pickup];
    reading.warn(
      path,
      'A job that both delivers and picks up becomes two tasks at one place, which a plan may serve apart.',
    );
    return [delivery, { ...pickup, id: `${shared.id} pickup`, isSecondOfJob: true }];
  });
}

function shipmentParcels(reading: Reading): Parcel[] {
  const { shipments = [] } = reading.input;
  for (const end of ['pickup', 'delivery'] as const) {
    reading.checkIds(
      shipments.map((shipment) => shipment[end]),
      (i) => `shipments[${i}].${end}`,
    );
  }
  return shipments.map(({ pickup, delivery, amount, skills = [], priority = 0 }, i) => ({
    id: `shipment ${pickup.id}-${delivery.id}`,
    amounts: reading.amounts(`shipments[${i}].amount`, amount),
    skills,
    priority,
    pickup: visitOf(reading, `shipments[${i}].pickup`, 'pickup', pickup),
    delivery: visitOf(reading, `shipments[${i}].delivery`, 'delivery', delivery),
  }));
}

export function visitsOf(parcels: Parcel[]): Visit[] {
  return [...new Set(parcels.flatMap(({ pickup, delivery }) => [pickup ?? [], delivery ?? []].flat()))];
}

export function parcelsOf(reading: Reading): Parcel[] {
  const parcels = [...jobParcels(reading), ...shipmentParcels(reading)];
  const visits = visitsOf(parcels);
  const sharing = new Map<string, number>();
  for (const { task } of visits) sharing.set(siteKey(task), (sharing.get(siteKey(task)) ?? 0) + 1);
  for (const { path, task, setup } of visits) {
    if (setup === 0 || sharing.get(siteKey(task)) === 1) continue;
    reading.warn(`${path}.setup`, 'Setup is added to the service, also right after another task at the same place.');
  }
  return parcels;
}

/** VROOM serves as many tasks as it can, which is what a plan does with those that have no `fallbackCost`. */
function fallbackCosts(reading: Reading, parcels: Parcel[], mostCostOfTask: () => number): (number | undefined)[] {
  const ranked = parcels.find(({ priority }) => priority !== parcels[0].priority);
  if (!ranked) return [];
  const message = `Priorities become fallback costs. A point of priority outweighs ${TASKS_A_PRIORITY} tasks, where in VROOM it outweighs any number.`;
  reading.warn('priority', message);
  const weights = parcels.map(({ priority }) => 1 + TASKS_A_PRIORITY * priority);
  const unit = Math.min(Math.ceil(mostCostOfTask()) + 1, MAGNITUDES.amount / (1 + TASKS_A_PRIORITY * 100));
  return weights.map((weight) => Math.floor(weight * unit));
}

export function tasksOf(reading: Reading, roads: Roads, parcels: Parcel[]): Task[] {
  const fallbacks = fallbackCosts(reading, parcels, () => roads.mostCostOfTask());
  return parcels.map(({ id, amounts, skills, pickup, delivery, isSecondOfJob }, i) => {
    function stopAt({ task, setup, service }: Visit): NonNullable<Task['pickup']> {
      const windows = reading.windows(task.time_windows);
      return {
        location: roads.locate(task),
        service: isSecondOfJob ? undefined : (setup + service) / 60 || undefined,
        ...(windows.length > 1 ? { windows } : { window: windows[0] }),
      };
    }
    const [load, loads] = splitAmounts(amounts);
    return {
      id,
      ...(delivery ? stopAt(delivery) : { location: roads.routeEnd }),
      pickup: pickup && stopAt(pickup),
      load,
      loads,
      skills: skills.length > 0 ? [...new Set(skills)].map(String) : undefined,
      fallbackCost: fallbacks[i],
    };
  });
}
