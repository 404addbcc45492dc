import type { Draft, ProblemDraft } from '../../documents/checks/draft.ts';
import { type Entries, type ReferenceCheck, referenceCheck } from '../../documents/checks/ids.ts';
import { show } from '../../documents/checks/wording.ts';
import type { InputIssue } from '../../documents/input-error.ts';
import type { Bid } from '../../documents/problem.ts';
import { mixedFleetRequirements } from '../mixed-fleet/requirements.ts';

const NO_PICKUP = 'is missing. In bid-selection every task needs one: {location}, with window and service if any.';

const TIME_MEANINGS = {
  pickup: 'by which the bidder brings the parcels to the facility',
  delivery: 'by which the fleet must drop the parcels at the facility',
} as const;

/** `referenceCheck` is silent about an empty list, which is a fault of its own elsewhere. Here it is not. */
function listCheck(entries: Entries, noun: string, list: string): ReferenceCheck {
  if (entries?.length) return referenceCheck(entries, noun);
  return (path, id) => (id == null ? [] : [{ path, message: `${show(id)} is not ${noun}. Add it to ${list}.` }]);
}

function* taskListIssues(path: string, { taskIds }: Draft<Bid>, checkTask: ReferenceCheck): Generator<InputIssue> {
  for (const [k, id] of (taskIds ?? []).entries()) {
    const place = `${path}.taskIds[${k}]`;
    const repeated = id != null && taskIds?.indexOf(id) !== k;
    if (repeated) yield { path: place, message: `${show(id)} is already in this bid. Name each task once.` };
    else yield* checkTask(place, id);
  }
}

function* handoverIssues(path: string, { kind, facilityId, time }: Draft<Bid>): Generator<InputIssue> {
  if (!kind || kind === 'request') return;
  const needs = `is missing. A ${kind} bid needs`;
  if (facilityId == null) {
    yield { path: `${path}.facilityId`, message: `${needs} the facility where the parcels change hands.` };
  }
  if (time == null) yield { path: `${path}.time`, message: `${needs} the minute ${TIME_MEANINGS[kind]}.` };
}

export function* bidSelectionRequirements(problem: ProblemDraft): Generator<InputIssue> {
  const { tasks, facilities, bids } = problem;
  yield* mixedFleetRequirements(problem);
  for (const [i, task] of (tasks ?? []).entries()) {
    if (task && !task.pickup) yield { path: `tasks[${i}].pickup`, message: NO_PICKUP };
  }
  const checkTask = listCheck(tasks, 'a task', 'tasks');
  const checkFacility = listCheck(facilities, 'a facility', 'facilities');
  for (const [i, bid] of (bids ?? []).entries()) {
    if (!bid) continue;
    yield* taskListIssues(`bids[${i}]`, bid, checkTask);
    yield* checkFacility(`bids[${i}].facilityId`, bid.facilityId);
    yield* handoverIssues(`bids[${i}]`, bid);
  }
}
