// The sentences of the log. They are stored as they are, since they say what was so at the time.
import { DateTime } from 'luxon';
import type { Transaction } from '../../../adapters/database.ts';
import type { Prisma, Task } from '../../../generated/prisma/client.ts';
import type { Trigger, Wait } from '../../../solver/index.ts';
import { groupBy } from '../../common/group-by.ts';
import { minutesAfter } from '../../common/minutes.ts';
import type { Settings } from '../../records/settings/settings.ts';
import { vehicleName } from '../../work/routes/vehicle-numbers.ts';
import type { ActionKind, DispatchAction } from './dispatch-log.ts';
import type { Happenings } from './news.ts';

const NAMED = { select: { name: true } } as const;

const DESCRIBED = {
  route: { include: { vehicleType: NAMED } },
  offer: { include: { driver: NAMED } },
  driver: NAMED,
  tasks: {
    where: { status: { not: 'SKIPPED' } },
    select: { taskId: true, status: true, offStop: { select: { kind: true, expectedAt: true } } },
    orderBy: { offStop: { position: 'asc' } },
  },
} satisfies Prisma.JobInclude;

export type DescribedJob = Prisma.JobGetPayload<{ include: typeof DESCRIBED }>;
type NamedTask = Pick<Task, 'id' | 'reference' | 'windowUntil'>;

const MOST_NAMED = 8;

const INTENTIONS: Record<Wait['carrier'], string> = {
  fleet: 'a route of the fleet',
  offers: 'an offer',
  pool: 'a pool route',
  bids: 'a bid',
  'outside-carrier': 'the outside carrier',
};

export function readDescribedJobs(tx: Transaction, where: Prisma.JobWhereInput): Promise<DescribedJob[]> {
  return tx.job.findMany({ where, include: DESCRIBED, orderBy: { id: 'asc' } });
}

function listed(tasks: Pick<Task, 'reference'>[]): string {
  const names = tasks.slice(0, MOST_NAMED).map(({ reference }) => reference);
  const rest = tasks.length > MOST_NAMED ? [`${tasks.length - MOST_NAMED} more`] : [];
  return new Intl.ListFormat('en-GB').format([...names, ...rest]);
}

function carrierOf({ route, offer, driver }: DescribedJob): string {
  if (route) return vehicleName(route.vehicleType.name, route.vehicleNumber);
  return (offer?.driver ?? driver)?.name ?? 'any driver';
}

const taskIdsOf = ({ tasks }: DescribedJob): string[] => tasks.map(({ taskId }) => taskId);

export async function reasonInWords(tx: Transaction, trigger: Trigger, happenings: Happenings): Promise<string> {
  const { orders, refusals, delayedId, news, isRetry } = happenings;
  const [delayed] = trigger === 'delays' ? await readDescribedJobs(tx, { id: delayedId }) : [];
  const sentences = [
    trigger === 'due' && (isRetry ? 'The last plan was not carried out in full.' : 'Work that was waiting is due.'),
    delayed && `${carrierOf(delayed)} has fallen ${Math.round(news.delayMinutes)} minutes behind.`,
    refusals.length > 0 && `${listed(refusals)} came back.`,
    orders.length > 0 && `${listed(orders)} ${orders.length > 1 ? 'are' : 'is'} new or changed.`,
    trigger === 'orders' && orders.length === 0 && 'Trips, bids, vehicles or settings have changed.',
  ];
  return sentences.filter(Boolean).join(' ');
}

/** Collects what one run did. `start` is minute 0 of its plan. */
export class Account {
  readonly actions: DispatchAction[] = [];
  private readonly tasks: Map<string, NamedTask>;
  private readonly settings: Settings;
  private readonly start: Date;

  constructor(tasks: NamedTask[], settings: Settings, start: Date) {
    this.tasks = new Map(tasks.map((task) => [task.id, task]));
    this.settings = settings;
    this.start = start;
  }

  add(kind: ActionKind, taskIds: string[], sentence: (names: string) => string): void {
    if (taskIds.length > 0) this.actions.push({ kind, taskIds, text: sentence(this.names(taskIds)) });
  }

  published(job: DescribedJob): void {
    const { route, offer } = job;
    const [who, pay] = [carrierOf(job), `${job.pay.toFixed(2)} ${this.settings.currency}`];
    this.add('PUBLISHED', taskIdsOf(job), (names) => {
      if (route) return `${who} leaves at ${this.clock(job.departureAt)} with ${names}.`;
      if (offer) return `Offered ${names} to ${who} for ${pay}, until ${this.clock(offer.expiresAt)}.`;
      return `The bid of ${who} won ${names} for ${pay}.`;
    });
    this.warnOfLateness(job);
  }

  changed(before: DescribedJob, job: DescribedJob): void {
    const [was, is] = [taskIdsOf(before), job.route?.status === 'CANCELLED' ? [] : taskIdsOf(job)];
    const [added, removed] = [is.filter((id) => !was.includes(id)), was.filter((id) => !is.includes(id))];
    const kept = was.filter((id) => is.includes(id));
    const moved = is.filter((id) => kept.includes(id)).filter((id, i) => id !== kept[i]);
    const changes = [
      added.length > 0 && `also takes ${this.names(added)}`,
      removed.length > 0 && `no longer takes ${this.names(removed)}`,
      moved.length > 0 && `delivers ${this.names(moved)} in another order`,
    ].filter(Boolean);
    this.add('CHANGED', [...added, ...removed, ...moved], () => `${carrierOf(job)} ${changes.join(', and ')}.`);
    if (changes.length > 0) this.warnOfLateness(job);
  }

  /** One sentence for all that wait for the same carrier until the same minute. */
  waiting(waits: Wait[]): void {
    const sorted = waits.toSorted((a, b) => a.until - b.until);
    for (const alike of groupBy(sorted, ({ carrier, until }) => `${carrier} ${Math.floor(until)}`).values()) {
      const [{ carrier, until }] = alike;
      const taskIds = alike.flatMap((wait) => wait.taskIds);
      if (until === Infinity) {
        this.add('ATTENTION', taskIds, (names) => `Nobody can take ${names}, and no outside carrier's cost is given.`);
      } else this.waitsUntil(taskIds, minutesAfter(this.start, until), `The plan so far is ${INTENTIONS[carrier]}.`);
    }
  }

  waitsUntil(taskIds: string[], time: Date, why: string): void {
    const verb = taskIds.length > 1 ? 'wait' : 'waits';
    this.add('WAITING', taskIds, (names) => `${names} ${verb} until ${this.clock(time)}. ${why}`);
  }

  private warnOfLateness(job: DescribedJob): void {
    const late = job.tasks.filter(({ taskId, status, offStop }) => {
      const closes = this.tasks.get(taskId)?.windowUntil;
      return status === 'PLANNED' && offStop.kind === 'DELIVERY' && closes && offStop.expectedAt > closes;
    });
    const taskIds = late.map(({ taskId }) => taskId);
    this.add('ATTENTION', taskIds, (names) => `${names} will be late with ${carrierOf(job)}.`);
  }

  private names(taskIds: string[]): string {
    return listed(taskIds.map((id) => this.tasks.get(id) ?? { reference: id }));
  }

  private clock(time: Date): string {
    const [local, today] = [time, this.start].map((at) => DateTime.fromJSDate(at, { zone: this.settings.timeZone }));
    return local.toFormat(local.hasSame(today, 'day') ? 'HH:mm' : "HH:mm 'on' d MMM", { locale: 'en-GB' });
  }
}
