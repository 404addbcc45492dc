import { describe, expect, it } from 'vitest';
import { groceryDay } from '../../../../src/solver/analysis/grocery-day.ts';
import { replay } from '../../../../src/solver/index.ts';
import { forSeeds } from '../../oracle/property.ts';
import { at, street, task } from './street.ts';

const sum = (entries, field) => entries.reduce((total, entry) => total + entry[field], 0);
const QUICK = { effort: 0.1, waveMinutes: [120] };

describe('replay', () => {
  it('costs a day worked out by hand, where a later order joins the van that is out', async () => {
    const tasks = [task('early', 30, { window: [0, 150] }), task('later', -10, { orderedAt: 10, window: [0, 150] })];
    const { runs, laterOrders } = await replay(street(tasks), { delaySpread: 0, waveMinutes: [30] });
    expect(laterOrders).toBe(1);
    // One van drives 60 and then 20. In waves, the second order needs a van of its own.
    expect(runs.map(({ name, cost, onTimeShare }) => [name, cost, onTimeShare])).toEqual([
      ['automatic', 130, 1],
      ['own-fleet-only', 130, 1],
      ['fixed-waves', 180, 1],
      ['hindsight', 130, 1],
    ]);
  });

  it('sends a van for what a driver refuses, and pays that driver nothing', async () => {
    const acceptance = { intercept: -1, detour: 0, size: 0, pay: 1e-4 };
    const problem = street([task('a', 10, { window: [0, 400], refusalCost: 70 })], {
      drivers: [{ id: 'd', destination: at(10), acceptance }],
    });
    const days = [];
    for (let seed = 0; seed < 12; seed++)
      days.push((await replay(problem, { ...QUICK, seed, delaySpread: 0 })).runs[0]);
    expect(
      new Set(days.map(({ refusedOffers, cost, onTimeShare }) => `${refusedOffers} ${cost} ${onTimeShare}`)),
    ).toEqual(new Set(['0 0 1', '1 70 1']));
  });

  it('delivers each task once under delays and refusals', () =>
    forSeeds(2, async (drawn) => {
      const seed = drawn % 1000;
      const day = groceryDay({ tasks: 24, seed, variant: 'all', laterShare: 0.5 });
      const options = { ...QUICK, seed, delaySpread: 0.8 };
      const { runs } = await replay(day, options);
      for (const { split, cost, undelivered, timeline, name } of runs) {
        expect([sum(split, 'tasks'), undelivered]).toEqual([24, 0]);
        expect(sum(split, 'cost')).toBeCloseTo(cost, 6);
        if (name !== 'hindsight') expect(timeline.at(-1).delivered).toBe(24);
      }
    }));

  it('repeats with its seed', async () => {
    const day = groceryDay({ tasks: 8, seed: 1, variant: 'all', laterShare: 0.5 });
    expect((await replay(day, QUICK)).runs).toEqual((await replay(day, QUICK)).runs);
  });

  it('counts a task that nobody can take as undelivered, and ends', async () => {
    const { runs } = await replay(
      street([task('a', 5), task('cold', 5, { skills: ['cold'], fallbackCost: undefined })]),
      QUICK,
    );
    expect(runs.map(({ undelivered, onTimeShare }) => [undelivered, onTimeShare])).toEqual(Array(4).fill([1, 0.5]));
  });

  it('names a bad option', async () => {
    await expect(replay(street([]), { policy: { intervalMinutes: 0 } })).rejects.toThrow(
      'options.policy.intervalMinutes',
    );
  });
});
