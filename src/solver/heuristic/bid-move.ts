import type { Random } from '../documents/random.ts';
import type { ServiceOption } from '../model/stops.ts';
import { type Draft, UNROUTED } from './draft.ts';

/**
 * Draws a bid, and frees its tasks and its bidder so that it can be placed whatever it costs. Greedy insertion alone
 * seldom finds all the tasks of a bid loose at once.
 */
export function makeRoomForBid(draft: Draft, random: Random, loose: number[]): ServiceOption | undefined {
  const { options, itemsAt } = draft.formulation.network;
  const choices = options[Math.floor(random() * options.length)];
  if (choices.length === 1) return undefined;
  const way = choices[1 + Math.floor(random() * (choices.length - 1))];
  for (const item of way.items) {
    const slot = draft.slotOf[item];
    if (slot === UNROUTED) continue;
    const at = draft.tours[slot].stops.findIndex((stop) => itemsAt[stop].includes(item));
    draft.remove(slot, at, at + 1, 0, 0, loose);
  }
  return way;
}
