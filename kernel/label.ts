import { allocate } from './arena';
import { stateBytes } from './cut-states';
import { pass } from './pass';

/** A path from the depot, or backwards from the end. Its cut states follow it, in the same cache line if they are few, and then its other loads. */
@unmanaged
export class Label {
  /** The reduced cost at the lowest rate of the vehicle types being priced. */
  cost: f64;
  /** Forwards, the start of service; backwards, minus the latest start. Less is better either way. */
  time: f64;
  distance: f64;
  load: f64;
  duration: f64;
  tasks: i32;
  memory: i32;
  vertex: usize;
  /** 0 at the root. */
  parent: usize;

  get address(): usize {
    return changetype<usize>(this);
  }

  get cutStates(): usize {
    return this.address + offsetof<Label>();
  }

  get otherLoads(): usize {
    return this.cutStates + stateBytes();
  }

  /** A limit that cannot bind adds nothing. No label dominates one of less weight. */
  get weight(): f64 {
    return this.load + this.duration + f64(this.tasks);
  }
}

let discarded: usize = 0;

export function labelAt(address: usize): Label {
  return changetype<Label>(address);
}

export function labelBytes(): usize {
  return offsetof<Label>() + stateBytes() + 8 * pass.otherDimensions;
}

export function forgetLabels(): void {
  discarded = 0;
}

export function newLabel(): Label {
  if (discarded === 0) return labelAt(allocate(labelBytes()));
  const label = labelAt(discarded);
  discarded = label.parent;
  return label;
}

export function discard(label: Label): void {
  label.parent = discarded;
  discarded = label.address;
}
