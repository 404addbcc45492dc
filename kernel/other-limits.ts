// Distance, and load in the dimensions beyond the first. Few problems limit them, so they stay out of the common path.
import { read } from './arena';
import { Label } from './label';
import { pass } from './pass';

/** Whether a path keeps within them with this much more distance, and the loads at an address. */
export function staysWithin(label: Label, distance: f64, loads: usize): bool {
  for (let at = 0; at < pass.otherDimensions; at++) {
    if (read<f64>(label.otherLoads, at) + read<f64>(loads, at) > read<f64>(pass.otherCapacities, at)) return false;
  }
  return label.distance + distance <= pass.maxDistance;
}

export function addOtherLoads(label: Label, loads: usize, child: Label): void {
  for (let at = 0; at < pass.otherDimensions; at++) {
    store<f64>(child.otherLoads + 8 * at, read<f64>(label.otherLoads, at) + read<f64>(loads, at));
  }
}

export function usesNoMore(rival: Label, label: Label): bool {
  for (let at = 0; at < pass.otherDimensions; at++) {
    if (read<f64>(rival.otherLoads, at) > read<f64>(label.otherLoads, at)) return false;
  }
  return pass.maxDistance === Infinity || rival.distance <= label.distance;
}
