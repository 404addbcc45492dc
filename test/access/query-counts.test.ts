import pg from 'pg';
import { expect, it, onTestFinished, vi } from 'vitest';
import type { Prisma } from '../../src/generated/prisma/client.ts';
import type { Data } from '../support/client.ts';
import { ACCEPT } from '../support/operations.ts';
import { addDriver, DEPOT, twoOffers } from '../support/scenarios.ts';
import { everyField, fieldsOf, objectOf, operation, ROOT_FIELDS, rootField } from './operations.ts';
import { QUERY_ROWS } from './query-rows.ts';
import { createSeed } from './seed.ts';

type Day = Awaited<ReturnType<typeof twoOffers>>;

/** The queries that hold a list without being one, and where it is. */
const INNER_LISTS: Record<string, (answer: Data) => Data[]> = {
  report: ({ payouts }) => payouts.edges,
  suggestedBids: ({ bids }) => bids,
};

const LISTS = [...ROOT_FIELDS].flatMap(([name, { kind, field }]) => {
  const type = objectOf(field);
  const isPaged = type && fieldsOf(type).some((inner) => inner.name === 'edges');
  return kind === 'query' && (isPaged || name in INNER_LISTS) ? name : [];
});

/** Adds one record to every list, with each of its links set, and with a driver, plan and no-show of its own. */
async function addToEveryList(day: Day) {
  const { db, north, depotId } = day;
  const seed = createSeed(db, { depotId, solveId: day.solve.id });
  const driver = { id: north.id, amount: '5.00' };
  const { id: taskId } = await seed.task();
  const newcomer = { ...(await addDriver(day, { name: 'Driver 3' })), amount: '5.00' };
  await seed.offer(newcomer, 'COMPLETED', { taskId });
  const offer = await seed.offer(driver, 'COMPLETED', { taskId });
  const bid = await seed.bid(driver, { kind: 'PICKUP', status: 'WON', noShowAt: new Date(), taskId });

  const planned = await db.solve.findUniqueOrThrow({ where: { id: day.solve.id }, include: { problem: true } });
  const { id: solveId } = await db.solve.findFirstOrThrow({ orderBy: { id: 'desc' } });
  const problem = { document: planned.problem?.document, versions: planned.problem?.versions as Prisma.InputJsonValue };
  await db.solve.update({
    where: { id: solveId },
    data: { model: planned.model, status: 'SUCCEEDED', plan: planned.plan, problem: { update: problem } },
  });

  const collect = { kind: 'COLLECT', bidId: bid.id, facilityId: bid.facilityId } as const;
  await seed.route(driver, 'PLANNED', { taskId, solveId, offerId: offer.id }, collect);
  await seed.task('OPEN', { whereabouts: 'ABOARD', aboardJob: { connect: { id: offer.id } } });
  await db.dispatchRun.create({ data: { status: 'DONE', trigger: 'orders', reason: 'An order came.', solveId } });
  await Promise.all([seed.depot(), seed.token(driver), seed.webhook()]);
}

async function addFits({ admin, db }: Day, count: number) {
  const { id } = await admin.get(operation('fitAcceptance'));
  const { kind, result } = await db.fit.findUniqueOrThrow({ where: { id } });
  await db.fit.createMany({ data: Array(count - 1).fill({ kind, result }) });
}

it('reads every list and its nested fields with as many queries for 12 records as for 2', async () => {
  const day = await twoOffers();
  await day.north.get(ACCEPT, day.northOffer);
  await day.db.task.updateMany({ data: { whereabouts: 'ABOARD', aboardJobId: day.northOffer.id } });
  const spy = vi.spyOn(pg.Client.prototype, 'query');
  onTestFinished(() => spy.mockRestore());

  async function countsAt(size: number, added: number) {
    for (let i = 0; i < added; i++) await addToEveryList(day);
    await addFits(day, added);
    const counts: Record<string, number> = {};
    for (const name of LISTS) {
      const [, [forAdmin, forOwner]] = QUERY_ROWS.find(([row]) => row === name) ?? expect.fail(`${name} has no row.`);
      const bidder = { input: { location: DEPOT, ratePerKm: 1, maxTasks: 1, kinds: ['REQUEST'], limit: size } };
      const isPaged = rootField(name).field.args.some((arg) => arg.name === 'first');
      const args = isPaged ? { first: size } : name === 'suggestedBids' ? bidder : {};
      const callers = [['admin', forAdmin] as const, ['north', forOwner] as const];
      for (const [caller] of callers.filter(([, outcome]) => outcome === 'ok')) {
        spy.mockClear();
        const answer = await day[caller].get(operation(name, args, everyField), args);
        // A new connection asks for its time zone, and the rate limit writes now and then.
        const queries = spy.mock.calls.filter(([query]) => !/RateLimit|TIME ZONE/.test(JSON.stringify(query)));
        counts[`${name} as ${caller}`] = queries.length;
        expect((INNER_LISTS[name]?.(answer) ?? answer.edges).length, name).toBeGreaterThanOrEqual(size);
      }
    }
    return counts;
  }

  const few = await countsAt(2, 2);
  expect(Math.min(...Object.values(few))).toBeGreaterThan(1);
  expect(await countsAt(12, 10)).toEqual(few);
});
