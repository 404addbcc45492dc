import type { Random } from '../documents/random.ts';
import { type Draft, UNROUTED } from './draft.ts';
import type { Neighbours } from './neighbours.ts';

const MEAN_REMOVED = 10;
const MAX_STRING = 10;
/** The share of steps that may cut strings three times as long. */
const LONG_SHARE = 0.1;
const MAX_UNROUTED_RETRIED = 8;

/**
 * String removal (Christiaens and Vanden Berghe): cuts a run of stops out of each of a few routes that pass near the
 * seed, or a random stop. Gives the tasks to place again, with some that were on no route.
 */
export function ruin(draft: Draft, neighbours: Neighbours, random: Random, seed?: number): number[] {
  const { tasks, tasksAt, customerStopCount } = draft.formulation.network;
  const meanStops = (tasks.count - draft.unrouted.size) / Math.max(1, draft.driven.size);
  const maxString = Math.max(1, Math.min(random() < LONG_SHARE ? 3 * MAX_STRING : MAX_STRING, meanStops));
  const strings = Math.floor(1 + random() * Math.max(2, (4 * MEAN_REMOVED) / (1 + maxString) - 1));
  const loose: number[] = [];
  const retried: number[] = [];
  const cut: number[] = [];
  const near = neighbours.doorsNear(seed ?? Math.floor(random() * customerStopCount));
  for (let rank = 0; rank < near.length; rank++) {
    const task = tasksAt[near[rank]][0];
    const slot = draft.slotOf[task];
    if (slot === UNROUTED) {
      if (retried.length < MAX_UNROUTED_RETRIED && !loose.includes(task) && !retried.includes(task)) retried.push(task);
    } else if (!cut.includes(slot)) {
      if (cut.push(slot) > strings) break;
      removeString(draft, slot, near[rank], maxString, random, loose);
    }
  }
  for (const task of retried) loose.push(task);
  // A route that was cut here may now have room for a task anywhere along it.
  for (let draw = Math.min(2, draft.unrouted.size - loose.length); draw > 0; draw--) {
    const task = draft.unrouted.draw(random);
    if (!loose.includes(task)) loose.push(task);
  }
  return loose;
}

function removeString(
  draft: Draft,
  slot: number,
  stop: number,
  maxString: number,
  random: Random,
  loose: number[],
): void {
  const { tasksAt } = draft.formulation.network;
  const { stops } = draft.tours[slot];
  const count = Math.min(stops.length, 1 + Math.floor(random() * Math.min(stops.length, maxString + 1)));
  // Half the time a run in the middle of the string stays.
  const kept =
    count > 1 && count < stops.length && random() < 0.5 ? 1 + Math.floor(random() * (stops.length - count)) : 0;
  const span = count + kept;
  let position = stops.indexOf(stop);
  if (position < 0) position = stops.findIndex((other) => tasksAt[other].includes(tasksAt[stop][0]));
  const first = Math.max(0, position - span + 1);
  const from = first + Math.floor(random() * (Math.min(position, stops.length - span) - first + 1));
  const keepFrom = from + 1 + Math.floor(random() * (count - 1));
  draft.remove(slot, from, from + span, keepFrom, keepFrom + kept, loose);
}
