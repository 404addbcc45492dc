import { show } from '../../documents/checks/wording.ts';
import type { Stop } from '../../documents/plan.ts';
import type { Bid, Task } from '../../documents/problem.ts';
import type { Catalogue } from '../../verifier/catalogue.ts';
import { lookUp } from '../../verifier/delivery-route.ts';
import type { Findings } from '../../verifier/findings.ts';
import type { Call } from '../../verifier/journey.ts';

/** A stop with what the problem says of it: where and when it is, and the parcels that get on or off. */
export interface Visit extends Call {
  kind: Stop['kind'];
  tasks: Task[];
  bid?: Bid;
}

/** The stop at which the fleet meets each kind of bid. */
const HANDOVER_STOPS = { request: undefined, pickup: 'collect', delivery: 'drop' } as const;

export function isLoading({ kind }: Pick<Stop, 'kind'>): boolean {
  return kind === 'pickup' || kind === 'collect';
}

/** For a task of a parsed bid-selection problem, which has a pickup. */
export function doorVisit(kind: 'pickup' | 'delivery', task: Task): Visit {
  const { location, window, service } = kind === 'pickup' ? (task.pickup as Call) : task;
  return { kind, location, window, service, tasks: [task] };
}

/** For a pickup or delivery bid of a parsed problem, which has its facility, time and tasks. */
export function handoverVisit({ facilities, tasks }: Catalogue, bid: Bid): Visit {
  const { location } = facilities.get(bid.facilityId as string) as Call;
  const time = bid.time as number;
  const parcels = { location, bid, tasks: bid.taskIds.map((id) => tasks.get(id) as Task) };
  return bid.kind === 'pickup'
    ? { ...parcels, kind: 'collect', window: [time, null] }
    : { ...parcels, kind: 'drop', window: [0, time] };
}

/** Undefined, with a finding, for a stop that names nothing that it can be for. */
export function visitOf(catalogue: Catalogue, { kind, taskId, bidId }: Stop, findings: Findings): Visit | undefined {
  if (kind === 'pickup' || kind === 'delivery') {
    if (bidId !== undefined) findings.add('bidId', `belongs on a collect or a drop, not on a ${kind}.`);
    const task = lookUp(catalogue.tasks, taskId, 'taskId', findings);
    return task && doorVisit(kind, task);
  }
  const bid = lookUp(catalogue.bids, bidId, 'bidId', findings);
  if (!bid) return undefined;
  if (HANDOVER_STOPS[bid.kind] === kind) return handoverVisit(catalogue, bid);
  findings.add('kind', `is "${kind}", but ${show(bid.id)} is a ${bid.kind} bid.`);
  return undefined;
}
