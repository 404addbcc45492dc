import type { GraphQLObjectType } from 'graphql';
import { expect, it } from 'vitest';
import { recordEvents } from '../../src/adapters/event-log.ts';
import { type Data, nodesOf, type Reply } from '../support/client.ts';
import { DEPOT, inMinutes } from '../support/scenarios.ts';
import { type Day, type Driver, twoDrivers } from './day.ts';
import { FIELDS } from './fields.ts';
import { leaksIn, valuesIn } from './leaks.ts';
import { MUTATION_ROWS } from './mutation-rows.ts';
import { fieldsOf, objectOf, operation, rootField } from './operations.ts';
import { QUERY_ROWS } from './query-rows.ts';
import { fieldOf } from './row.ts';
import { SUBSCRIPTION_ROWS } from './subscription-rows.ts';

const fieldsThatAre = (name: string) => [...FIELDS.keys()].filter((field) => FIELDS.get(field) === name);

/** Offers, bids and routes in every state. The rival has asked for, or turned down, what this driver carries. */
async function giveWork({ seed, db }: Day, driver: Driver, rival: Driver) {
  for (const status of ['PENDING', 'ACCEPTED', 'DECLINED', 'EXPIRED', 'WITHDRAWN', 'COMPLETED'] as const) {
    await seed.offer(driver, status);
  }
  await seed.offer(rival, 'DECLINED', { taskId: (await seed.offer(driver, 'ACCEPTED', { kind: 'POOL' })).taskId });
  const menu = await seed.offer(driver, 'PENDING', { kind: 'MENU', offeredPay: driver.amount });
  await seed.route(null, 'CANCELLED', { offerId: menu.id });

  for (const status of ['OPEN', 'LOST', 'WITHDRAWN'] as const) await seed.bid(driver, { status });
  await seed.bid(driver, { status: 'WON', completedAt: new Date() });
  await seed.bid(driver, { status: 'WON', noShowAt: new Date() });
  await seed.bid(rival, { status: 'LOST', taskId: (await seed.bid(driver, { status: 'WON' })).taskId });

  for (const status of ['PLANNED', 'UNDER_WAY', 'COMPLETED', 'CANCELLED'] as const) await seed.route(driver, status);
  await seed.route(rival, 'CANCELLED', { taskId: (await seed.relay(driver, rival)).bring.taskId });
  await seed.task('OPEN', { pickupLat: DEPOT.lat, pickupLng: DEPOT.lng, pickupWindowUntil: inMinutes(300) });
  await db.task.updateMany({ data: { outsideCost: 9 } });
  await db.depot.updateMany({ data: { opens: '00:00', closes: '23:59' } });
}

async function readAll(client: Day['admin'], calls: Record<string, object>): Promise<Reply> {
  const answers = Object.entries(calls).map(async ([field, args]) => [
    field,
    await client.get(operation(field, args), args),
  ]);
  return { data: Object.fromEntries(await Promise.all(answers)) };
}

function fieldsWithValues({ data }: Reply): Set<string> {
  return new Set([...valuesIn(data)].filter(({ value }) => value !== null).map(({ field }) => field));
}

it('has classified exactly the fields that a driver can reach', () => {
  const open = [...QUERY_ROWS, ...MUTATION_ROWS, ...SUBSCRIPTION_ROWS].filter(([, [, owner]]) => owner === 'ok');
  const types = new Set(
    open.flatMap(([name]): GraphQLObjectType | [] => objectOf(rootField(fieldOf(name)).field) ?? []),
  );
  const reached: string[] = [];
  for (const type of types) {
    for (const field of fieldsOf(type)) {
      const [name, inner] = [`${type}.${field.name}`, objectOf(field)];
      reached.push(name);
      if (inner && FIELDS.get(name) !== 'hidden') types.add(inner);
    }
  }
  expect(reached.sort()).toEqual([...FIELDS.keys()].sort());
});

it("gives each driver their own by every path, and nothing of the other's or the operator's", async () => {
  const day = await twoDrivers();
  const { admin, owner, other, seed } = day;
  await giveWork(day, owner, other);
  await giveWork(day, other, owner);
  await seed.offer(other, 'COMPLETED');
  await seed.webhook();
  const nextOfPool = await seed.offer(null, 'PENDING');
  const laterOfPool = await seed.offer(null, 'PENDING', { priority: 2 });

  // The nulls below prove something only if there is something to hide.
  const stored = fieldsWithValues(await readAll(admin, { offers: {}, bids: {}, routes: {}, settings: {} }));
  expect(fieldsThatAre('hidden').filter((field) => !stored.has(field))).toEqual([]);

  const lists = ['me', 'myOffers', 'myBids', 'myRoutes', 'myEarnings', 'trips', 'tokens', 'settings', 'facilities'];
  const calls = {
    ...Object.fromEntries([...lists, 'tasksOpenForBids'].map((field) => [field, {}])),
    suggestedBids: { input: { location: DEPOT, ratePerKm: 1, maxTasks: 1, limit: 200 } },
  };
  // Each has earned for an offer and a bid, and the other for one more. Two offers and three bids are under way.
  for (const [driver, earned, pending] of [
    [owner, '1222.34', '3055.85'],
    [other, '2469.57', '4115.95'],
  ] as const) {
    const reply = await readAll(driver, calls);
    const { myOffers, myBids, myRoutes, myEarnings } = reply.data;
    expect(await leaksIn(day, driver, reply)).toEqual([]);
    expect(myEarnings).toMatchObject({ earned, pending, noShows: 1 });
    expect([myOffers, myBids, myRoutes].map(({ totalCount }) => totalCount)).toEqual([
      driver === owner ? 10 : 11,
      9,
      6,
    ]);
    expect(nodesOf(myOffers).filter(({ driver }) => !driver)).toMatchObject([{ id: nextOfPool.id }]);
    expect(JSON.stringify(reply)).not.toContain(laterOfPool.taskId);

    const carried = [...seed.carriers].filter(([, ids]) => ids.includes(driver.id)).map(([taskId]) => taskId);
    for (const detail of fieldsThatAre('carried')) {
      const given = [...valuesIn(reply.data)].filter(({ field, value }) => field === detail && value !== null);
      expect(new Set(given.map(({ parent }) => parent.id)), detail).toEqual(new Set(carried));
    }
    const shown = fieldsWithValues(reply);
    expect(fieldsThatAre('shown').filter((field) => stored.has(field) && !shown.has(field))).toEqual([]);
  }
});

// One transaction stands for a subscriber so slow that the next driver has finished before the update is read.
it.each(['offer', 'route'] as const)("says nothing of the next driver's work on a lost %s", async (kind) => {
  const day = await twoDrivers();
  const { owner, other, seed, db, services } = day;
  const { id } = await (kind === 'offer' ? seed.offer(null, 'PENDING') : seed.route(other, 'PLANNED'));
  const field = `${kind}Updated`;
  const updates = await other.websocket(operation(field));
  await expect.poll(services.events.subscriberCount).toBe(1);

  await db.$transaction(async (tx) => {
    const data = { status: 'FAILED', reportedAt: new Date(), note: 'Driver 101 had a puncture' } as const;
    const all = { updateMany: { where: {}, data } };
    await tx.job.update({
      where: { id },
      data: { driverId: owner.id, completedAt: new Date(), stops: all, tasks: all },
    });
    await tx.hold.deleteMany();
    if (kind === 'offer') {
      await tx.offer.update({ where: { id }, data: { status: 'COMPLETED', driverId: owner.id } });
      await recordEvents(tx, [{ kind: 'pool', subjectId: id, status: 'MOVED', driverId: null }]);
      await recordEvents(tx, [{ kind, subjectId: id, status: 'ACCEPTED', driverId: owner.id }]);
    } else {
      await tx.route.update({ where: { id }, data: { status: 'COMPLETED' } });
      await recordEvents(tx, [{ kind, subjectId: id, status: 'PLANNED', driverId: other.id }]);
    }
  });

  const reply = (await updates.next()) as Reply;
  const lost: Data = reply.data[field];
  expect(await leaksIn(day, other, reply, { id })).toEqual([]);
  expect(lost).toMatchObject({ id, driver: null, completedAt: null });
  const unreported = { status: 'PLANNED', reportedAt: null, failureReason: null };
  expect(lost).toMatchObject({ stops: [unreported], job: { stops: [unreported, unreported] } });
});

it('does not let a driver trade a token that expires for one that lasts longer', async () => {
  const { admin, owner, seed, as } = await twoDrivers();
  async function issue(minutes: number) {
    const args = { input: { role: 'DRIVER', driverId: owner.id, label: 'Loan', expiresAt: inMinutes(minutes) } };
    return admin.get(operation('createToken', args), args);
  }
  const borrower = as((await issue(60)).token);
  const rotate = async (args: object) => (await borrower.send(operation('rotateToken', args), args)).errors?.[0];

  for (const { id } of [await seed.token(owner), (await issue(120)).details]) {
    expect(await rotate({ id })).toMatchObject({ extensions: { code: 'FORBIDDEN' } });
  }
  expect(await rotate({ id: (await issue(30)).details.id })).toBeUndefined();
  expect(await rotate({})).toBeUndefined();
});
