import type { Problem, Travel } from '../../documents/problem.ts';
import { createRandom } from '../../documents/random.ts';
import { TwoPointLaw } from '../../documents/two-point-law.ts';
import {
  certainTimes,
  type DrivingTimes,
  drawnTimes,
  hasCertainTimes,
  listedTimes,
  loadSampleCount,
} from '../../verifier/scenarios.ts';
import type { SimulationSettings } from './options.ts';

/** `drawn` by the two-point law, `resampled` from the problem's own samples, or `certain`. */
export type TimeSource = 'drawn' | 'resampled' | 'certain';

export interface FreshDraws {
  source: TimeSource;
  /** The driving times of the problem's `travel`, or of one of its profiles. */
  timesOf(travel: Travel): DrivingTimes;
  /** The load sample of each day. Undefined where loads are certain. */
  loadPicks?: Uint32Array;
}

/** Keeps the picks apart from each other and from the model's own draws, which use the seed as it is. */
const SEED_OFFSETS = { times: 2 ** 40, loads: 2 ** 41 };

function picks(among: number, draws: number, seed: number): Uint32Array {
  const random = createRandom(seed);
  return Uint32Array.from({ length: draws }, () => Math.floor(random() * among));
}

function freshTimes(problem: Problem, { draws, seed }: SimulationSettings): Omit<FreshDraws, 'loadPicks'> {
  if (hasCertainTimes(problem)) return { source: 'certain', timesOf: (travel) => certainTimes(travel, draws) };
  const { samples, draw } = problem.lateness ?? {};
  const law = new TwoPointLaw(draw, [seed]);
  const drawn = (travel: Travel): DrivingTimes => drawnTimes(travel, law, draws);
  if (!samples) return { source: 'drawn', timesOf: drawn };
  // A day takes one whole matrix, so that legs which are slow together stay so.
  const days = Array.from(picks(samples.length, draws, seed + SEED_OFFSETS.times), (pick) => samples[pick]);
  // The samples are of `travel` alone, and say nothing of a profile.
  return { source: 'resampled', timesOf: (travel) => (travel === problem.travel ? listedTimes(days) : drawn(travel)) };
}

export function freshDraws(problem: Problem, settings: SimulationSettings): FreshDraws {
  const count = loadSampleCount(problem);
  const loadPicks = count > 0 ? picks(count, settings.draws, settings.seed + SEED_OFFSETS.loads) : undefined;
  return { ...freshTimes(problem, settings), loadPicks };
}
