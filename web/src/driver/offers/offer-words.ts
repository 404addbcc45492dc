import { counted } from '../../ui/format.ts';
import type { Offer, Stop } from '../my-day.ts';

export function deliveries(count: number): string {
  return counted(count, 'delivery', 'deliveries');
}

/** As in "Pool route of 3 deliveries". */
export function offerTitle({
  kind,
  job,
}: Pick<Offer, 'kind'> & { job: { stops: Pick<Stop, 'kind' | 'status'>[] } }): string {
  const stops = job.stops.filter((stop) => stop.kind === 'DELIVERY');
  const taken = deliveries(stops.filter(({ status }) => status !== 'SKIPPED').length || stops.length);
  return kind === 'POOL' ? `Pool route of ${taken}` : taken;
}
