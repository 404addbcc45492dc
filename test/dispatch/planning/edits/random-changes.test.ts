import { expect, it } from 'vitest';
import { greatCircleKm } from '../../../../src/dispatch/common/places.ts';
import { createRandom } from '../../../../src/solver/documents/random.ts';
import type { Data } from '../../../support/client.ts';
import { COMPLETE, CREATE_TASKS } from '../../../support/operations.ts';
import { FAIL, PICK_UP } from '../../../support/published-days.ts';
import { DEPOT, seededCity, taskInput } from '../../../support/scenarios.ts';
import { street } from './day.ts';

it('keeps every route drivable, within its capacity and costed by its way, through random changes and reports', async () => {
  const day = await street({ capacity: 4, maxLoads: 4 });
  const { admin, db } = day;
  const random = createRandom(3);
  const pick = <Item>(items: Item[]) => items[Math.floor(random() * items.length)];
  const { places, homes } = seededCity(12, 12);
  const inputs = places.map((location, i) =>
    taskInput(`T${i}`, { location, load: 1, pickup: i % 3 ? null : { location: homes[i] } }),
  );
  for (const { id, reference } of await admin.get(CREATE_TASKS, { inputs })) day.taskId[reference] = id;
  const jobIds = [await day.route(['T0', 'T1', 'T2', 'T3', 'T4']), await day.route(['T5', 'T6', 'T7', 'T8'])];
  const read = () =>
    db.job.findMany({
      include: { stops: { orderBy: { position: 'asc' }, include: { on: true, off: true, back: true } } },
    });

  let saved = 0;
  for (let turn = 0; turn < 40; turn++) {
    const jobId = pick(jobIds);
    const ahead =
      (await read()).find(({ id }) => id === jobId)?.stops.filter(({ status }) => status === 'PLANNED') ?? [];
    if (turn % 5 === 4 && ahead.length > 0) {
      const { on, off } = ahead[0];
      if (on.length > 0) await admin.get(PICK_UP, { ids: on.map(({ taskId }) => taskId) });
      else if (off.length > 0) await admin.get(random() < 0.5 ? COMPLETE : FAIL, { id: off[0].taskId });
      continue;
    }
    const taskId = day.taskId[pick(inputs).reference];
    const beforeStopId = random() < 0.5 ? pick(ahead)?.id : undefined;
    const changes = [random() < 0.15 ? { action: 'REMOVE', taskId } : { action: 'MOVE', taskId, jobId, beforeStopId }];
    if (!(await day.preview(changes)).canSave) continue;
    const seen = await day.save(changes);
    saved++;

    for (const { id, stops, pay } of await read()) {
      const shown = seen.jobs.find((job: Data) => job.jobId === id);
      const driven = stops.filter(({ status }) => status !== 'SKIPPED');
      if (!shown || driven.length === 0) continue;
      const path = [DEPOT, ...driven, DEPOT];
      const km = path.slice(1).reduce((sum, place, i) => sum + 1.3 * greatCircleKm(path[i], place), 0);
      expect(Number(pay)).toBeCloseTo(2 + km, 1);
      expect(pay.toFixed(2)).toBe(shown.pay);
      const aboard = new Set<string>();
      for (const { on, off, back } of driven) {
        for (const ride of [...off.filter(({ status }) => status !== 'FAILED'), ...back])
          expect(aboard.delete(ride.taskId)).toBe(true);
        for (const ride of on) if (ride.status !== 'SKIPPED') aboard.add(ride.taskId);
        expect(aboard.size).toBeLessThanOrEqual(4);
      }
      expect(aboard.size).toBe(0);
    }
    for (const { status, holds, jobTasks } of await db.task.findMany({ include: { holds: true, jobTasks: true } })) {
      const carriers = jobTasks.filter((ride) => ride.status === 'PLANNED').map((ride) => ride.jobId);
      expect(carriers).toHaveLength(status === 'ASSIGNED' || status === 'PICKED_UP' ? 1 : 0);
      expect(holds.map((hold) => hold.jobId)).toEqual([...carriers, ...carriers]);
    }
  }
  expect(saved).toBeGreaterThan(12);
});
