// The solver's reason for leaving a task speaks only of the vehicles in its problem. So must the words for it.
import type { Task } from '../../../solver/index.ts';
import { canCarry } from '../../../solver/route/itinerary.ts';
import type { DispatchModel } from '../models/dispatch-model.ts';
import type { Geography } from './geography.ts';
import type { UnusedVehicle } from './record-versions.ts';

export interface UnservedContext {
  model: DispatchModel;
  geography: Geography;
  unusedVehicles: UnusedVehicle[];
}

/** The reasons that another vehicle, by its size or its skills, could take away. */
const FOR_WANT_OF_A_VEHICLE = ['too-heavy', 'no-skill', 'no-capacity'];

const WHY_UNUSED: Record<UnusedVehicle['why'], string> = {
  'model-without-fleet': 'this model plans no vans. Plan with COMBINED.',
  'model-without-trips': "this model plans no drivers' trips. Plan with COMBINED.",
  'all-out': 'none of that type was free.',
};

/** The cost of an offer includes that of its refusal. */
function isUnpriced({ driverOffer }: DispatchModel, { refusalCost, fallbackCost }: Task): boolean {
  return driverOffer === 'BUNDLE' && (refusalCost ?? fallbackCost) == null;
}

/** Who in the plan could be given the task, such as "driver or van". Empty if nobody. */
function candidates({ model, geography: { drivers, fleet, problem } }: UnservedContext, task: Task): string {
  const { plans, settings } = model;
  const hasTrips = plans.includes('trips') && drivers.size > 0 && !isUnpriced(model, task);
  const hasPool = settings.includes('pool') && problem.pool;
  const hasVans = plans.includes('vehicleTypes') && [...fleet.values()].some(({ count }) => count !== 0);
  return [(hasTrips || hasPool) && 'driver', hasVans && 'van'].filter(Boolean).join(' or ');
}

function hasClosed(stop: Task | Task['pickup']): boolean {
  return ((stop?.windows?.at(-1) ?? stop?.window)?.[1] ?? Infinity) < 0;
}

function inWords(reason: string, task: Task, who: string, { notWorthwhile }: DispatchModel): string {
  const skills = task.skills?.join(', ');
  if (reason === 'window' && hasClosed(task)) return 'Its window had closed before the plan was made.';
  if (reason === 'window' && hasClosed(task.pickup)) return 'Its pickup window had closed before the plan was made.';
  if (reason === 'no-capacity' && !who) return 'This plan has nobody to give it to.';
  const anyone = `${who || 'vehicle'} in this plan`;
  const words: Record<string, string | undefined> = {
    'no-skill': `No ${anyone} has all that it needs: ${skills}.`,
    'too-heavy': `Too heavy or too large for every ${anyone}${skills ? ` that has what it needs: ${skills}` : ''}.`,
    unreachable: `No ${anyone} that can carry it has a way to it from ${task.pickup ? 'its sender' : 'a depot that stocks it'}.`,
    'too-far': `Further than any ${anyone} that can carry it may drive.`,
    window: `No ${anyone} that can carry it can do so within its window and their own hours.`,
    'no-capacity': `No ${anyone} has the room or the time left.`,
    'not-worthwhile': notWorthwhile,
    'fallback-cheaper': 'The outside carrier is cheaper.',
    'out-of-time': 'The solve ended before it got to this task. Give it more time.',
  };
  return words[reason] ?? reason;
}

function whoElse(reason: string, task: Task, { model, geography, unusedVehicles }: UnservedContext): string[] {
  if (!FOR_WANT_OF_A_VEHICLE.includes(reason)) return [];
  const notes: string[] = [];
  const other = unusedVehicles.find((vehicle) => canCarry(vehicle, task));
  if (other) notes.push(`"${other.name}" can carry it, but ${WHY_UNUSED[other.why]}`);
  const able = model.plans.includes('trips')
    ? [...geography.drivers.values()].filter((driver) => canCarry(driver, task))
    : [];
  if (able.length > 0 && isUnpriced(model, task)) {
    notes.push('It is not offered to drivers, because it has no fallback cost to weigh their pay against.');
  } else if (able.some(({ excludedTaskIds }) => excludedTaskIds?.includes(task.id))) {
    notes.push('That leaves aside a driver who has turned it down or is barred from it.');
  }
  return notes;
}

export function explainUnserved(reason: string, task: Task, context: UnservedContext): string {
  return [inWords(reason, task, candidates(context, task), context.model), ...whoElse(reason, task, context)].join(' ');
}
