import { dice } from '../random-problem.ts';

/** Eight tasks on routes of up to three, for which all five ways cost much the same, so that the relaxation is fractional. */
export function crowdedDay(seed) {
  const { between, whole, chance, pick, list } = dice(seed);
  const point = () => ({ x: between(-6, 6), y: between(-6, 6) });
  const tasks = list(8, (i) => {
    const opens = between(0, 15);
    const prices = { fallbackCost: chance(0.9) ? between(9, 12) : undefined, refusalCost: pick([undefined, 12]) };
    return { id: `t${i}`, location: point(), load: whole(2, 5), window: [opens, opens + 25], ...prices };
  });
  const limits = { capacity: 11, maxTasks: 3 };
  const acceptance = { intercept: -2, detour: -0.6, size: -1, pay: 0.7 };
  const drivers = list(3, (i) => ({
    id: `d${i}`,
    destination: point(),
    ...limits,
    ...(i > 0 ? { acceptance } : { detourRate: 1.2 }),
  }));
  const problem = {
    model: 'combined',
    travel: { kind: 'euclidean' },
    depots: [{ id: 'store', location: { x: 0, y: 0 } }],
    tasks,
    drivers,
    fleet: [{ id: 'van', count: 3, ...limits, fixedCost: pick([0, 3]), distanceCost: 0.8 }],
    pool: chance(0.4)
      ? { ...limits, distanceCost: 0.7, penalty: 1.5, supply: { distribution: [0.3, 0.7] } }
      : undefined,
    bids: list(3, (i) => ({
      id: `b${i}`,
      kind: 'request',
      driverId: `d${whole(0, 3)}`,
      taskIds: [`t${i}`, `t${i + 4}`],
      price: between(7, 13),
    })),
    payFloor: chance(0.6) ? { base: 4, perTask: 1.5, perMinute: 0.2, bindsAll: chance(0.5) } : undefined,
  };
  return JSON.parse(JSON.stringify(problem));
}
