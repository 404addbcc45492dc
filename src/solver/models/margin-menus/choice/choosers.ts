import { Clock } from '../../../formulation/clock.ts';
import { LabellingChooser } from './labelling-chooser.ts';
import type { Choice, Chooser, Menu } from './menu.ts';
import { SubsetTours } from './subset-tours.ts';
import { TableChooser } from './table-chooser.ts';

/** Up to this length, trying every part of a menu is quickest. */
const MAX_TABLED = 10;
const FIRST_WORK = 1e6;
const MAX_TURNS = 30;

/** Picks the exact method that suits a menu. */
export class Choosers {
  work = 0;
  private clock = new Clock(Infinity);
  private createCutting: ((menu: Menu, rate: number) => Chooser) | undefined;

  /** Branch and cut needs HiGHS, which loads asynchronously. Gives the way to release it. */
  async load(clock: Clock): Promise<() => void> {
    const { LinearProgram, sharedHighs } = await import('../../../exact/linear-program.ts');
    const { CuttingChooser } = await import('./cutting-chooser.ts');
    const lp = new LinearProgram(await sharedHighs(), clock);
    this.clock = clock;
    this.createCutting = (menu, rate) => new CuttingChooser(lp, menu, rate);
    return (): void => {
      this.createCutting = undefined;
      lp.dispose();
    };
  }

  /** The longest menu that can be solved with what is loaded. */
  get reach(): number {
    return this.createCutting ? Infinity : MAX_TABLED;
  }

  /** Only the latest one may be used. */
  chooserFor(menu: Menu, rate: number): Chooser {
    if (menu.tasks.length <= MAX_TABLED) {
      const tours = new SubsetTours(menu);
      tours.build(Infinity);
      this.work += 100 + 5 * tours.pathCount;
      return new TableChooser(tours, [...menu.tasks.keys()], rate);
    }
    const timed = menu.latest.some((time) => time < Infinity);
    const cutting = this.createCutting?.(menu, rate);
    const labelling = timed ? new LabellingChooser(menu, rate, this.clock) : undefined;
    return this.inTurns([labelling ?? [], cutting ?? []].flat());
  }

  /** Labelling is slow without tight windows, and branch and cut with them. So they take ever longer turns. */
  private inTurns(methods: Chooser[]): Chooser {
    const chooser = {
      work: 0,
      choose: (pays: number[], toBeat: number, maxWork: number): Choice | null | undefined => {
        const workLimit = chooser.work + maxWork;
        for (let turn = methods.length > 1 ? FIRST_WORK : maxWork, at = 0; chooser.work < workLimit; at++) {
          const method = methods[at % methods.length];
          const before = method.work;
          const choice = method.choose(pays, toBeat, Math.min(turn, workLimit - chooser.work));
          const work = method.work - before + 1000;
          [chooser.work, this.work, turn] = [chooser.work + work, this.work + work, 2 * turn];
          if (choice === undefined && at < MAX_TURNS) continue;
          if (method !== methods[0]) methods.reverse();
          return choice;
        }
        return undefined;
      },
    };
    return chooser;
  }
}
