import { clearArena, read } from './arena';

/** Compares everything. */
export const EXACT = 0;
/** Overlooks memories and cuts. */
export const LOOSE = 1;
/** Overlooks loads, durations and counts of tasks too. */
export const CRUDE = 2;

/** What holds throughout one pass. Arrays are addresses of what the host has written. */
@unmanaged
export class Pass {
  dominance: i32;
  /** Whether a label that is settled dominates every later one that costs more. */
  costDecides: bool;
  capacity: f64;
  maxDuration: f64;
  maxTasks: f64;
  maxDistance: f64;
  /** The capacities in the dimensions of load beyond the first. */
  otherCapacities: usize;
  otherDimensions: i32;
  /** Whether there are any of those, or a limit on distance. */
  hasOtherLimits: bool;
  /** The items that stop `s` takes on are those from `itemStarts[s]` to `itemStarts[s + 1]`. */
  itemStarts: usize;
  items: usize;
  itemCount: i32;
  /** An offset and a surcharge for each vehicle type. */
  rates: usize;
  rateCount: i32;
  /** The highest surcharge. */
  spread: f64;
  /** In steps of some twenty nanoseconds. */
  work: f64;
}

export const pass: Pass = changetype<Pass>(memory.data(offsetof<Pass>()));

export function startPass(dominance: i32, capacity: f64, maxDuration: f64, maxTasks: f64): void {
  clearArena();
  pass.work = 0;
  pass.dominance = dominance;
  pass.capacity = capacity;
  pass.maxDuration = maxDuration;
  pass.maxTasks = maxTasks;
  pass.costDecides =
    dominance === CRUDE || (dominance === LOOSE && min(capacity, min(maxDuration, maxTasks)) === Infinity);
}

export function setOtherLimits(maxDistance: f64, capacities: usize, dimensions: i32): void {
  pass.maxDistance = maxDistance;
  pass.otherCapacities = capacities;
  pass.otherDimensions = dimensions;
  pass.hasOtherLimits = maxDistance < Infinity || dimensions > 0;
}

export function setItems(itemStarts: usize, items: usize, itemCount: i32): void {
  pass.itemStarts = itemStarts;
  pass.items = items;
  pass.itemCount = itemCount;
}

export function setRates(rates: usize, rateCount: i32, spread: f64): void {
  pass.rates = rates;
  pass.rateCount = rateCount;
  pass.spread = spread;
}

/** The least that any of the vehicle types adds to the label cost of a route of at least this length. */
export function leastOffset(distance: f64): f64 {
  let least: f64 = Infinity;
  for (let at = 0; at < pass.rateCount; at++) {
    const offset = read<f64>(pass.rates, 2 * at) + read<f64>(pass.rates, 2 * at + 1) * distance;
    least = offset < least ? offset : least;
  }
  return least;
}
