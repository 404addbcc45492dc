import { graphql, type ResultOf } from '../../../api/graphql.ts';

export const WHOLE_TASK = graphql(`
  query OverviewTask($id: ID!) {
    task(id: $id) {
      id reference status address recipient phone notes load serviceMinutes fallbackCost price pay depotIds
      failures pickedUpAt deliveredAt outsourcedAt
      whereabouts eta atDepot { name } atFacility { name } aboardWith { name }
      location { lat lng }
      window { from until }
      windows { from until }
      loads { name value } skills readyAt refusalCost
      features { name value }
      pickup { location { lat lng } serviceMinutes window { from until } windows { from until } }
    }
  }
`);

export type Task = NonNullable<ResultOf<typeof WHOLE_TASK>['task']>;
