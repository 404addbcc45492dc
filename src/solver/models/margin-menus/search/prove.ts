import type { Formulation, ProofTools } from '../../../formulation/formulation.ts';
import type { Instance } from '../../../model/instance.ts';
import type { Network } from '../../../model/network.ts';
import type { Terms } from '../terms.ts';
import { createMenuPricer } from './menu-pricer.ts';
import { boundBy, promiseOf, relax, relaxToFloor } from './relaxation.ts';

/** A small table takes a fraction of a second. A large one takes several, and holds every part of 20 tasks. */
const MAX_PATHS = { small: 1_500_000, large: 11_000_000 };
const ALWAYS_LISTED_TASKS = 20;

/** Where all menus can be listed the search is exact. Elsewhere a relaxation gives the bound. */
export function proveMenus(instance: Instance, terms: Terms, formulation: Formulation, tools: ProofTools): void {
  const { host, search, clock } = tools;
  const searchListed = (maxPaths: number): boolean => {
    host.pause(0);
    const pricer = createMenuPricer(terms, maxPaths, clock);
    if (pricer) search(formulation, pricer, host);
    return pricer !== undefined;
  };
  host.prove(formulation.minCost);
  const few = instance.tasks.count <= ALWAYS_LISTED_TASKS;
  if (searchListed(few ? MAX_PATHS.large : MAX_PATHS.small)) return;
  const [tightest] = (limitsMoreThanCount(terms.network) ? [0, 1] : [1])
    .map((weight) => relax(instance, terms, weight))
    .concat(relaxToFloor(instance, terms) ?? [])
    .sort((a, b) => promiseOf(b, host.incumbent) - promiseOf(a, host.incumbent));
  if (promiseOf(tightest, host.incumbent) > formulation.minCost) boundBy(tightest, formulation, tools);
  if (!few) searchListed(MAX_PATHS.large);
}

/** Without such a limit, the relaxation that ignores drivers' costs proves no more than the top margins do. */
function limitsMoreThanCount({ types, tasks }: Network): boolean {
  const limits = types.flatMap(({ capacities, maxDuration, until }) => [...capacities, maxDuration, until]);
  return [...limits, ...tasks.latest].some((limit) => limit < Infinity);
}
