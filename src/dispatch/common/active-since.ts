// The `activeSince` filter of each list: all that is unfinished, and what was made or ended from a moment on.
import type { Prisma } from '../../generated/prisma/client.ts';
import { checkFilterTime } from './input/filters.ts';

export interface ActiveSinceArgs {
  activeSince?: string | null;
}

/** Work is unfinished for as long as a parcel is still to be brought back. */
const CARRYING = { job: { aboard: { some: {} } } };

function anyOf<Where>(args: ActiveSinceArgs, conditions: (since: { gte: Date }) => Where[]): { OR?: Where[] } {
  const gte = checkFilterTime(args.activeSince, 'activeSince');
  return gte ? { OR: conditions({ gte }) } : {};
}

/** Work that its driver has lost or given up ended with its last ride. */
function endedSince(since: { gte: Date }): Prisma.JobWhereInput {
  return { OR: [{ completedAt: since }, { tasks: { some: { reportedAt: since } } }] };
}

export function activeOffers(args: ActiveSinceArgs): Prisma.OfferWhereInput {
  return anyOf<Prisma.OfferWhereInput>(args, (since) => [
    { status: { in: ['PENDING', 'ACCEPTED'] } },
    CARRYING,
    { createdAt: since },
    { answeredAt: since },
    { job: endedSince(since) },
    // A withdrawal keeps no time, so the offer counts for as long as it would have stood.
    { status: { in: ['EXPIRED', 'WITHDRAWN'] }, expiresAt: since },
  ]);
}

export function activeRoutes(args: ActiveSinceArgs): Prisma.RouteWhereInput {
  return anyOf<Prisma.RouteWhereInput>(args, (since) => [
    { status: { in: ['PLANNED', 'UNDER_WAY'] } },
    CARRYING,
    { createdAt: since },
    { job: endedSince(since) },
    // Nor does a cancellation, so the route counts for as long as it would have been driven.
    { status: 'CANCELLED', job: { stops: { some: { startAt: since } } } },
  ]);
}

export function activeBids(args: ActiveSinceArgs): Prisma.BidWhereInput {
  return anyOf<Prisma.BidWhereInput>(args, (since) => [
    { status: 'OPEN' },
    CARRYING,
    { status: 'WON', noShowAt: null, job: { completedAt: null } },
    { createdAt: since },
    { decidedAt: since },
    { job: endedSince(since) },
    { noShowAt: since },
  ]);
}

export function activeTasks(args: ActiveSinceArgs): Prisma.TaskWhereInput {
  return anyOf<Prisma.TaskWhereInput>(args, (since) => [
    { status: { in: ['OPEN', 'OFFERED', 'ASSIGNED', 'PICKED_UP'] } },
    { whereabouts: 'ABOARD' },
    { createdAt: since },
    { deliveredAt: since },
    { outsourcedAt: since },
  ]);
}
