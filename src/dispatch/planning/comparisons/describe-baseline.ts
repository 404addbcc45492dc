import type { Measurement } from '../../../solver/analysis/plan-baselines.ts';

const DESCRIPTIONS: Record<string, string> = {
  'outside-carrier-only': 'Send everything that it has a price for by the outside carrier.',
  sequential: 'Bundle tasks by distance first, and only then set the pay and choose the drivers.',
  'own-fleet-only': 'Use your own vehicles and the outside carrier, and no crowd drivers.',
  'crowd-first':
    'Offer the crowd whatever it takes for less than the outside carrier, and give the rest to your own vehicles.',
  'mean-supply': 'Plan as if the average number of pool drivers were sure to turn up.',
  'trucks-only': 'Use your own vehicles, and accept no bids.',
  naive: 'Offer any menu whose pay covers its detour, without foreseeing which tasks drivers will skip.',
  cheapest: 'Take the cheapest plan, with no regard for the risk of being late.',
};

export function isBeyondMeasure(objective: number): boolean {
  return objective === Number.MAX_VALUE;
}

/** What the baseline does, and what a dispatcher must know to read its figures. */
export function describeBaseline(name: string, { objective, complete, cutShort }: Measurement): string {
  return [
    DESCRIPTIONS[name],
    cutShort && 'Time was short, so some drivers may have been left without an offer.',
    !complete && 'It leaves out tasks that must be delivered.',
    isBeyondMeasure(objective) && 'It is late too often for its lateness to be measured.',
  ]
    .filter(Boolean)
    .join(' ');
}
