import type { Clock } from '../formulation/clock.ts';
import type { Column } from '../formulation/column.ts';
import type { Formulation } from '../formulation/formulation.ts';
import type { Host } from '../formulation/host.ts';
import { generateColumns } from './column-generation.ts';
import type { LinearProgram } from './linear-program.ts';
import { INTEGRALITY, Master, type MasterState } from './master.ts';
import { Pool } from './pool.ts';
import { Packing, round } from './rounding.ts';

/** How many different first choices a dive may try. */
const ATTEMPTS = 4;
/** A large program takes this share of its fractional routes at a step, so that a dive needs few steps. */
const SHARE_A_STEP = 0.02;

/** Looks for plans near the relaxation's solution: takes its largest routes for good, solves again, and repeats. */
export class Diver {
  private readonly formulation: Formulation;
  private readonly lp: LinearProgram;
  private readonly master: Master;
  private readonly host: Host;
  private readonly clock: Clock;
  private poolWork = 0;

  constructor(formulation: Formulation, lp: LinearProgram, host: Host, clock: Clock) {
    this.formulation = formulation;
    this.lp = lp;
    this.master = new Master(formulation, lp, host.incumbent);
    this.host = host;
    this.clock = clock;
  }

  get work(): number {
    return this.lp.work + this.poolWork;
  }

  /** Dives from `state`, pricing over `candidates`. It starts no new attempt once its work has reached `workLimit`. */
  dive(state: MasterState, candidates: Column[], workLimit: number): void {
    const tried = new Set<Column>();
    const unbranched = { ...state, counts: [], basis: state.counts.length === 0 ? state.basis : undefined };
    for (let attempt = 0; attempt === 0 || (attempt < ATTEMPTS && this.work < workLimit); attempt++) {
      this.master.load(unbranched, []);
      if (!this.descend(candidates, tried)) return;
    }
  }

  /** False if there was no first choice left to try. */
  private descend(candidates: Column[], tried: Set<Column>): boolean {
    const { master, formulation, host } = this;
    const packing = new Packing(formulation.network);
    let pool = candidates;
    for (let depth = 0; ; depth++) {
      const open = master.shares.filter(({ column }) => packing.fits(column) && !tried.has(column));
      const fractional = open.filter(({ value }) => value < 1 - INTEGRALITY).sort((a, b) => b.value - a.value);
      if (fractional.length === 0) return depth > 0;
      if (depth === 0) tried.add(fractional[0].column);
      const step = fractional.slice(0, Math.ceil(SHARE_A_STEP * fractional.length));
      master.take(step.map(({ column }) => column).filter((column) => packing.tryAdd(column)));
      pool = pool.filter((column) => packing.fits(column));
      const pricer = new Pool(pool);
      generateColumns(master, {
        pricer,
        decisions: [],
        clock: this.clock,
        smooth: false,
        effort: 0,
        onRound: () => false,
      });
      this.poolWork += pricer.work;
      host.offer?.(round(formulation, master.shares));
      if (master.objective >= host.incumbent.cost) return true;
    }
  }
}
