import type { Services } from '../dispatch/common/services.ts';
import { readDemo, requireDemo } from './demo.ts';
import { rollTimes } from './roll-times.ts';
import { playTurn } from './simulation/play-turn.ts';
import { ifTurnIsFree } from './turn.ts';
import { bringOrder } from './unattended.ts';

/** Keeps the demo's times fresh and, where that is switched on, brings orders and plays its drivers. Returns how many moves they made. */
export async function tendDemo(services: Services): Promise<number> {
  if (!(await readDemo(services.db))) return 0;
  const moves = await ifTurnIsFree(services, async (within) => {
    const demo = await requireDemo(within.db);
    await rollTimes(within.db, demo, new Date());
    await bringOrder(within, demo, new Date());
    return demo.simulating ? playTurn(within, demo) : 0;
  });
  return moves ?? 0;
}
