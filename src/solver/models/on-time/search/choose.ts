import { Pool } from '../../../exact/pool.ts';
import { type Column, itemsOf, type Solution } from '../../../formulation/column.ts';
import { type Formulation, type ProofTools, toSolution } from '../../../formulation/formulation.ts';
import { Abandoned, attempt } from '../../../formulation/give-up.ts';
import { SLACK } from '../../../model/windows.ts';

/** The best plan's risk and the budget are scaled to at most this, so that the linear program can tell the routes apart. */
const MAX_SCALED = 1000;

/** A route with the objective and the side constraint of one stage, and the column that it stands for. */
interface Restated extends Column {
  original: Column;
}

interface Stage {
  program: Formulation;
  restate(column: Column): Restated;
  prove(bound: number): void;
  /** Called between steps. May throw `Abandoned`. */
  check(work: number): void;
}

function chooseAmong(formulation: Formulation, routes: Column[], { host, search }: ProofTools, stage: Stage): void {
  const { program, restate } = stage;
  const { risk = Infinity } = host.incumbent;
  const pool = new Pool(routes.filter((route) => (route.risk ?? 0) <= risk * (1 + 1e-9)).map(restate));
  let known: { of: Solution; incumbent: Solution } | undefined;
  search(program, pool, {
    get incumbent(): Solution {
      if (known?.of !== host.incumbent) {
        known = { of: host.incumbent, incumbent: toSolution(program, host.incumbent.columns.map(restate)) };
      }
      return known.incumbent;
    },
    offer: ({ columns }: Solution): void =>
      host.offer?.(
        toSolution(
          formulation,
          columns.map((column) => (column as Restated).original),
        ),
      ),
    prove: stage.prove,
    pause(work: number): void {
      host.pause(work);
      stage.check(work);
    },
  });
}

/** The cheapest plan that is no riskier than the best one. Gives a floor under its cost. */
export function cheapestAmong(formulation: Formulation, routes: Column[], tools: ProofTools, maxWork: number): number {
  const { risk = Infinity } = tools.host.incumbent;
  const capped = risk > 0 && risk < Infinity;
  let floor = -Infinity;
  chooseAmong(formulation, routes, tools, {
    program: { ...formulation, budget: undefined, maxSpend: capped ? 1 + 1e-10 : undefined },
    restate: (column) => ({ ...column, spend: capped ? (column.risk ?? 0) / risk : 0, original: column }),
    prove(bound: number): void {
      floor = bound;
    },
    check(work: number): void {
      if (work > maxWork) throw new Abandoned();
    },
  });
  return floor;
}

/** The least risky plan within the budget. The exponential measure can shrink past any scale, and then it starts again. */
export function safestAmong(formulation: Formulation, routes: Column[], tools: ProofTools): void {
  const { host } = tools;
  const { leaveCosts, penalty, budget = Infinity, maxRealCost } = formulation;
  const fallbacks = leaveCosts.map((cost) => (cost === penalty ? 0 : cost));
  const fallbackOf = (tasks: Iterable<number>): number => [...tasks].reduce((sum, task) => sum + fallbacks[task], 0);
  // A route spends its cost less the fallbacks that it saves, so that leaving a task spends nothing.
  const limit = Math.min(budget, maxRealCost);
  const unit = Math.max(1, Math.abs(limit) / MAX_SCALED);
  const maxSpend = (limit + SLACK / 2 - fallbackOf(fallbacks.keys())) / unit;
  for (let done = false; !done && host.incumbent.risk !== 0; ) {
    const risk = host.incumbent.risk as number;
    const scale = Math.max(1 / 16, risk / MAX_SCALED);
    const dear = 1e4 * (1 + risk / scale);
    const program: Formulation = {
      ...formulation,
      budget: undefined,
      maxSpend,
      leaveCosts: leaveCosts.map((cost) => (cost === penalty ? dear : 0)),
      penalty: dear,
      maxRealCost: dear - 1,
      minCost: 0,
    };
    const isOutOfScale = (): boolean => scale > 1 && (host.incumbent.risk as number) < scale;
    done = attempt(() => {
      chooseAmong(formulation, routes, tools, {
        program,
        restate: (column) => ({
          ...column,
          cost: (column.risk ?? 0) / scale,
          spend: (column.cost - fallbackOf(itemsOf(column))) / unit,
          original: column,
        }),
        prove(bound: number): void {
          if (isOutOfScale()) throw new Abandoned();
          host.prove(Math.min(bound * scale, Number.MAX_VALUE));
        },
        check(): void {},
      });
    });
  }
}
