import { useMemo } from 'react';
import { graphql, type ResultOf } from '../../api/graphql.ts';
import type { Read } from '../../api/use-data.ts';
import { routeColour } from '../../map/shapes.ts';
import type { Format } from '../../ui/format.ts';
import { usePacedData } from './use-paced-data.ts';
import { hasEnded, type Solve } from './use-solve.ts';

const PLAN = graphql(`
  query SolvePlan($id: ID!) {
    solve(id: $id) {
      status planStatus travel cost budget leastBudget expectedRecourseCost bidIds openTaskCount
      split { carrier tasks unpricedTasks routes cost }
      routes {
        driverId fleetId priority distance detour cost pay acceptProbability expectedSaving missProbability lateness
        vehicleName beginsWithLoad departureAt span
        driver { name }
        publishedRoute { id }
        depot { id name location { lat lng } }
        path { lat lng }
        stops {
          kind taskId bidId depotId arrivalAt startAt minutes pay lateProbability
          task { reference }
          depot { id name }
          facility { id name }
          location { lat lng }
          window { from until }
        }
      }
      unserved { taskId reason explanation task { reference fallbackCost } location { lat lng } }
      outOfScope { explanation task { id reference } }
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
};

/** The solve of a document has no records, and its ids are its names. */
export function stopName({ kind, minutes, task, taskId, facility, bidId, depot, depotId }: Stop): string {
  if (kind === 'BREAK') return `Break of ${Math.round(minutes)} min`;
  return (
    STOP_VERBS[kind] +
    (task?.reference ?? taskId ?? depot?.name ?? depotId ?? facility?.name ?? `the handover of ${bidId}`)
  );
}

/** What a route does before its first stop. */
export function routeStart({ beginsWithLoad, depot, departureAt }: Route, { time }: Format): string {
  return [departureAt && `Starts ${time(departureAt)}`, beginsWithLoad && `Loads at ${depot?.name ?? 'its depot'}`]
    .filter(Boolean)
    .join(' · ');
}

/** The id by which a task is selected. */
export function taskKey(taskId: string): string {
  return `task/${taskId}`;
}

export function sumOf<Item>(items: readonly Item[], value: (item: Item) => number | null): number {
  return items.reduce((sum, item) => sum + (value(item) ?? 0), 0);
}

/** A route's id is that of who drives it, so that a selection outlives a better plan. */
function nameRoutes(routes: Answer['routes']): Route[] {
  return routes.map((route, index) => {
    const { driverId, driver, fleetId, vehicleName, priority } = route;
    const colour = routeColour(index);
    if (driverId !== null) return { ...route, colour, id: `driver/${driverId}`, name: driver?.name ?? driverId };
    if (fleetId === null) return { ...route, colour, id: `pool/${priority}`, name: `Pool route ${priority}` };
    return { ...route, colour, id: `van/${fleetId}/${vehicleName}`, name: vehicleName ?? fleetId };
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
      id: taskKey(left.taskId),
      name: left.task?.reference ?? left.taskId,
    }));
    return { ...answer, routes: nameRoutes(answer.routes), unserved };
  }, [answer]);
  return { read, plan };
}
