import { expect, it } from 'vitest';
import { suggestNearby } from '../../../../src/dispatch/planning/suggestions/suggest-nearby.ts';
import type { Problem } from '../../../../src/solver/index.ts';
import { DEPOT, northOfDepot } from '../../../support/scenarios.ts';

it('searches the nearest tasks that the driver can carry, and says that it left some out', () => {
  const tasks = Array.from({ length: 100 }, (_, i) => ({
    id: `t${i}`,
    location: northOfDepot((100 - i) / 10_000),
    pickup: { location: DEPOT },
    load: i < 50 ? 1 : 20,
  }));
  const site = [{ id: 'site', location: DEPOT }];
  const problem: Problem = {
    model: 'bid-selection',
    travel: { kind: 'haversine' },
    depots: site,
    facilities: site,
    tasks,
  };
  const bidder = { id: 'driver', location: DEPOT, radius: 5, rate: 1, capacity: 10, maxTasks: 3 };
  const { bids, truncated } = suggestNearby(problem, bidder, ['delivery'], 1000);
  // 13 single tasks, 78 pairs and 286 triples.
  expect([bids.length, truncated]).toEqual([377, true]);
  expect(bids[0].taskIds.toSorted()).toEqual(['t47', 't48', 't49']);
});
