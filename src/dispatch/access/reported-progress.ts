import type { StopStatus } from '../../generated/prisma/client.ts';
import type { Viewer } from '../common/viewer.ts';

interface Work {
  driverId: string | null;
}

interface Stop {
  startAt: Date;
  expectedAt: Date;
  status: StopStatus;
  reportedAt: Date | null;
  note: string | null;
}

/** A driver is told of a pool route or a fleet route that they have lost, by when another may have driven it. */
export function seesProgress(viewer: Viewer, { driverId }: Work): boolean {
  return viewer.role === 'admin' || (viewer.role === 'driver' && viewer.driverId === driverId);
}

/** The stops of a job, without what was reported of them unless the viewer may see that. */
export function stopsSeenBy<Row extends Stop>(viewer: Viewer, work: Work, stops: Row[]): Row[] {
  if (seesProgress(viewer, work)) return stops;
  return stops.map((stop) => ({ ...stop, expectedAt: stop.startAt, status: 'PLANNED', reportedAt: null, note: null }));
}
