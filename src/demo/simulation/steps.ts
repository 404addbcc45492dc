// The next report of an offer, a winning bid or a route, in the order in which a driver would make them.

import { samePlace } from '../../dispatch/common/places.ts';
import type { Bid, BidTask, OfferStop, RouteStop, Task } from '../../generated/prisma/client.ts';

export interface NextStep {
  step: 'pickup' | 'handover' | 'delivery';
  taskIds: string[];
}

/** `held` are the parcels of which the work has a leg. */
function heldAmong(held: Task[], entries: { taskId: string | null }[]): Task[] {
  return entries.flatMap(({ taskId }) => held.find(({ id }) => id === taskId) ?? []);
}

function stepOf(step: NextStep['step'], tasks: Task[]): NextStep | undefined {
  return tasks.length > 0 ? { step, taskIds: tasks.map(({ id }) => id) } : undefined;
}

function loading(tasks: Task[]): NextStep | undefined {
  return stepOf(
    'pickup',
    tasks.filter(({ status }) => status === 'ASSIGNED'),
  );
}

export function stepOfOffer(held: Task[], stops: OfferStop[]): NextStep | undefined {
  const due = heldAmong(held, stops);
  return loading(due) ?? stepOf('delivery', due.slice(0, 1));
}

export function stepOfBid(held: Task[], { kind }: Bid, entries: BidTask[]): NextStep | undefined {
  const due = heldAmong(held, entries);
  return loading(due) ?? (kind === 'PICKUP' ? stepOf('handover', due) : stepOf('delivery', due.slice(0, 1)));
}

/** `stops` are those still to be reported. */
export function stepOfRoute(
  held: Task[],
  stops: (RouteStop & { bid: { tasks: BidTask[] } | null })[],
): NextStep | undefined {
  const [next] = stops;
  if (!next) return undefined;
  if (next.bid) return stepOf(next.kind === 'DROP' ? 'handover' : 'pickup', heldAmong(held, next.bid.tasks));
  if (next.kind === 'PICKUP') {
    const leaving = stops.findIndex((stop) => stop.kind !== 'PICKUP' || !samePlace(stop, next));
    return stepOf('pickup', heldAmong(held, leaving < 0 ? stops : stops.slice(0, leaving)));
  }
  // Parcels without a stop at which they get on are loaded before the van leaves its depot.
  const getsOn = new Set(
    stops.flatMap(({ kind, taskId, bid }) =>
      kind === 'PICKUP' ? taskId : kind === 'COLLECT' && bid ? bid.tasks.map((entry) => entry.taskId) : [],
    ),
  );
  return loading(held.filter(({ id }) => !getsOn.has(id))) ?? stepOf('delivery', heldAmong(held, [next]));
}
