import { sharedHighs } from '../../../src/solver/exact/linear-program.ts';
import { branchCutAndPrice } from '../../../src/solver/exact/tree.ts';
import { Clock } from '../../../src/solver/formulation/clock.ts';
import { isBetter } from '../../../src/solver/formulation/column.ts';
import { toSolution } from '../../../src/solver/formulation/formulation.ts';
import { Annealer } from '../../../src/solver/heuristic/annealer.ts';
import { toInstance } from '../../../src/solver/model/instance.ts';
import { modelOf } from '../../../src/solver/models/models.ts';
import { parseProblem } from '../../../src/solver/models/parse-problem.ts';

export const forever = new Clock(Infinity);

export const formulate = (problem) => modelOf(problem.model).formulate(toInstance(parseProblem(problem)));

/** The heuristic's best solution after a fixed amount of work, whatever the machine. */
export function anneal(formulation, slices) {
  const annealer = new Annealer(formulation, toSolution(formulation, []), 1, forever);
  annealer.construct();
  for (let slice = 0; slice < slices; slice++) annealer.advance();
  return annealer.best;
}

/** The exact search without the heuristic's help and, unless `enumerating`, with nothing but pricing and branching. */
export async function searchAlone(problem, { enumerating, highs = undefined, teamOf = undefined }) {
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
  const { host, bound } = hostFor(formulation);
  const parts = [formulation, pricer, highs ?? (await sharedHighs()), host, forever];
  branchCutAndPrice(...parts, teamOf?.(...parts));
  return { cost: host.incumbent.cost, bound: bound(), decisionKinds };
}

/** A model's own proof, without the heuristic's help. */
export async function proveAlone(problem) {
  const formulation = formulate(problem);
  const highs = await sharedHighs();
  const { host, bound } = hostFor(formulation);
  const search = (program, pricer, client) => branchCutAndPrice(program, pricer, highs, client, forever);
  const release = await formulation.load?.(forever);
  formulation.prove({ host, search, clock: forever }, formulation.createPricer());
  release?.();
  return { incumbent: host.incumbent, bound: bound() };
}

function hostFor(formulation) {
  let highest = -Infinity;
  const host = {
    incumbent: toSolution(formulation, []),
    offer(solution) {
      if (isBetter(solution, host.incumbent)) host.incumbent = solution;
    },
    prove(bound) {
      highest = Math.max(highest, bound);
    },
    pause() {},
  };
  return { host, bound: () => highest };
}
