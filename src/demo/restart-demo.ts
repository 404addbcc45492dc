import type { Services } from '../dispatch/common/services.ts';
import { requireAdmin, type Viewer } from '../dispatch/common/viewer.ts';
import { beginDay } from './begin-day.ts';
import { changeDemo, type Demo, requireDemo } from './demo.ts';
import { endDay } from './end-day.ts';
import { rollTimes } from './roll-times.ts';
import { inTurn } from './turn.ts';

export async function restartDemo(services: Services, viewer: Viewer): Promise<Demo> {
  requireAdmin(viewer);
  return inTurn(services, async (within) => {
    const demo = await requireDemo(within.db);
    await endDay(within, demo);
    await changeDemo(within.db, await beginDay(within, demo, demo.day));
    await rollTimes(within.db, await requireDemo(within.db), new Date());
    return requireDemo(within.db);
  });
}
