import type { Random } from '../documents/random.ts';
import type { Inserter } from './recreate.ts';
import type { StringRemoval } from './ruin.ts';
import { UNROUTED, type WorkingSolution } from './working-solution.ts';

const MAX_RETRIED = 20;

/**
 * Fits every wanted task into a given number of routes, whatever that does to their length. Annealing rarely empties
 * a route, because each step on the way costs distance and only the last saves the fixed cost. Here a step is kept if
 * the tasks it leaves out have been left out less often (the absence counters of Christiaens and Vanden Berghe).
 */
export class FleetMinimiser {
  /** The wanted tasks that are on no route. */
  absent: number[] = [];
  private readonly solution: WorkingSolution;
  private readonly removal: StringRemoval;
  private readonly inserter: Inserter;
  private readonly random: Random;
  private readonly absences: Float64Array;
  private readonly isWanted: Uint8Array;
  private maxRoutes = Infinity;

  constructor(solution: WorkingSolution, removal: StringRemoval, inserter: Inserter, random: Random) {
    this.solution = solution;
    this.removal = removal;
    this.inserter = inserter;
    this.random = random;
    this.absences = new Float64Array(solution.network.tasks.count).fill(1);
    this.isWanted = new Uint8Array(solution.network.tasks.count);
  }

  /** From now on the required tasks are wanted, and the optional ones that are served. */
  begin(): void {
    const { tasks, slotOf, formulation } = this.solution;
    for (const task of tasks)
      this.isWanted[task] = Number(slotOf[task] !== UNROUTED || formulation.leaveCosts[task] === formulation.penalty);
    this.maxRoutes = Infinity;
    this.absent = this.solution.unrouted.items.filter((task) => this.isWanted[task]);
  }

  /** False if the load alone rules out doing without the smallest vehicle. */
  get hasRoomToSpare(): boolean {
    const routes = this.solution.driven.items.map((slot) => this.solution.routes[slot]);
    const rooms = routes.map(({ rules }) => rules.maxLoads * rules.capacities[0]).sort((a, b) => a - b || 0);
    const load = routes.reduce((sum, { cargo }) => sum + cargo.total[0], 0);
    return !(rooms.slice(1).reduce((sum, room) => sum + room, 0) < load);
  }

  /** Empties the shortest of a few routes, and allows no new one in its place. */
  dissolveRoute(): void {
    const { solution, random } = this;
    const drawn = [0, 1, 2, 3].map(() => solution.driven.draw(random));
    const [slot] = drawn.sort((a, b) => solution.routes[a].size - solution.routes[b].size);
    solution.removeAll(slot, this.absent);
    solution.commit();
    this.maxRoutes = solution.driven.size;
  }

  step(): void {
    const { solution, random, absences, inserter, absent: before } = this;
    if (before.length === 0) return;
    const ruined: number[] = [];
    this.removal.ruin(random() < 0.5 ? before[Math.floor(random() * before.length)] : this.removal.drawSeed(), ruined);
    const loose = ruined.filter((task) => this.isWanted[task]);
    const others = before.filter((task) => !loose.includes(task));
    loose.push(...others.splice(0, MAX_RETRIED));
    inserter.maxRoutes = this.maxRoutes;
    inserter.recreate(loose, Infinity, Infinity);
    inserter.maxRoutes = Infinity;
    const after = others.concat(loose).filter((task) => solution.slotOf[task] === UNROUTED);
    const weigh = (tasks: number[]): number => tasks.reduce((sum, task) => sum + absences[task], 0);
    if (after.length < before.length || weigh(after) <= weigh(before)) {
      solution.commit();
      this.absent = after;
    } else solution.undo();
    for (const task of this.absent) absences[task]++;
  }
}
