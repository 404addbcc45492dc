import { describe, expect, it } from 'vitest';
import {
  applyNoShows,
  type Problem,
  type RepairedRoute,
  type RepairOptions,
  repairNoShows,
} from '../../../src/solver/index.ts';
import { relay, relayPlan, stop, vanPlan } from '../../support/bid-problems.ts';

const namesOf = ({ stops }: RepairedRoute) => stops.map(({ kind, taskId, bidId }) => `${kind} ${taskId ?? bidId}`);

describe('applyNoShows', () => {
  it('changes nothing when no bid fails', () => {
    expect(applyNoShows(relay(), relayPlan(), [])).toMatchObject({
      routes: relayPlan().routes,
      stranded: [],
      cost: 38,
    });
  });

  it('skips the facility and the receiver of a failed pickup bid', () => {
    const { routes, stranded, bidIds, cost } = applyNoShows(relay(), relayPlan(), ['bring']);
    expect(routes.map(namesOf)).toEqual([['pickup own', 'pickup out', 'delivery own', 'drop take']]);
    expect([stranded, bidIds, cost]).toEqual([[{ taskId: 'in', bidId: 'bring' }], ['take', 'carry'], 38 - 3]);
  });

  it('still drops the parcel of a failed delivery bid, which waits at the facility from then', () => {
    expect(applyNoShows(relay(), relayPlan(), ['take'])).toMatchObject({
      routes: [{ stops: relayPlan().routes[0].stops, cost: 32 - 4 }],
      stranded: [{ taskId: 'out', bidId: 'take', facilityId: 'locker', droppedAt: 29 }],
    });
  });

  it('keeps a vehicle at home that has nothing left to do', () => {
    const problem = { ...relay(), tasks: [relay().tasks[1]], bids: [relay().bids[0]] };
    const plan = vanPlan([stop('collect', 'bring', 10, 40), stop('delivery', 'in', 46)], 20, 28, ['bring']);
    expect(applyNoShows(problem, plan, ['bring'])).toMatchObject({ routes: [], cost: 0 });
  });

  /** The planned route goes round 0, 1, 2, 3, 4, a minute a leg. Its failed stops are at 2 and 3. */
  function ring(shortcuts: [number, number, number][], fields: object = {}) {
    const distances = [0, 1, 2, 3, 4].map((a) =>
      [0, 1, 2, 3, 4].map((b) => (a === b ? 0 : b === (a + 1) % 5 ? 1 : null) as number | null),
    );
    for (const [from, to, minutes] of shortcuts) distances[from][to] = minutes;
    const place = (index: number) => ({ location: { index } });
    const problem: Problem = {
      model: 'bid-selection',
      travel: { kind: 'matrix', distances },
      depots: [{ id: 'depot', ...place(0) }],
      tasks: [
        { id: 'own', ...place(4), pickup: place(1), window: [0, 12] },
        { id: 'in', ...place(3), pickup: place(0), service: 2 },
      ],
      fleet: [{ id: 'van', ...fields }],
      facilities: [{ id: 'locker', ...place(2) }],
      bids: [{ id: 'bring', kind: 'pickup', taskIds: ['in'], price: 1, facilityId: 'locker', time: 5 }],
    };
    const stops = [
      stop('pickup', 'own', 1),
      stop('collect', 'bring', 2, 5),
      stop('delivery', 'in', 6),
      stop('delivery', 'own', 9),
    ];
    return applyNoShows(problem, vanPlan(stops, 5, 6, ['bring']), ['bring']).routes[0];
  }

  it.each<[string, [number, number, number][], object, string[], number]>([
    ['goes straight on where that is in time', [[1, 4, 2]], {}, [], 3],
    ['keeps to the planned way where there is no other', [], {}, ['via bring', 'via in'], 4],
    ['keeps to it where the direct way is late', [[1, 4, 12]], {}, ['via bring', 'via in'], 4],
    ['keeps to it where the direct way takes too long', [[1, 4, 6]], { maxDuration: 7 }, ['via bring', 'via in'], 4],
    ['passes only the place that it needs', [[2, 4, 1]], {}, ['via bring'], 3],
  ])('on a matrix, %s', (_, shortcuts, fields, vias, arrival) => {
    const route = ring(shortcuts, fields);
    expect(namesOf(route)).toEqual(['pickup own', ...vias, 'delivery own']);
    expect([route.stops.at(-1)?.arrival, route.cost]).toEqual([arrival, arrival + 1]);
  });

  it('refuses a bid that did not win, and a plan that is not valid', () => {
    expect(() => applyNoShows(relay(), relayPlan(), ['bring', 'nope'])).toThrow('failedBidIds[1]: "nope" is not in');
    expect(() => applyNoShows(relay(), { ...relayPlan(), objective: 1 }, [])).toThrow('plan: objective: is 1');
  });
});

describe('repairNoShows', () => {
  const repair = (failed: string[], options: RepairOptions = {}, problem: Problem = relay()) =>
    repairNoShows(problem, relayPlan(), failed, { threads: 1, ...options });

  it.each([
    [[], 0],
    [['bring'], 5 + 60 - 3],
    [['take'], 5 + 60 - 4],
    [['carry'], 5 + 50 - 6],
    [['bring', 'take', 'carry'], 5 + 60 + 50 - 13],
  ])('costs the failure of %j', async (failed, extra) => {
    expect(await repair(failed)).toMatchObject({
      status: 'optimal',
      plannedCost: 38,
      cost: expect.closeTo(38 + extra),
      extraCost: expect.closeTo(extra),
      unserved: [],
    });
  });

  it('has the backup wait at the facility for the drop', async () => {
    const { backupRoutes } = await repair(['take']);
    expect(backupRoutes.map(({ stops }) => stops)).toEqual([
      [{ ...stop('pickup', 'out', 10, 29), facilityId: 'locker' }, stop('delivery', 'out', 49)],
    ]);
  });

  it('sends the named type from the named minute, whatever its own count', async () => {
    const problem = relay();
    problem.fleet.push({ id: 'taxi', count: 0, distanceCost: 3 });
    const { backupRoutes } = await repair(['carry'], { backupFleetId: 'taxi', backupFrom: 100 }, problem);
    expect(backupRoutes).toMatchObject([{ fleetId: 'taxi', cost: 150, stops: [{ arrival: 120 }, { arrival: 125 }] }]);
    await expect(repair([], { backupFleetId: 'bus' })).rejects.toThrow(
      'options.backupFleetId: "bus" is not in the fleet',
    );
  });

  it('names a task that the backup would reach too late', async () => {
    const problem = relay();
    problem.tasks[3].window = [0, 30];
    expect(await repair(['carry'], { backupFrom: 10 }, problem)).toMatchObject({
      status: 'infeasible',
      backupRoutes: [],
      unserved: [{ taskId: 'far', reason: 'window' }],
    });
  });

  it.each([{ backupCount: 0 }, { backupFrom: 500 }])(
    'pays the fallback cost when %j leaves no backup',
    async (options) => {
      const problem = relay();
      problem.fleet[0].window = [0, 400];
      problem.tasks[3].fallbackCost = 80;
      expect(await repair(['carry'], options, problem)).toMatchObject({
        extraCost: 80 - 6,
        unserved: [{ taskId: 'far' }],
      });
    },
  );
});
