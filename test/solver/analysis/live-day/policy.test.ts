import { describe, expect, it } from 'vitest';
import { DEFAULT_POLICY, decide, reasonToPlan, solve } from '../../../../src/solver/index.ts';
import { at, street, task } from './street.ts';

const policy = {
  ...DEFAULT_POLICY,
  intervalMinutes: 5,
  delayMinutes: 10,
  noticeMinutes: 15,
  offerMinutes: 15,
  cutOffMinutes: 60,
};

async function decisionsOn(problem) {
  const plan = await solve(problem, { steps: 200 });
  return (now) => decide(problem, plan, now, policy);
}

describe('automatic dispatch', () => {
  it.each([
    [{ orders: 1, plannedAt: undefined }, 'orders'],
    [{ orders: 1, plannedAt: 97 }, undefined],
    [{ orders: 1, refusals: 1 }, 'refusals'],
    [{ delayMinutes: 9 }, undefined],
    [{ delayMinutes: 10 }, 'delays'],
    [{ plannedAt: 99, nextAt: 100 }, 'due'],
  ])('answers the news %j with %s', (news, reason) => {
    expect(reasonToPlan({ now: 100, plannedAt: 90, orders: 0, refusals: 0, delayMinutes: 0, ...news }, policy)).toBe(
      reason,
    );
  });

  it('keeps an order from the outside carrier until its cut-off', async () => {
    const decisionAt = await decisionsOn(street([task('evening', 10, { window: [0, 600], fallbackCost: 5 })]));
    expect(decisionAt(3)).toMatchObject({ outsourcedIds: [], nextAt: 540, waits: [{ carrier: 'outside-carrier' }] });
    expect(decisionAt(540)).toMatchObject({ outsourcedIds: ['evening'], nextAt: Infinity });
  });

  it("publishes a van's route shortly before it leaves", async () => {
    const decisionAt = await decisionsOn(
      street([task('noon', 10, { window: [250, 400] })], { fleet: [{ id: 'van', timeCost: 1 }] }),
    );
    expect(decisionAt(0)).toMatchObject({ routes: [], nextAt: 240 - 15 });
    expect(decisionAt(225).routes).toEqual([0]);
  });

  it('makes an offer in time for a van to take it over, long before its driver would leave', async () => {
    const drivers = [
      { id: 'd', destination: at(10), window: [380, 500], acceptance: { intercept: 0, detour: 0, size: 0, pay: 1 } },
    ];
    const decisionAt = await decisionsOn(street([task('a', 10, { window: [0, 400] })], { drivers }));
    expect(decisionAt(0)).toMatchObject({ routes: [], waits: [{ carrier: 'offers', until: 400 - 60 - 15 }] });
  });
});
