import type { Services } from '../dispatch/common/services.ts';
import { readDemo, requireDemo } from './demo.ts';
import { rollTimes } from './roll-times.ts';
import { playTurn } from './simulation/play-turn.ts';
import { ifTurnIsFree } from './turn.ts';

/** Keeps the demo's times fresh and, if that is switched on, plays its drivers. Returns how many moves they made. */
export async function tendDemo(services: Services): Promise<number> {
  if (!(await readDemo(services.db))) return 0;
  const moves = await ifTurnIsFree(services, async (within) => {
    const demo = await requireDemo(within.db);
    await rollTimes(within.db, demo, new Date());
    return demo.simulating ? playTurn(within, demo) : 0;
  });
  return moves ?? 0;
}
