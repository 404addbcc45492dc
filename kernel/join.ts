import { COST, LANES, MEMORY, TIME, WEIGHT } from './bucket';
import { penaltyOfJoining } from './cut-states';
import { mayFollow } from './extension';
import { Arc, vertexAt } from './graph';
import { found } from './host';
import { Label } from './label';
import { carry } from './memories';
import { staysWithin } from './other-limits';
import { leastOffset, pass } from './pass';

/** Only routes of less reduced cost are looked for. */
let threshold: f64 = 0;
/** Whether the host hears of each route, and may lower the threshold. If not, the first route ends a join. */
let reports: bool = false;

export function seek(under: f64, reporting: bool): void {
  threshold = under;
  reports = reporting;
}

function limitOrZero(limit: f64): f64 {
  return limit < Infinity ? limit : 0;
}

/** No mate that weighs more keeps the route within its limits. */
function weightLeft(label: Label, arc: Arc): f64 {
  const limit = limitOrZero(pass.capacity) + limitOrZero(pass.maxDuration) + limitOrZero(pass.maxTasks);
  return limit * (1 + 1e-12) - label.weight - arc.duration;
}

function tryMate(label: Label, arc: Arc, mate: Label): bool {
  if (mate.time > -label.time - arc.time || mate.load > pass.capacity - label.load) return false;
  if (mate.duration > pass.maxDuration - label.duration - arc.duration) return false;
  if (f64(label.tasks + mate.tasks) > pass.maxTasks) return false;
  if (pass.hasOtherLimits && !staysWithin(label, arc.distance + mate.distance, mate.otherLoads)) return false;
  const cost = label.cost + arc.cost + mate.cost + penaltyOfJoining(label.cutStates, mate.cutStates);
  const distance = label.distance + arc.distance + mate.distance;
  if (cost + leastOffset(distance) >= threshold) return false;
  if (reports) threshold = found(label.address, mate.address, cost, distance);
  return !reports;
}

/** Joins a label, over an arc, to the other direction's settled labels. True if a route ended that. */
export function join(label: Label, arc: Arc, horizons: usize): bool {
  const mates = vertexAt(arc.head.twin);
  const least = label.cost + arc.cost + leastOffset(label.distance + arc.distance);
  pass.work += 0.3;
  if (least + mates.cheapest >= threshold || !mayFollow(label, arc)) return false;
  const from = vertexAt(label.vertex).stop;
  const remembered = i32x4.splat(carry(label.memory, from, mates.stop, horizons, -Infinity, -Infinity));
  const time = f32x4.splat(f32(-label.time - arc.time));
  const weight = f32x4.splat(f32(weightLeft(label, arc)));
  let steps = 10;
  let hasEnded = false;
  for (let place = mates.end - LANES; !hasEnded; place -= LANES, steps++) {
    const cheap = f32x4.le(mates.lanes(COST, place), f32x4.splat(f32(threshold - least)));
    const fitting = v128.and(f32x4.le(mates.lanes(TIME, place), time), f32x4.le(mates.lanes(WEIGHT, place), weight));
    const fresh = i32x4.eq(v128.and(mates.lanes(MEMORY, place), remembered), i32x4.splat(0));
    let matches = i32x4.bitmask(v128.and(cheap, v128.and(fitting, fresh)));
    for (; matches !== 0 && !hasEnded; matches &= matches - 1, steps += 6) {
      hasEnded = tryMate(label, arc, mates.labelAt(place + ctz(matches)));
    }
    if (!i32x4.all_true(cheap)) break;
  }
  pass.work += 0.1 * f64(steps);
  return hasEnded;
}
