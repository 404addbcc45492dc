import { type ChangeEvent, OCCASIONS } from '../../../adapters/event-log.ts';
import type { PublicKind } from '../../../adapters/event-states.ts';
import { BidStatus, OfferStatus, RouteStatus, SolveStatus, TaskStatus } from '../../../generated/prisma/enums.ts';

const STATUSES = { solve: SolveStatus, offer: OfferStatus, bid: BidStatus, route: RouteStatus, task: TaskStatus };

/** What a webhook can ask for: a type such as `offer.accepted` or `task.failed`, or all of a kind, such as `offer.*`. */
export const EVENT_FILTERS: string[] = (Object.keys(STATUSES) as PublicKind[]).flatMap((kind) =>
  ['*', ...Object.keys(STATUSES[kind]), ...OCCASIONS[kind]].map((name) => `${kind}.${name.toLowerCase()}`),
);

export function eventTypeOf({ kind, status, occasion }: ChangeEvent): string {
  return `${kind}.${occasion ?? status.toLowerCase()}`;
}

export function isWanted(filters: string[], event: ChangeEvent): boolean {
  if (!(event.kind in STATUSES)) return false;
  return filters.length === 0 || filters.includes(eventTypeOf(event)) || filters.includes(`${event.kind}.*`);
}
