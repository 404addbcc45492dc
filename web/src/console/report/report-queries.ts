import { graphql, type ResultOf } from '../../api/graphql.ts';

export interface Period {
  from: string;
  until: string;
}

export const REPORT = graphql(`
  query ReportFigures($from: String!, $until: String!) {
    demo { city }
    report(from: $from, until: $until) {
      from until saving margin revenue fallbackCost earned pending noShows
      cost { drivers bids fleet outside cancellations adjustments total }
      tasks { total delivered underWay outsourced failed failedAttempts open withoutFallbackCost withoutPrice }
      acceptance { kind offered accepted declined expired withdrawn pending rate }
      acceptanceByKind { kind offered accepted declined expired withdrawn pending rate }
      punctuality { delivered onTime early late overdue rate meanMinutesLate maxMinutesLate }
    }
  }
`);

export const PAYOUTS = graphql(`
  query ReportPayouts($from: String!, $until: String!, $after: String) {
    report(from: $from, until: $until) {
      list: payouts(first: 1000, after: $after) {
        edges { node { driver { id name reference simulated } offers bids noShows cancellations adjustments earned pending } }
        pageInfo { hasNextPage endCursor }
      }
    }
  }
`);

export const ENTRIES = graphql(`
  query ReportEntries($from: String!, $until: String!, $driverId: ID!, $after: String) {
    report(from: $from, until: $until) {
      list: entries(driverId: $driverId, first: 1000, after: $after) {
        edges { node { id kind work amount reason taskReference createdAt } }
        pageInfo { hasNextPage endCursor }
      }
    }
  }
`);

export type Entry = ResultOf<typeof ENTRIES>['report']['list']['edges'][number]['node'];
export type Report = ResultOf<typeof REPORT>['report'];
export type Payout = ResultOf<typeof PAYOUTS>['report']['list']['edges'][number]['node'] & { id: string };
