// A straight street with a store at 0. A vehicle drives one unit a minute, and each costs 1.
export const at = (x, y = 0) => ({ x, y });
export const task = (id, x, more = {}) => ({ id, location: at(x), load: 1, fallbackCost: 200, ...more });
export const deliver = (...ids) => ids.map((taskId) => ({ kind: 'delivery', taskId }));
export const LOAD = { kind: 'load', depotId: 'store' };

export const street = (tasks, more = {}) => ({
  model: 'combined',
  travel: { kind: 'euclidean' },
  depots: [{ id: 'store', location: at(0) }],
  tasks,
  fleet: [{ id: 'van', count: 2, fixedCost: 50, maxLoads: 2 }],
  ...more,
});
