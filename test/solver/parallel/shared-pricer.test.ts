import { MessageChannel } from 'node:worker_threads';
import { describe, expect, it } from 'vitest';
import { columnKey } from '../../../src/solver/formulation/column.ts';
import { Exchange } from '../../../src/solver/parallel/exchange.ts';
import { SharedPricer } from '../../../src/solver/parallel/shared-pricer.ts';
import { forever, formulate } from '../oracle/engine.ts';
import { dice } from '../oracle/random-problem.ts';

describe('SharedPricer', () => {
  it('merges the shares of two threads into what one thread finds', () => {
    const { between, list } = dice(1);
    const location = () => ({ x: between(0, 10), y: between(0, 10) });
    const formulation = formulate({
      model: 'mixed-fleet',
      travel: { kind: 'euclidean' },
      depots: [{ id: 'depot', location: location() }],
      tasks: list(8, (i) => ({ id: `t${i}`, location: location() })),
      drivers: list(4, (i) => ({ id: `d${i}`, destination: location(), maxTasks: 3 })),
    });
    const prices = { task: new Float64Array(8).fill(5), type: new Float64Array(4), cuts: [], penalties: [] };
    const request = { prices, decisions: [], clock: forever };
    const { port1, port2 } = new MessageChannel();
    const [leader, assistant] = [port1, port2].map((port) => new Exchange({ columns: [], cost: 0 }, [port], () => {}));
    const [own, other] = [formulation.createPricer(), formulation.createPricer()];
    const typesElsewhere = new Set();
    // Every round counts as heavy. The assistant takes its turn first, and finds the first two parts already claimed.
    const pricer = {
      work: 0,
      price(round, effort) {
        pricer.work += 1e9;
        const order = assistant.takeOrder();
        if (!order) return own.price(round, effort);
        Atomics.store(order.claims, 0, 2);
        const share = other.price({ ...order, clock: forever }, order.effort);
        for (const { type } of share.columns) typesElsewhere.add(type);
        assistant.deliver({ ...share, work: 0 }, order);
        const { columns, floors } = own.price(request, effort);
        return {
          columns: columns.filter(({ type }) => !typesElsewhere.has(type)),
          floors: floors.map((floor, type) => (typesElsewhere.has(type) ? 0 : floor)),
          exhaustive: true,
        };
      },
    };
    const shared = new SharedPricer(pricer, leader);
    assistant.volunteer();

    const alone = shared.price(request, own.efforts - 1);
    const together = shared.price(request, own.efforts - 1);
    port1.close();
    expect(typesElsewhere.size).toBe(2);
    expect(together.floors).toEqual(alone.floors);
    expect(together.columns.map(columnKey).sort()).toEqual(alone.columns.map(columnKey).sort());
  });
});
