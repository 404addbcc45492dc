// A job's pay is split over its parcels when it is stored, and each parcel earns its share by itself.
import { Prisma } from '../../../generated/prisma/client.ts';
import type { Link } from '../../common/relations.ts';

export interface Share {
  taskId: string;
  offStopId: string;
  share: Prisma.Decimal | null;
}

/** Equal parts that add up to the cent. The first ones get the cents that are left over. */
export function splitPay(pay: Prisma.Decimal | Prisma.DecimalJsLike | string | number, parts: number): string[] {
  const cents = Math.round(100 * Number(pay));
  return Array.from({ length: parts }, (_, i) =>
    ((Math.floor(cents / parts) + Number(i < cents % parts)) / 100).toFixed(2),
  );
}

/** Empty for a fleet route, whose cost is nobody's pay. */
export const sharesOfJob: Link<Share[]> = async (db, ids) => {
  const rides = await db.jobTask.findMany({
    where: { jobId: { in: [...new Set(ids)] }, job: { route: null } },
    select: { jobId: true, taskId: true, offStopId: true, share: true },
  });
  const byJob = new Map(ids.map((id): [string, Share[]] => [id, []]));
  for (const ride of rides) byJob.get(ride.jobId)?.push(ride);
  return ids.map((id) => byJob.get(id) ?? []);
};

/** What the parcels that go off at a stop pay together, if any do. */
export function shareOfStop(shares: Share[], stopId: string): Prisma.Decimal | null {
  const here = shares.flatMap(({ offStopId, share }) => (offStopId === stopId && share) || []);
  return here.length > 0 ? Prisma.Decimal.sum(...here) : null;
}
