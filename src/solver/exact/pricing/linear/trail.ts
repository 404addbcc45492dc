import type { Address } from './kernel.ts';
import type { Direction, Labelling } from './labelling.ts';

/** One path in the kernel, steered arc by arc. It repeats no item, and the other direction must have finished. */
export class Trail {
  private readonly labelling: Labelling;
  private readonly gap: number;
  private readonly listed: Int32Array;

  /** The kernel's memory does not grow while a trail is followed, so the view of it stays good. */
  constructor(labelling: Labelling, direction: Direction, gap: number) {
    const { kernel, network } = labelling;
    const address = kernel.startTrail(direction === 'forward', network.stops.count);
    this.labelling = labelling;
    this.gap = gap;
    this.listed = new Int32Array(kernel.memory.buffer, address);
  }

  /** The arcs by which the path's first `depth` stops go on to a route under the gap. */
  choices(depth: number): Address[] {
    const { labelling, listed } = this;
    const arcs: Address[] = [];
    for (let at = 0, count = labelling.kernel.listChoices(depth, this.gap); at < count; at++) arcs.push(listed[at]);
    labelling.countWork();
    return arcs;
  }
}
