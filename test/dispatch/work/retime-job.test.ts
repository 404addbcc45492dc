import { expect, it } from 'vitest';
import { minutesAfter, minutesBetween } from '../../../src/dispatch/common/minutes.ts';
import { moveTasks } from '../../../src/dispatch/work/holds.ts';
import { WITH_CONTENTS } from '../../../src/dispatch/work/jobs/job.ts';
import { followJobs } from '../../../src/dispatch/work/progress/expected-times.ts';
import { catalogueOf, timedRoute } from '../../../src/dispatch/work/routes/journeys.ts';
import { storeRoutes } from '../../../src/dispatch/work/routes/store-routes.ts';
import type { Problem } from '../../../src/solver/index.ts';
import { addVans } from '../../support/published-days.ts';
import { northOfDepot, twoStreets } from '../../support/scenarios.ts';

/** A van on a one-way ring of 4 km legs, with a break after N2. Only N2 can be bypassed. Each stop takes 10 minutes. */
async function ringRoute() {
  const day = await twoStreets();
  const { db, depotId, taskId } = day;
  const { id: fleetId } = await addVans(day);
  const ids = [taskId.N1, taskId.N2, taskId.S1];
  const at = (index: number) => ({ ...northOfDepot(index / 100), index });
  const distances = [0, 1, 2, 3].map((from) =>
    [0, 1, 2, 3].map((to) => (to === from ? 0 : to === (from + 1) % 4 ? 4 : (null as number | null))),
  );
  distances[1][3] = 5;
  const problem: Problem = {
    model: 'combined',
    travel: { kind: 'matrix', distances },
    depots: [{ id: depotId, location: at(0) }],
    tasks: ids.map((id, i) => ({ id, location: at(i + 1), service: 10 })),
    fleet: [{ id: fleetId, fixedCost: 2, timeCost: 0.5, breaks: [{ id: 'rest', window: [10, 28], duration: 15 }] }],
  };
  const solve = await db.solve.create({
    data: {
      model: 'COMBINED',
      source: 'RECORDS',
      timeLimitSeconds: 1,
      problem: { create: { document: JSON.stringify(problem) } },
    },
  });
  const frame = { catalogue: catalogueOf(problem), start: solve.createdAt, solveId: solve.id };
  const [n1, n2, s1] = ids.map((id) => ({ kind: 'delivery' as const, taskId: id }));
  const route = timedRoute(frame.catalogue, {
    fleetId,
    depotId,
    stops: [n1, n2, { kind: 'break', breakId: 'rest' }, s1],
  });
  const [{ id }] = await storeRoutes(db, frame, 'PLAN', [{ route }]);

  async function without(reference: string, minute: number) {
    const now = minutesAfter(frame.start, minute);
    await moveTasks(db, { reference }, 'OPEN');
    await followJobs(db, [id], now, { isShorter: true });
    const { stops, distanceKm, pay } = await db.job.findUniqueOrThrow({ where: { id }, include: WITH_CONTENTS });
    const kept = stops.filter(({ status }) => status !== 'SKIPPED');
    const times = kept.map(({ kind, startAt, expectedAt }) =>
      [kind, ...[startAt, expectedAt].map((time) => minutesBetween(frame.start, time))].join(' '),
    );
    return { times, distanceKm, pay: pay.toFixed(2), breakLat: kept.find(({ kind }) => kind === 'BREAK')?.lat };
  }
  return { without };
}

it('retimes a job on its roads with no plan, moves its break, and expects it later by the time that has passed', async () => {
  const { without } = await ringRoute();
  // 2, with 13 km and 48 minutes.
  expect(await without('N2', 6)).toEqual({
    times: ['LOAD 0 6', 'DELIVERY 4 10', 'BREAK 14 20', 'DELIVERY 34 40'],
    distanceKm: 13,
    pay: '39.00',
    breakLat: northOfDepot(0.01).lat,
  });
});

it('drives past a skipped stop that no road bypasses', async () => {
  const { without } = await ringRoute();
  expect(await without('N1', 0)).toMatchObject({
    times: ['LOAD 0 0', 'VIA 4 4', 'DELIVERY 8 8', 'BREAK 18 18', 'DELIVERY 37 37'],
    distanceKm: 16,
  });
});
