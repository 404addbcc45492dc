import type { Solution } from '../formulation/column.ts';
import { effortOfRound, type GenerationTask } from './column-generation.ts';
import type { Master } from './master.ts';
import { SoftMaster } from './soft-master.ts';

/** Up to this many items, simplex is quick enough to start with. */
const MAX_SIMPLEX_ITEMS = 400;

/** In units of an item's mean cost. */
const TEMPERATURE = { first: 0.1, last: 0.004, cooling: 0.85 };
const STEPS_A_ROUND = 30;
const MAX_ROUNDS = 80;
const COLUMNS_AN_ITEM = { aRound: 10, held: 60, handedOver: 3 };
/** A round whose routes change the value by less than this share calls for more effort. */
const SMALL_GAIN = 1e-3;

/** Whether the program is large, and has rows only for items and vehicle types. */
export function suitsAscent({ leaveCosts, rows }: Master): boolean {
  return leaveCosts.length > MAX_SIMPLEX_ITEMS && rows.lower.length === leaveCosts.length + rows.routeLimits.length;
}

/**
 * Column generation at the root of a large problem, on a `SoftMaster`. Its bounds are Lagrangian like any other. It
 * leaves its best routes in the master, and gives the duals to go on from.
 */
export function ascend(master: Master, incumbent: Solution, task: GenerationTask): Float64Array {
  const { pricer, decisions, clock } = task;
  const { rows, leaveCosts } = master;
  const items = leaveCosts.length;
  const soft = new SoftMaster(rows.evenDuals(incumbent, leaveCosts).slice(0, items), leaveCosts, rows.routeLimits);
  const unit = incumbent.columns.reduce((sum, { cost }) => sum + Math.abs(cost), 0) / items || 1;
  const duals = new Float64Array(rows.lower.length);
  let temperature = TEMPERATURE.first;
  soft.add(incumbent.columns);
  for (let round = 0, effort = 0; round < MAX_ROUNDS; round++) {
    duals.set(soft.prices);
    duals.set(soft.typeDuals, items);
    const request = { prices: rows.prices(duals), decisions, clock, count: COLUMNS_AN_ITEM.aRound * items };
    const { columns, floors } = pricer.price(request, effortOfRound(pricer, effort, round + 1));
    if (task.onRound(rows.bound(duals, floors))) break;
    const before = soft.value;
    soft.add(columns);
    const isSettled = before - soft.value < SMALL_GAIN * unit * items;
    if (isSettled && effort + 1 < pricer.efforts) effort++;
    else if (isSettled && temperature === TEMPERATURE.last) break;
    for (let step = 0; step < STEPS_A_ROUND; step++) {
      clock.check();
      soft.step(temperature * unit);
    }
    soft.trim(COLUMNS_AN_ITEM.held * items);
    temperature = Math.max(TEMPERATURE.last, TEMPERATURE.cooling * temperature);
  }
  soft.trim(COLUMNS_AN_ITEM.handedOver * items);
  master.add(soft.columns);
  return duals;
}
