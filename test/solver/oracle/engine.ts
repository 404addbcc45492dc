import { Clock } from '../../../src/solver/core/clock.ts';
import { toSolution } from '../../../src/solver/core/formulation.ts';
import { sharedHighs } from '../../../src/solver/exact/linear-program.ts';
import { branchCutAndPrice } from '../../../src/solver/exact/tree.ts';
import { builtModel } from '../../../src/solver/models/models.ts';
import { parseProblem } from '../../../src/solver/parse-problem.ts';
import { toInstance } from '../../../src/solver/problem/instance.ts';

export const forever = new Clock(Infinity);

export const formulate = (problem) => builtModel(problem.model).formulate(toInstance(parseProblem(problem)));

/** The exact search without the heuristic's help and, unless `enumerating`, with nothing but pricing and branching. */
export async function searchAlone(problem, { enumerating, highs = undefined }) {
  const formulation = formulate(problem);
  const real = formulation.createPricer();
  const decisionKinds = new Set();
  const pricer = {
    efforts: real.efforts,
    sees: real.sees,
    liveArcs: real.liveArcs?.bind(real),
    work: 0,
    price(request, effort) {
      for (const { kind } of request.decisions) decisionKinds.add(kind);
      for (const { kind } of request.prices.cuts) decisionKinds.add(kind);
      return real.price(request, effort);
    },
    sample: () => [],
    enumerate: (request, gap) => (enumerating ? real.enumerate(request, gap, Infinity) : undefined),
  };
  const bounds = [];
  const host = {
    incumbent: toSolution(formulation, []),
    offer(solution) {
      if (solution.cost < host.incumbent.cost) host.incumbent = solution;
    },
    prove: (bound) => bounds.push(bound),
    pause() {},
  };
  branchCutAndPrice(formulation, pricer, highs ?? (await sharedHighs()), host, forever);
  return { cost: host.incumbent.cost, bound: Math.max(...bounds), decisionKinds };
}
