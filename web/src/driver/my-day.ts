import { graphql, type ResultOf } from '../api/graphql.ts';
import { type Read, useList } from '../api/use-data.ts';
import { useNow } from '../ui/use-now.ts';

const JOB = graphql(`
  fragment DriverJob on Job {
    id
    start { lat lng }
    end { lat lng }
    stops {
      id kind status minutes arrivalAt plannedAt expectedAt pay share failureReason
      location { lat lng }
      windows { from until }
      depot { name }
      facility { name }
      tasks { id reference status load loads { name value } skills recipient address phone notes aboardJob { id } }
    }
  }
`);

const OFFER = graphql(
  `fragment DriverOffer on Offer {
    id kind status pay distanceKm detourKm expiresAt answeredAt completedAt
    trip { origin { lat lng } destination { lat lng } }
    job { ...DriverJob }
  }`,
  [JOB],
);

const ROUTE = graphql('fragment DriverRoute on Route { id status completedAt vehicleName job { ...DriverJob } }', [
  JOB,
]);

const BID = graphql(
  `fragment DriverBid on Bid {
    id kind status price time completedAt noShowAt
    facility { name }
    tasks { reference }
    job { ...DriverJob }
  }`,
  [JOB],
);

const MY_OFFERS = graphql(
  `query DriverOffers($since: DateTime!, $after: String) {
    list: myOffers(activeSince: $since, after: $after) {
      edges { node { ...DriverOffer } } pageInfo { hasNextPage endCursor }
    }
  }`,
  [OFFER],
);

const MY_ROUTES = graphql(
  `query DriverRoutes($since: DateTime!, $after: String) {
    list: myRoutes(activeSince: $since, after: $after) {
      edges { node { ...DriverRoute } } pageInfo { hasNextPage endCursor }
    }
  }`,
  [ROUTE],
);

const MY_BIDS = graphql(
  `query DriverBids($since: DateTime!, $after: String) {
    list: myBids(activeSince: $since, after: $after) {
      edges { node { ...DriverBid } } pageInfo { hasNextPage endCursor }
    }
  }`,
  [BID],
);

export type Job = ResultOf<typeof JOB>;
export type Stop = Job['stops'][number];
export type Parcel = Stop['tasks'][number];
export type Offer = ResultOf<typeof OFFER>;
export type Route = ResultOf<typeof ROUTE>;
export type Bid = ResultOf<typeof BID>;

export interface MyDay {
  offers: Read<Offer[]>;
  routes: Read<Route[]>;
  bids: Read<Bid[]>;
}

const HOUR_MS = 3_600_000;
const RECENT_HOURS = 12;

/** All that is unfinished and what ended lately, newest first. An update never reads the driver's whole history. */
export function useMyDay(): MyDay {
  const hour = Math.floor(useNow(HOUR_MS) / HOUR_MS);
  const recent = { since: new Date((hour - RECENT_HOURS) * HOUR_MS).toISOString() };
  return {
    offers: useList(MY_OFFERS, recent, { keepShowing: true }),
    routes: useList(MY_ROUTES, recent, { keepShowing: true }),
    bids: useList(MY_BIDS, recent, { keepShowing: true }),
  };
}
