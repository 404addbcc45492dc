import { useMemo } from 'react';
import { graphql, type ResultOf } from '../../api/graphql.ts';
import type { Read } from '../../api/use-data.ts';
import { routeColour } from '../../map/shapes.ts';
import { usePacedData } from './use-paced-data.ts';
import { hasEnded, type Solve } from './use-solve.ts';

const PLAN = graphql(`
  query SolvePlan($id: ID!) {
    solve(id: $id) {
      status planStatus travel cost budget leastBudget expectedRecourseCost bidIds
      routes {
        driverId fleetId priority distance detour cost pay acceptProbability expectedSaving missProbability lateness
        driver { name }
        vehicleType { name }
        depot { id name location { lat lng } }
        path { lat lng }
        stops {
          kind taskId bidId depotId breakId arrivalAt startAt pay lateProbability
          task { reference }
          facility { id name }
          location { lat lng }
          window { from until }
        }
      }
      unserved { taskId reason task { reference fallbackCost } location { lat lng } }
    }
  }
`);

type Answer = NonNullable<ResultOf<typeof PLAN>['solve']>;
export type Route = Answer['routes'][number] & { id: string; name: string; colour: string };
export type Stop = Route['stops'][number];
export type Unserved = Answer['unserved'][number] & { id: string; name: string };
export type Plan = Omit<Answer, 'routes' | 'unserved'> & { routes: Route[]; unserved: Unserved[] };

const STOP_VERBS = {
  DELIVERY: '',
  PICKUP: 'Pick up ',
  COLLECT: 'Collect at ',
  DROP: 'Drop at ',
  LOAD: 'Load at ',
  BREAK: 'Break: ',
};

/** The solve of a document has no records, and its ids are its names. */
export function stopName({ kind, task, taskId, facility, bidId, depotId, breakId }: Stop): string {
  return (
    STOP_VERBS[kind] + (task?.reference ?? taskId ?? depotId ?? breakId ?? facility?.name ?? `the handover of ${bidId}`)
  );
}

export function sumOf<Item>(items: readonly Item[], value: (item: Item) => number | null): number {
  return items.reduce((sum, item) => sum + (value(item) ?? 0), 0);
}

/** A route's id is that of who drives it, so that a selection outlives a better plan. */
function nameRoutes(routes: Answer['routes']): Route[] {
  const vansSeen = new Map<string, number>();
  return routes.map((route, index) => {
    const { driverId, driver, fleetId, vehicleType, priority } = route;
    const colour = routeColour(index);
    if (driverId !== null) return { ...route, colour, id: `driver/${driverId}`, name: driver?.name ?? driverId };
    if (fleetId === null) return { ...route, colour, id: `pool/${priority}`, name: `Pool route ${priority}` };
    const number = (vansSeen.get(fleetId) ?? 0) + 1;
    vansSeen.set(fleetId, number);
    return { ...route, colour, id: `van/${fleetId}/${number}`, name: `${vehicleType?.name ?? fleetId} ${number}` };
  });
}

/** The best plan so far, if there is one. It is final once its own `status` has ended. */
export function usePlan(solve: Solve): { read: Read<unknown>; plan: Plan | undefined } {
  const read = usePacedData(PLAN, { id: solve.id }, hasEnded(solve) ? 'final' : String(solve.objective));
  const answer = read.data?.solve;
  const plan = useMemo(() => {
    if (!answer?.planStatus) return undefined;
    const unserved = answer.unserved.map((left) => ({
      ...left,
      id: `task/${left.taskId}`,
      name: left.task?.reference ?? left.taskId,
    }));
    return { ...answer, routes: nameRoutes(answer.routes), unserved };
  }, [answer]);
  return { read, plan };
}
