import type { Bid } from '../my-day.ts';

export const KIND_WORDS: Record<Bid['kind'], string> = {
  REQUEST: 'From door to door',
  PICKUP: 'Bring to a facility',
  DELIVERY: 'Deliver from a facility',
};

/** What the driver would do, with the place and the time of a handover. */
export function bidTerms(kind: Bid['kind'], facility: { name: string } | null, time: string): string {
  if (!facility) return KIND_WORDS[kind];
  return kind === 'PICKUP' ? `Bring to ${facility.name} by ${time}` : `Deliver from ${facility.name} after ${time}`;
}
