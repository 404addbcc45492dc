// The labelling kernel's exports. To the host, a label or an arc is its address, until the next pass starts.
import { Arc, vertexAt } from './graph';
import { Label } from './label';

export { allocate } from './arena';
export { setCuts } from './cut-states';
export { setArcs, setVertices } from './graph';
export { finish, joinHalves, markArcsUnder, meet, work } from './labelling';
export { setNeighbourhoods } from './memories';
export { setItems, setOtherLimits, setRates, startPass } from './pass';
export { delay, follow, listChoices, startTrail } from './trail';

export function costOf(label: Label): f64 {
  return label.cost;
}

export function timeOf(label: Label): f64 {
  return label.time;
}

export function distanceOf(label: Label): f64 {
  return label.distance;
}

export function durationOf(label: Label): f64 {
  return label.duration;
}

export function stopOf(label: Label): i32 {
  return vertexAt(label.vertex).stop;
}

export function parentOf(label: Label): usize {
  return label.parent;
}

export function idOf(arc: Arc): i32 {
  return arc.id;
}
