import type { InputIssue } from '../input-error.ts';
import type { Bid } from '../problem.ts';
import type { Draft, ProblemDraft } from './draft.ts';
import { type ReferenceCheck, strictReferenceCheck } from './ids.ts';
import { show } from './wording.ts';

const TIME_MEANINGS = {
  pickup: 'by which the bidder brings the parcels to the facility',
  delivery: 'by which the fleet must drop the parcels at the facility',
} as const;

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

/** For a model that has bids. */
export function* bidIssues({ tasks, facilities, bids }: ProblemDraft): Generator<InputIssue> {
  const checkTask = strictReferenceCheck(tasks, 'a task', 'tasks');
  const checkFacility = strictReferenceCheck(facilities, 'a facility', 'facilities');
  for (const [i, bid] of (bids ?? []).entries()) {
    if (!bid) continue;
    yield* taskListIssues(`bids[${i}]`, bid, checkTask);
    yield* checkFacility(`bids[${i}].facilityId`, bid.facilityId);
    yield* handoverIssues(`bids[${i}]`, bid);
  }
}
