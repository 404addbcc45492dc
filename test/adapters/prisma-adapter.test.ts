import pg from 'pg';
import { expect, it, onTestFinished, vi } from 'vitest';
import { transact } from '../../src/adapters/database.ts';
import { twoStreets } from '../support/scenarios.ts';

it("sends a transaction's queries one at a time, though Prisma reads sibling relations at once", async () => {
  const { db } = await twoStreets();
  const { query } = pg.Client.prototype;
  const busy = new Set<pg.Client>();
  const overlapping: string[] = [];
  const spy = vi.spyOn(pg.Client.prototype, 'query').mockImplementation(function (this: pg.Client, ...args) {
    if (busy.has(this)) overlapping.push(args[0].text);
    const result = query.apply(this, args);
    // The pool's own queries take a callback, and a connection each.
    if (!result) return result;
    busy.add(this);
    return result.finally(() => busy.delete(this));
  });
  onTestFinished(() => spy.mockRestore());

  const include = { holds: true, stops: true, jobTasks: true };
  expect(await transact(db, (tx) => tx.task.findMany({ include }))).not.toEqual([]);
  expect(overlapping).toEqual([]);
});
