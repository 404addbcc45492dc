import type { Job, Route } from '../../../generated/prisma/client.ts';
import { linkById, subjectsOf } from '../../common/shared-reads.ts';
import { ownedBy, type Viewer } from '../../common/viewer.ts';
import type { Owner, Watch, Watcher } from '../../common/watch.ts';

const routesById = linkById((db, query) =>
  db.route.findMany({ ...query, include: { job: { select: { driverId: true } } } }),
);

/** A driver who is taken off a route must hear of it. */
function seenBy({ driverId }: Owner, { job, ...route }: Route & { job: Pick<Job, 'driverId'> }): Route {
  return driverId && job.driverId !== driverId ? { ...route, status: 'CANCELLED' } : route;
}

export const routeWatcher: Watcher<Owner, Route> = {
  name: 'routes',
  async step(services, state, events) {
    const routes = await subjectsOf(services, routesById, events);
    return { updates: routes.map((route) => seenBy(state, route)), state };
  },
};

/** Each new route and each change of status or driver from now on: a driver's own, or all for an admin. */
export function watchRoutes(viewer: Viewer): Watch<Owner, Route> {
  const { driverId } = ownedBy(viewer);
  return { watcher: routeWatcher, state: { driverId }, topics: [driverId ? `routes/${driverId}` : 'routes'] };
}
