import { type PostRegions, postPrivately } from '../../../solver/parallel/regions/board.ts';
import type { Services } from '../../common/services.ts';
import { SharedBoard } from './shared-board.ts';
import { storeRegions } from './stored-regions.ts';

/** Other workers end this much sooner than the solve's own threads, to have time to store their last plans. */
const HAND_IN_SECONDS = 0.3;

/**
 * Offers the regions of a solve to other workers, a message each. The solve relies on none of them: it takes the
 * regions that nobody else does, so a lost message or a dead worker costs some quality and nothing else.
 */
export function shareRegions({ db, queue, logger }: Services, solveId: string): PostRegions {
  const warn = (err: unknown): void => logger.warn({ err, solveId }, 'could not share regions');
  return async (posting) => {
    const offered = posting.regions.slice(posting.kept);
    const seconds = posting.seconds - HAND_IN_SECONDS;
    const ids = offered.length > 0 && (await storeRegions(db, solveId, offered, seconds).catch(warn));
    if (!ids) return postPrivately(posting);
    logger.info({ solveId, regions: posting.regions.length, offered: ids.length }, 'solve cut into regions');
    const sent = Promise.all(ids.map((id) => queue.send(solveId, id))).catch(warn);
    const board = new SharedBoard(db, posting, ids, warn);
    return {
      take: () => board.take(),
      async close(): Promise<void> {
        await Promise.all([board.close(), sent]);
      },
    };
  };
}
