import type { Random } from '../documents/random.ts';
import { tourCost } from './create-tour.ts';
import type { Draft } from './draft.ts';
import type { Neighbours } from './neighbours.ts';

const TRIES = 8;

/**
 * 2-opt*: lets a delivery's route go on with a neighbour and all that follows it, and gives that route the first one's tail.
 * Short strings cannot rejoin long routes in this way. It is made even at a loss, for ruin and recreate to build on.
 * Gives the stop at the seam, or undefined if no swap that was tried keeps the rules.
 */
export function swapTails(draft: Draft, neighbours: Neighbours, random: Random): number | undefined {
  const { network } = draft.formulation;
  for (let attempt = 0; attempt < TRIES; attempt++) {
    const stop = Math.floor(random() * network.tasks.count);
    const near = neighbours.doorsNear(stop);
    const next = near[Math.floor(random() * random() * Math.min(near.length, 40))];
    const [slot, otherSlot] = [draft.slotAt(stop), draft.slotAt(next)];
    if (slot === otherSlot || !draft.driven.has(slot) || !draft.driven.has(otherSlot)) continue;
    const [tour, other] = [draft.tours[slot], draft.tours[otherSlot]];
    const [cut, otherCut] = [tour.stops.indexOf(stop) + 1, other.stops.indexOf(next)];
    if (cut === 0 || otherCut < 0) continue;
    if (!tour.isInTimeFor(cut, other, otherCut) || !other.isInTimeFor(otherCut, tour, cut)) continue;
    const stops = tour.stops.slice(0, cut).concat(other.stops.slice(otherCut));
    const otherStops = other.stops.slice(0, otherCut).concat(tour.stops.slice(cut));
    if (tourCost(draft.formulation, tour.vehicle, stops) === Infinity) continue;
    if (otherStops.length > 0 && tourCost(draft.formulation, other.vehicle, otherStops) === Infinity) continue;
    draft.replace(slot, stops);
    draft.replace(otherSlot, otherStops);
    return stop;
  }
  return undefined;
}
