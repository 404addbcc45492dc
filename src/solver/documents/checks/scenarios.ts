import type { InputIssue } from '../input-error.ts';
import { type Draw, QUICK } from '../two-point-law.ts';
import type { Draft, ProblemDraft } from './draft.ts';

/** Beyond this, the quick outcome of a leg would take less than no time. */
const MAX_SPREAD = -1 / QUICK;
/** One wrong marker can spoil every cell of every sample. */
const MAX_GAPS = 1000;

function* drawIssues(draw: Draft<Draw>): Generator<InputIssue> {
  const { minSpread, maxSpread } = draw;
  if ((minSpread ?? 0) > (maxSpread ?? Infinity)) {
    yield { path: 'lateness.draw.minSpread', message: `${minSpread} is above maxSpread, ${maxSpread}. Swap the two?` };
  }
  for (const field of ['minSpread', 'maxSpread'] as const) {
    if ((draw[field] ?? 0) <= MAX_SPREAD) continue;
    const message = `${draw[field]} would make driving times negative; the most is 1.732. Write a share, such as 0.3 for 30%.`;
    yield { path: `lateness.draw.${field}`, message };
  }
}

/** Samples say how long a leg takes, not whether it exists. Their shape is checked with the other matrices. */
function* gapsInSamples({ travel, lateness }: ProblemDraft): Generator<InputIssue> {
  if (travel?.kind !== 'matrix' || !travel.distances) return;
  const plain = [travel.distances, travel.durations ?? travel.distances];
  const message = 'is null, but travel has a way along this leg. Give its minutes in this sample.';
  let gaps = 0;
  for (const [sample, rows] of (lateness?.samples ?? []).entries()) {
    for (const [from, row] of (rows ?? []).entries()) {
      if (!Array.isArray(row)) continue;
      for (let to = row.indexOf(null); to >= 0; to = row.indexOf(null, to + 1)) {
        if (!plain.every((matrix) => typeof matrix[from]?.[to] === 'number')) continue;
        yield { path: `lateness.samples[${sample}][${from}][${to}]`, message };
        if (++gaps === MAX_GAPS) return;
      }
    }
  }
}

function* sampleIssues(problem: ProblemDraft): Generator<InputIssue> {
  const { travel, lateness } = problem;
  if (!lateness?.samples) return;
  const path = 'lateness.samples';
  if (lateness.samples.length === 0) {
    yield {
      path,
      message: 'is empty. Give a matrix of durations for each sample, or leave it out to have them drawn.',
    };
  }
  if (lateness.draw)
    yield { path: 'lateness.draw', message: 'cannot be used with lateness.samples. Remove one of them.' };
  if (travel?.kind && travel.kind !== 'matrix') {
    yield { path, message: `needs matrix travel, but travel.kind is "${travel.kind}". Use lateness.draw instead.` };
  }
  yield* gapsInSamples(problem);
}

function* loadSampleIssues({ tasks }: ProblemDraft): Generator<InputIssue> {
  const lengths = (tasks ?? []).map((task) => task?.loadSamples?.length);
  const first = lengths.findIndex((length) => length !== undefined);
  for (const [i, length] of lengths.entries()) {
    if (length === undefined || length === lengths[first]) continue;
    const message = `has ${length} samples, but tasks[${first}].loadSamples has ${lengths[first]}. They must match.`;
    yield { path: `tasks[${i}].loadSamples`, message };
  }
}

/** Faults in what a problem says of uncertain driving times and loads. */
export function* scenarioIssues(problem: ProblemDraft): Generator<InputIssue> {
  const { lateness } = problem;
  if ((lateness?.gamma ?? 1) > 1) {
    const message = `${lateness?.gamma} is above the maximum of 1. It limits the chance of being late, so write 0.1 for 10%.`;
    yield { path: 'lateness.gamma', message };
  }
  if (lateness?.draw) yield* drawIssues(lateness.draw);
  yield* sampleIssues(problem);
  yield* loadSampleIssues(problem);
}
