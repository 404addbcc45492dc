import type { Highs } from 'highs';
import { type Clock, TimeUp } from '../formulation/clock.ts';
import type { Solution } from '../formulation/column.ts';
import type { Formulation, ProofTools } from '../formulation/formulation.ts';
import type { Host } from '../formulation/host.ts';
import { gapScale } from '../formulation/leaving.ts';
import type { Pricer } from '../formulation/pricer.ts';
import type { Exchange } from './exchange.ts';
import { SharedTree } from './shared-tree.ts';

/** Thrown to unwind the exact search once the plan is as close to the bound as was asked. */
class CloseEnough extends Error {}

type ExactSearch = typeof import('../exact/linear-program.ts') & typeof import('../exact/tree.ts') & { highs: Highs };

/** Loaded on demand, so that the threads that only run the heuristic start sooner. */
export async function loadExactSearch(): Promise<ExactSearch> {
  const lp = await import('../exact/linear-program.ts');
  const [highs, tree] = await Promise.all([lp.sharedHighs(), import('../exact/tree.ts')]);
  return { ...lp, ...tree, highs };
}

/** Whether the best plan is proven to be within this share of the best there is. */
export function isWithin(formulation: Formulation, { best, bound }: Exchange, share: number): boolean {
  const tolerance = Math.max(share, 1e-9);
  if (best.risk === undefined) return best.cost - bound <= tolerance * gapScale(formulation, best);
  if (best.risk === Infinity) return bound === Infinity;
  return best.risk - Math.max(0, bound) <= tolerance * Math.max(1, best.risk);
}

export function hostOf(exchange: Exchange, prove: Host['prove'] = () => {}, takeTurns?: Host['pause']): Host {
  return {
    get incumbent(): Solution {
      return exchange.best;
    },
    offer: (solution: Solution): void => exchange.offer(solution),
    prove,
    pause(work: number): void {
      takeTurns?.(work);
      exchange.trade();
    },
  };
}

export async function isLpFailure(error: unknown): Promise<boolean> {
  const { LpFailure } = await import('../exact/linear-program.ts');
  return error instanceof LpFailure || (error instanceof Error && error.name === 'RuntimeError');
}

/** False if it ended short of a proof with time to spare, which is then better spent on the heuristic. */
export async function searchExactly(
  formulation: Formulation,
  pricer: Pricer | undefined,
  exchange: Exchange,
  clock: Clock,
  gap: number,
  takeTurns: (work: number) => void,
): Promise<boolean> {
  const { discardHighs, branchCutAndPrice, highs } = await loadExactSearch();
  // Under a budget a proof is followed by a search for the cheapest of equals, which must not be cut short.
  const stopIfClose = (): void => {
    if ((gap > 0 || formulation.budget === undefined) && isWithin(formulation, exchange, gap)) throw new CloseEnough();
  };
  function prove(bound: number): void {
    if (bound > -Infinity) exchange.bound = Math.max(exchange.bound, bound, formulation.minCost);
    stopIfClose();
  }
  const host = hostOf(exchange, prove, takeTurns);
  exchange.trade();
  try {
    const search: ProofTools['search'] = (program, source, client) =>
      branchCutAndPrice(program, source, highs, client, clock);
    if (formulation.prove) formulation.prove({ host, clock, search }, pricer);
    else if (pricer) branchCutAndPrice(formulation, pricer, highs, host, clock, new SharedTree(exchange));
    return isWithin(formulation, exchange, 1e-6);
  } catch (error) {
    if (error instanceof TimeUp || error instanceof CloseEnough) return true;
    if (!(await isLpFailure(error))) throw error;
    discardHighs();
    return false;
  }
}
