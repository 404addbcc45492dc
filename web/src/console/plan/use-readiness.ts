import { graphql } from '../../api/graphql.ts';
import { useData, useList } from '../../api/use-data.ts';
import type { Resource } from './models.ts';

const COUNTS = graphql(`
  query PlanCounts {
    depots(cancelled: false, first: 1) { totalCount }
    tasks(status: OPEN, first: 1) { totalCount }
    trips(open: true, first: 1) { totalCount }
    offers(status: ACCEPTED, first: 1) { totalCount }
    bids(status: OPEN, first: 1) { totalCount }
    vehicleTypes(cancelled: false, first: 1000) { edges { node { id count } } }
  }
`);

const BUSY_VANS = graphql(`
  query PlanBusyVans($status: RouteStatus!, $after: String) {
    list: routes(status: $status, first: 1000, after: $after) {
      edges { node { vehicleType { id } } }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

/** Vans are infinite if a type has no count. */
export type Ready = Record<Resource | 'depots' | 'liveJobs', number>;

export interface Readiness {
  ready: Ready | undefined;
  error: Error | undefined;
  retry(): void;
}

/** What a solve would have to work with now. */
export function useReadiness(): Readiness {
  const counts = useData(COUNTS, {});
  const planned = useList(BUSY_VANS, { status: 'PLANNED' });
  const underWay = useList(BUSY_VANS, { status: 'UNDER_WAY' });
  const reads = [counts, planned, underWay];
  function retry(): void {
    for (const read of reads) void read.refetch();
  }
  if (!counts.data || !planned.data || !underWay.data) {
    return { ready: undefined, error: reads.find(({ error }) => error)?.error ?? undefined, retry };
  }

  const { depots, tasks, trips, bids, offers, vehicleTypes } = counts.data;
  const busy = [...planned.data, ...underWay.data];
  const free = vehicleTypes.edges.map(({ node: { id, count } }) =>
    Math.max(0, (count ?? Number.POSITIVE_INFINITY) - busy.filter(({ vehicleType }) => vehicleType.id === id).length),
  );
  const ready = {
    depots: depots.totalCount,
    tasks: tasks.totalCount,
    trips: trips.totalCount,
    bids: bids.totalCount,
    liveJobs: busy.length + offers.totalCount,
    vans: free.reduce((sum, count) => sum + count, 0),
  };
  return { ready, error: undefined, retry };
}
