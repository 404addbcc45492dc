import type { Random } from '../documents/random.ts';
import type { Moves } from './moves.ts';
import type { Neighbours } from './neighbours.ts';
import type { Inserter } from './recreate.ts';
import type { StringRemoval } from './ruin.ts';
import { UNROUTED, type WorkingSolution } from './working-solution.ts';

const MAX_RETRIED = 20;
const EJECTION_SHARE = 0.7;
/** Tasks are tried for ejection in the order of their absences, each multiplied by up to this much more. */
const NOISE = 0.5;
const MAX_RIVALS = 40;
/** The share of ruins that centre on an absent task. */
const NEAR_SHARE = 0.5;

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
  private readonly neighbours: Neighbours;
  private readonly inserter: Inserter;
  private readonly random: Random;
  private readonly absences: Float64Array;
  private readonly isWanted: Uint8Array;
  private maxRoutes = Infinity;

  constructor(solution: WorkingSolution, { removal, inserter, neighbours }: Moves, random: Random) {
    this.solution = solution;
    this.removal = removal;
    this.neighbours = neighbours;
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
    if (this.absent.length === 0) return;
    if (this.random() < EJECTION_SHARE) this.eject();
    else this.ruinAndRecreate();
  }

  /** Puts an absent task in the place of one that has seldom been absent, as in Nagata and Bräysy's ejection search. */
  private eject(): void {
    const { solution, inserter, absences, random } = this;
    const { subjects } = solution.network.stops;
    const task = this.absent[Math.floor(random() * this.absent.length)];
    const near = [...new Set(Array.from(this.neighbours.stopsNear(task), (stop) => subjects[stop]))];
    const rivals = near.filter(
      (other) => solution.driven.has(solution.slotOf[other]) && absences[other] < absences[task],
    );
    const keys = new Map(rivals.map((other) => [other, absences[other] * (1 + NOISE * random())]));
    absences[task]++;
    for (const other of rivals.sort((a, b) => (keys.get(a) ?? 0) - (keys.get(b) ?? 0)).slice(0, MAX_RIVALS)) {
      const slot = solution.slotOf[other];
      const at = solution.routes[slot].positionOf(other);
      const ejected: number[] = [];
      if (at > 0) solution.remove(slot, at, at + 1, 0, 0, ejected);
      if (ejected.length !== 1 || !inserter.placeOn(slot, task, Infinity)) {
        solution.undo();
        continue;
      }
      inserter.maxRoutes = this.maxRoutes;
      inserter.place(other, Infinity);
      inserter.maxRoutes = Infinity;
      solution.commit();
      this.absent = [...this.absent, other].filter((left) => solution.slotOf[left] === UNROUTED);
      return;
    }
  }

  private ruinAndRecreate(): void {
    const { solution, random, absences, inserter, absent: before } = this;
    const ruined: number[] = [];
    this.removal.ruin(
      random() < NEAR_SHARE ? before[Math.floor(random() * before.length)] : this.removal.drawSeed(),
      ruined,
    );
    const loose = ruined.filter((task) => this.isWanted[task]);
    const others = before.filter((task) => !loose.includes(task));
    loose.push(...others.splice(0, MAX_RETRIED));
    const weigh = (tasks: number[]): number => tasks.reduce((sum, task) => sum + absences[task], 0);
    const weight = weigh(before);
    const after = others;
    inserter.order(loose);
    inserter.maxRoutes = this.maxRoutes;
    let isKept = true;
    for (let at = 0; at < loose.length && isKept; at++) {
      if (solution.slotOf[loose[at]] === UNROUTED) inserter.place(loose[at], Infinity);
      if (solution.slotOf[loose[at]] === UNROUTED)
        isKept = after.push(loose[at]) < before.length || weigh(after) <= weight;
    }
    inserter.maxRoutes = Infinity;
    if (isKept) {
      solution.commit();
      // A bid may have served a task after its own turn.
      this.absent = after.filter((task) => solution.slotOf[task] === UNROUTED);
    } else solution.undo();
    for (const task of this.absent) absences[task]++;
  }
}
