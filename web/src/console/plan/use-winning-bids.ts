import { useMemo } from 'react';
import { graphql, type ResultOf } from '../../api/graphql.ts';
import { useList } from '../../api/use-data.ts';
import type { Plan } from './use-plan.ts';
import type { Solve } from './use-solve.ts';

const BIDS = graphql(`
  query PlanBids($status: BidStatus, $solveId: ID, $after: String) {
    list: bids(status: $status, solveId: $solveId, first: 1000, after: $after) {
      edges {
        node {
          id kind price
          driver { name }
          facility { name location { lat lng } }
          tasks { id reference location { lat lng } pickup { location { lat lng } } }
        }
      }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

export interface WinningBid {
  id: string;
  name: string;
  /** Missing in the solve of a document. */
  bid: ResultOf<typeof BIDS>['list']['edges'][number]['node'] | undefined;
}

export function useWinningBids({ id, source, publishedAt }: Solve, plan: Plan | undefined): WinningBid[] {
  const bidIds = plan?.bidIds;
  const enabled = source === 'RECORDS' && Boolean(bidIds?.length);
  const filter = publishedAt ? { solveId: id } : { status: 'OPEN' as const };
  const likely = useList(BIDS, filter, { enabled, steady: true, keepShowing: true }).data;
  // The winners of an old, unpublished plan may since have been withdrawn or decided by another.
  const lacksSome = useMemo(() => {
    const found = new Set(likely?.map((bid) => bid.id));
    return likely !== undefined && bidIds?.some((bidId) => !found.has(bidId)) === true;
  }, [likely, bidIds]);
  const all = useList(BIDS, {}, { enabled: enabled && lacksSome, steady: true }).data;

  return useMemo(() => {
    const bids = new Map([...(all ?? []), ...(likely ?? [])].map((bid) => [bid.id, bid]));
    return (bidIds ?? []).map((bidId) => {
      const bid = bids.get(bidId);
      return { id: `bid/${bidId}`, name: bid?.driver.name ?? (enabled ? '…' : bidId), bid };
    });
  }, [bidIds, likely, all, enabled]);
}
