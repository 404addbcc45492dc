import type { Random } from '../documents/random.ts';
import type { Draft } from './draft.ts';
import type { Neighbours } from './neighbours.ts';
import type { Inserter } from './recreate.ts';
import { ruin } from './ruin.ts';

const MAX_RETRIED = 20;

/**
 * Fits every required task into a given number of routes, whatever that does to their length. Annealing rarely empties
 * a route, because each step on the way costs distance and only the last saves the fixed cost. Here a step is kept if
 * the tasks it leaves out have been left out less often (the absence counters of Christiaens and Vanden Berghe).
 */
export class Squeezer {
  private readonly draft: Draft;
  private readonly neighbours: Neighbours;
  private readonly inserter: Inserter;
  private readonly random: Random;
  private readonly absences: Float64Array;

  constructor(draft: Draft, neighbours: Neighbours, inserter: Inserter, random: Random) {
    this.draft = draft;
    this.neighbours = neighbours;
    this.inserter = inserter;
    this.random = random;
    this.absences = new Float64Array(draft.slotOf.length).fill(1);
  }

  /** The required tasks that are on no route. */
  get missing(): number[] {
    const { leaveCosts, penalty } = this.draft.formulation;
    return this.draft.unrouted.items.filter((task) => leaveCosts[task] === penalty);
  }

  /** Empties the shorter of a few routes, and gives the number left. */
  dissolveTour(): number {
    const { draft, random } = this;
    const drawn = [0, 1, 2, 3].map(() => draft.driven.draw(random));
    const [slot] = drawn.sort((a, b) => draft.tours[a].stops.length - draft.tours[b].stops.length);
    draft.remove(slot, 0, Infinity, 0, 0, []);
    draft.commit();
    return draft.driven.size;
  }

  /** Gives the number of required tasks still missing. */
  step(maxTours: number): number {
    const { draft, random, absences } = this;
    const before = this.missing;
    if (before.length === 0) return 0;
    const seed = random() < 0.5 ? before[Math.floor(random() * before.length)] : undefined;
    const loose = ruin(draft, this.neighbours, random, seed);
    for (const task of before.slice(0, MAX_RETRIED)) if (!loose.includes(task)) loose.push(task);
    this.inserter.recreate(loose, maxTours);
    const after = this.missing;
    const weigh = (tasks: number[]): number => tasks.reduce((sum, task) => sum + absences[task], 0);
    const kept = after.length < before.length || weigh(after) <= weigh(before);
    if (kept) draft.commit();
    else draft.undo();
    for (const task of kept ? after : before) absences[task]++;
    return (kept ? after : before).length;
  }
}
