import type { ChangeEvent } from '../../../adapters/event-log.ts';
import { BidStatus, OfferStatus, RouteStatus, SolveStatus, TaskStatus } from '../../../generated/prisma/enums.ts';

const STATUSES = { solve: SolveStatus, offer: OfferStatus, bid: BidStatus, route: RouteStatus, task: TaskStatus };

export type PublicKind = keyof typeof STATUSES;

export const PUBLIC_KINDS = Object.keys(STATUSES) as PublicKind[];

/** What a webhook can ask for: a type such as `offer.accepted`, or all of a kind, such as `offer.*`. */
export const EVENT_FILTERS: string[] = PUBLIC_KINDS.flatMap((kind) =>
  ['*', ...Object.keys(STATUSES[kind])].map((status) => `${kind}.${status.toLowerCase()}`),
);

export function eventTypeOf({ kind, status }: ChangeEvent): string {
  return `${kind}.${status.toLowerCase()}`;
}

export function isWanted(filters: string[], event: ChangeEvent): boolean {
  if (!(event.kind in STATUSES)) return false;
  return filters.length === 0 || filters.includes(eventTypeOf(event)) || filters.includes(`${event.kind}.*`);
}
