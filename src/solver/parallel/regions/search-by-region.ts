import { now } from '../../formulation/clock.ts';
import type { Planning } from '../planning.ts';
import { type PostRegions, postPrivately } from './board.ts';
import { cutIntoRegions } from './cut.ts';
import { improveRegions } from './improve-regions.ts';

interface Terms {
  regions: number;
  deadline: number;
  threads: number;
}

/** A short first round untangles the greedy routes, so that the later cuts give compact regions. The last ones are cooler. */
const ROUNDS = [
  { share: 0.1, heat: 1, squeezes: false },
  { share: 0.3, heat: 1, squeezes: true },
  { share: 0.25, heat: 1, squeezes: false },
  { share: 0.2, heat: 0.5, squeezes: false },
  { share: 0.15, heat: 0.25, squeezes: false },
];
/** The borders move on by this share of a wedge each round. By the golden section, none comes near an earlier one. */
const TURN = 0.382;
/** A shorter round would be over before other workers had started. */
const MIN_SHARED_MILLISECONDS = 3000;

/** A first plan of the whole, then rounds in which its regions are improved apart, each round with other borders. */
export async function searchByRegion(
  planning: Planning,
  terms: Terms,
  post: PostRegions = postPrivately,
): Promise<void> {
  await planning.search({ deadline: terms.deadline, threads: 1, stage: 'first-plan' });
  let sharesLeft = 1;
  for (const [round, { share, ...run }] of ROUNDS.entries()) {
    const milliseconds = Math.min(1, share / sharesLeft) * (terms.deadline - now());
    const deadline = now() + milliseconds;
    sharesLeft -= share;
    if (planning.signal.aborted || milliseconds <= 0) return;
    const regions = cutIntoRegions(planning.problem, planning.routes, terms.regions, (round * TURN) % 1);
    const jobs = regions.map((region) => ({ ...region, run }));
    await improveRegions(
      planning,
      jobs,
      { ...terms, deadline },
      milliseconds < MIN_SHARED_MILLISECONDS ? postPrivately : post,
    );
  }
}
