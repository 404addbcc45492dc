// What is allowed in a problem from spreadsheets, but is seldom meant.
import type { Problem } from '../../solver/documents/problem.ts';
import { counted } from '../io/figures.ts';
import type { SheetFlags } from './flags.ts';
import { SHEET_MODELS } from './models.ts';

function modelAdvice({ model, tasks, payFloor }: Problem, flags: SheetFlags): string[] {
  if (flags.drivers === undefined) return [];
  if (SHEET_MODELS[model].pickups === 'alone') {
    return [`${model} plans pickups with vans, and does not use the drivers. --model combined uses both.`];
  }
  if (SHEET_MODELS[model].offersBesideVans) {
    const unpriced = tasks.filter(
      ({ fallbackCost, refusalCost }) => (refusalCost ?? fallbackCost) === undefined,
    ).length;
    const floor = `An offer pays at least ${payFloor?.base}, plus ${payFloor?.perTask} a task and ${payFloor?.perDistance} a kilometre of detour, and enough for a ${100 * (payFloor?.probability ?? 0)}% chance of a yes. --pay-floor changes that.`;
    const noOffer = `${counted(unpriced, 'task')} without a fallback or refusal cost cannot be offered to drivers. Add --fallback-cost AMOUNT.`;
    return [...(flags.payFloor ? [] : [floor]), ...(unpriced > 0 ? [noOffer] : [])];
  }
  if (flags.model || tasks.length === 0 || tasks.some(({ fallbackCost }) => fallbackCost !== undefined)) return [];
  return [
    'No task has a fallback cost, so all must be served. Add --fallback-cost AMOUNT to price offers, or --vehicles N for vans.',
  ];
}

/** A name that only the tasks have may be spelt otherwise in the other file. */
function unmatchedNames({ tasks, drivers = [], fleet = [] }: Problem): string[] {
  const vehicles = [...drivers, ...fleet];
  const dimensions = new Set(tasks.flatMap(({ loads }) => Object.keys(loads ?? {})));
  const needed = new Set(tasks.flatMap(({ skills }) => skills ?? []));
  for (const { capacities, skills } of vehicles) {
    for (const name of Object.keys(capacities ?? {})) dimensions.delete(name);
    for (const name of skills ?? []) needed.delete(name);
  }
  const listed = (names: Set<string>): string =>
    [...names]
      .slice(0, 20)
      .map((name) => JSON.stringify(name))
      .join(', ');
  const unlimited = `No vehicle has a capacity in ${listed(dimensions)}, so that is unlimited. Give the drivers a column, or add --vehicle-limit.`;
  const lacking = `Tasks need ${listed(needed)}, which no vehicle offers. Give the drivers a column, or add --vehicle-skill.`;
  return [...(dimensions.size > 0 ? [unlimited] : []), ...(needed.size > 0 ? [lacking] : [])];
}

export function advice(problem: Problem, flags: SheetFlags): string[] {
  return [...modelAdvice(problem, flags), ...unmatchedNames(problem)];
}
