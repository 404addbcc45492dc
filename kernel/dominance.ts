import { COST, LANES, MEMORY, WEIGHT } from './bucket';
import { isWithin } from './cut-states';
import { Arc, vertexAt } from './graph';
import { Label } from './label';
import { usesNoMore } from './other-limits';
import { EXACT, pass } from './pass';

const ROUNDING: f64 = 1e-11;

/** Time aside. Cohesive pricing: a label must win at the lowest and at the highest rate, and so it does at all between. */
export function dominates(rival: Label, label: Label): bool {
  const lead = label.cost + ROUNDING - rival.cost;
  if (lead < 0 || pass.costDecides) return lead >= 0;
  if (rival.load > label.load || rival.tasks > label.tasks || rival.duration > label.duration) return false;
  if (pass.hasOtherLimits && !usesNoMore(rival, label)) return false;
  if (pass.dominance !== EXACT) return true;
  if ((rival.memory & ~label.memory) !== 0) return false;
  const longer = rival.distance - label.distance;
  return isWithin(rival.cutStates, label.cutStates, lead - pass.spread * select(longer, 0, longer > 0));
}

/** Whether the step is sure to be dominated, going by its cost alone. */
export function isOutbid(label: Label, arc: Arc): bool {
  return pass.costDecides && arc.head.cheapest <= label.cost + arc.cost + ROUNDING;
}

/** By a settled label, which is never later. */
export function isDominated(label: Label): bool {
  const bucket = vertexAt(label.vertex);
  if (bucket.cheapest > label.cost + ROUNDING) return false;
  if (pass.costDecides) return true;
  const cost = f32x4.splat(f32(label.cost + ROUNDING));
  const weight = f32x4.splat(f32(label.weight));
  const forgotten = i32x4.splat(pass.dominance === EXACT ? ~label.memory : 0);
  let steps = 0;
  let isBeaten = false;
  for (let place = bucket.end - LANES; !isBeaten; place -= LANES, steps++) {
    const cheaper = f32x4.le(bucket.lanes(COST, place), cost);
    const lighter = f32x4.le(bucket.lanes(WEIGHT, place), weight);
    const freer = i32x4.eq(v128.and(bucket.lanes(MEMORY, place), forgotten), i32x4.splat(0));
    let rivals = i32x4.bitmask(v128.and(cheaper, v128.and(lighter, freer)));
    for (; rivals !== 0 && !isBeaten; rivals &= rivals - 1, steps += 4) {
      isBeaten = dominates(bucket.labelAt(place + ctz(rivals)), label);
    }
    if (!i32x4.all_true(cheaper)) break;
  }
  pass.work += 0.1 * f64(steps);
  return isBeaten;
}
