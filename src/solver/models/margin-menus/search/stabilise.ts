import { SLACK } from '../../../model/windows.ts';
import type { Choice, Chooser } from '../choice/menu.ts';
import { MET, type PaySearch } from './cheapest-pays.ts';

/**
 * A menu's points in their best order with the least pays at which it is taken whole and meets the pay floor. Or else
 * what is taken at the highest pays, which is the whole menu where those miss the floor.
 */
export type Verdict = { stable: true; whole: Choice; pays: number[] } | { stable: false; taken: Choice };

/** The steps for each choice of pays, and the work for all the driver's answers together. */
export interface Allowance {
  maxSteps: number;
  maxWork: number;
}

export interface Proposal {
  /** For each point, its possible pays. */
  options: number[][];
  rate: number;
  whole: Choice;
  /** Parts of the menu that the driver is known to be able to drive. */
  rivals: Choice[];
  /** The least total pay for the points in this order. */
  payFloorFor(points: number[]): number;
}

/**
 * Pays the least that beats every rival known, asks the driver, and adds their answer to the rivals until they take the
 * whole menu: the paper's value-function cuts. Undefined if the driver's problem was too much work.
 */
export function stabilise(
  proposal: Proposal,
  chooser: Chooser,
  search: PaySearch,
  { maxSteps, maxWork }: Allowance,
): Verdict | undefined {
  const { options, rate } = proposal;
  const dropped = ({ points, detour }: Choice): { positions: number[]; detour: number } => ({
    positions: [...options.keys()].filter((point) => !points.includes(point)),
    detour,
  });
  const rivals = proposal.rivals.map(dropped);
  const workLimit = chooser.work + maxWork;
  // More rivals never make a menu cheaper.
  let total = 0;
  for (let { whole } = proposal; ; ) {
    const demands = rivals.map(({ positions, detour }) => ({ positions, need: rate * (whole.detour - detour) }));
    const payFloor = proposal.payFloorFor(whole.points);
    if (payFloor > 0) demands.push({ positions: [...options.keys()], need: payFloor });
    const cheapest = search.solve(options, demands, total, maxSteps);
    const pays = cheapest ?? options.map((choices) => choices[choices.length - 1]);
    total = pays.reduce((sum, pay) => sum + pay, 0);
    const choice = chooser.choose(pays, toBeat(total, rate * whole.detour), workLimit - chooser.work);
    if (choice === undefined) return undefined;
    if (choice === null)
      return total < payFloor - 2 * MET ? { stable: false, taken: whole } : { stable: true, whole, pays };
    if (choice.points.length === options.length) [whole, total] = [choice, 0];
    else if (cheapest) rivals.push(dropped(choice));
    else return { stable: false, taken: choice };
  }
}

/** What a part must earn for the driver to prefer it to the whole. Sums of large amounts are rounded by more than the slack. */
export function toBeat(pay: number, cost: number): number {
  return pay - cost + SLACK / 2 + 1e-14 * pay;
}

/** The driver that a naive platform has in mind: one who takes all or nothing. */
export const ALL_OR_NOTHING: Chooser = {
  work: 0,
  choose: (_pays: number[], toBeat: number): Choice | null => (toBeat < 0 ? { points: [], detour: 0 } : null),
};
