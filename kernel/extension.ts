import { visit } from './cut-states';
import { Arc, vertexAt } from './graph';
import { Label } from './label';
import { carry } from './memories';
import { addOtherLoads, staysWithin } from './other-limits';
import { pass } from './pass';

export function timeAfter(label: Label, arc: Arc): f64 {
  const arrival = label.time + arc.time;
  return select(arrival, arc.head.opens, arrival > arc.head.opens);
}

/** Whether the path may take the arc. */
export function mayFollow(label: Label, arc: Arc): bool {
  const head = arc.head;
  return (
    timeAfter(label, arc) <= head.closes &&
    (label.memory & arc.repeats) === 0 &&
    label.load + head.load <= pass.capacity &&
    label.duration + arc.duration <= pass.maxDuration &&
    f64(label.tasks + head.tasks) <= pass.maxTasks &&
    (!pass.hasOtherLimits || staysWithin(label, arc.distance, head.otherLoads))
  );
}

/** Writes the label that follows the arc, but for its memory. */
export function extend(label: Label, arc: Arc, child: Label, forward: bool): void {
  const head = arc.head;
  child.cost = label.cost + arc.cost + visit(label.cutStates, child.cutStates, head.stop, forward);
  child.time = timeAfter(label, arc);
  child.distance = label.distance + arc.distance;
  child.load = label.load + head.load;
  child.duration = label.duration + arc.duration;
  child.tasks = label.tasks + head.tasks;
  if (pass.hasOtherLimits) addOtherLoads(label, head.otherLoads, child);
  child.vertex = changetype<usize>(head);
  child.parent = label.address;
}

export function remember(label: Label, child: Label, horizons: usize): void {
  const head = vertexAt(child.vertex);
  const from = vertexAt(label.vertex).stop;
  child.memory = carry(label.memory, from, head.stop, horizons, f32(child.time), f32(child.load)) | head.own;
}
