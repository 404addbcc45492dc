import { useMemo } from 'react';
import { graphql, type ResultOf, type SchemaType } from '../../../api/graphql.ts';
import { useList } from '../../../api/use-data.ts';
import type { Position } from '../../../map/shapes.ts';
import { pathOf } from '../../../ui/job-stops.ts';
import { joinReads, type Listed } from './listed.ts';

const JOB = graphql(`
  fragment OverviewJob on Job {
    start { lat lng }
    end { lat lng }
    stops { id kind status minutes pinned plannedAt location { lat lng } depot { name } facility { name } tasks { id reference } }
  }
`);

const OFFERS = graphql(
  `query OverviewOffers($after: String, $status: OfferStatus!) {
    list: offers(first: 500, after: $after, status: $status) {
      edges { node { id kind status pay distanceKm expiresAt simulated driver { id name } job { ...OverviewJob } } }
      pageInfo { hasNextPage endCursor }
    }
  }`,
  [JOB],
);

const FLEET_ROUTES = graphql(
  `query OverviewFleetRoutes($after: String, $status: RouteStatus!) {
    list: routes(first: 200, after: $after, status: $status) {
      edges { node { id status cost distanceKm simulated vehicleName driver { id name } job { ...OverviewJob } } }
      pageInfo { hasNextPage endCursor }
    }
  }`,
  [JOB],
);

type Offer = ResultOf<typeof OFFERS>['list']['edges'][number]['node'];
type FleetRoute = ResultOf<typeof FLEET_ROUTES>['list']['edges'][number]['node'];
type Stop = ResultOf<typeof JOB>['stops'][number];

/** An offer or a route of the fleet. */
export interface RouteRow {
  id: string;
  name: string;
  kind: string;
  isFleet: boolean;
  status: string;
  simulated: boolean;
  driver: { id: string; name: string } | null;
  cost: string | null;
  distanceKm: number;
  expiresAt?: string;
  stops: Stop[];
  path: Position[];
}

const OFFER_KINDS: Record<SchemaType<'OfferKind'>, string> = {
  BUNDLE: 'Bundle',
  DETOUR: 'Detour',
  HAND: 'By hand',
  MENU: 'Menu',
  POOL: 'Pool',
};

function offerRow({ kind, pay, job, ...offer }: Offer): RouteRow {
  const name = offer.driver?.name ?? 'Unclaimed';
  return { ...offer, name, kind: OFFER_KINDS[kind], isFleet: false, cost: pay, stops: job.stops, path: pathOf(job) };
}

function fleetRow({ vehicleName, job, ...route }: FleetRoute): RouteRow {
  const name = route.driver ? `${vehicleName}, ${route.driver.name}` : vehicleName;
  return { ...route, name, kind: 'Fleet', isFleet: true, stops: job.stops, path: pathOf(job) };
}

export function useLiveRoutes(): Listed<RouteRow> {
  const pending = useList(OFFERS, { status: 'PENDING' });
  const accepted = useList(OFFERS, { status: 'ACCEPTED' });
  const planned = useList(FLEET_ROUTES, { status: 'PLANNED' });
  const underWay = useList(FLEET_ROUTES, { status: 'UNDER_WAY' });
  const rows = useMemo(() => {
    if (!pending.data || !accepted.data || !planned.data || !underWay.data) return undefined;
    const offers = [...pending.data, ...accepted.data].map(offerRow);
    const fleet = [...planned.data, ...underWay.data].map(fleetRow);
    // One that has just moved on can be in two lists. Ordering by id keeps it in its row.
    const byId = new Map([...offers, ...fleet].map((row) => [row.id, row]));
    return [...byId.values()].sort((a, b) => (a.id < b.id ? -1 : 1));
  }, [pending.data, accepted.data, planned.data, underWay.data]);
  return joinReads(rows, [pending, accepted, planned, underWay]);
}
