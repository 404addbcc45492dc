import { graphql, type ResultOf } from '../../api/graphql.ts';

const JOB = graphql(`
  fragment DayJob on Job {
    start { lat lng }
    end { lat lng }
    stops {
      id kind status minutes pinned plannedAt expectedAt reportedAt failureReason
      location { lat lng }
      windows { from until }
      depot { id name }
      facility { id name }
      task { address serviceMinutes windows { from until } }
      tasks { id reference status aboardJob { id } }
    }
  }
`);

export const DAY_TASKS = graphql(
  `query DayTasks($since: DateTime!, $after: String) {
    list: tasks(activeSince: $since, first: 1000, after: $after) {
      edges { node {
        id reference status address recipient serviceMinutes location { lat lng } windows { from until }
        fallbackCost failures returnedAt pickedUpAt deliveredAt outsourcedAt
        whereabouts needsDispatcher eta outsideCost atDepot { name } atFacility { name } aboardJob { id }
      } }
      pageInfo { hasNextPage endCursor }
    }
  }`,
);

export const DAY_OFFERS = graphql(
  `query DayOffers($since: DateTime!, $after: String) {
    list: offers(activeSince: $since, first: 1000, after: $after) {
      edges { node {
        id kind status simulated pay offeredPay priority distanceKm detourKm acceptProbability expiresAt answeredAt
        driver { id name phone }
        backupRoute { id }
        job { ...DayJob }
      } }
      pageInfo { hasNextPage endCursor }
    }
  }`,
  [JOB],
);

export const DAY_BIDS = graphql(
  `query DayBids($since: DateTime!, $after: String) {
    list: bids(activeSince: $since, first: 1000, after: $after) {
      edges { node {
        id kind status simulated price time completedAt noShowAt
        driver { id name phone }
        facility { name }
        tasks { reference }
        job { ...DayJob }
      } }
      pageInfo { hasNextPage endCursor }
    }
  }`,
  [JOB],
);

export const DAY_ROUTES = graphql(
  `query DayRoutes($since: DateTime!, $after: String) {
    list: routes(activeSince: $since, first: 500, after: $after) {
      edges { node {
        id origin status simulated cost distanceKm
        driver { id name phone }
        vehicleName
        job { ...DayJob }
      } }
      pageInfo { hasNextPage endCursor }
    }
  }`,
  [JOB],
);

type NodeOf<Result extends { list: { edges: { node: unknown }[] } }> = Result['list']['edges'][number]['node'];

export type StopTask = DayJob['stops'][number]['tasks'][number];
export type DayJob = ResultOf<typeof JOB>;
export type DayTask = NodeOf<ResultOf<typeof DAY_TASKS>>;
export type DayOffer = NodeOf<ResultOf<typeof DAY_OFFERS>>;
export type DayBid = NodeOf<ResultOf<typeof DAY_BIDS>>;
export type DayRoute = NodeOf<ResultOf<typeof DAY_ROUTES>>;
