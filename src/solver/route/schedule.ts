import type { Network } from '../model/network.ts';
import type { VehicleType } from '../model/vehicle-types.ts';
import { widened } from '../model/widened.ts';
import { latestStart } from '../model/windows.ts';
import { bestDeparture, type TimeChoice, TimeChooser } from './breaks-and-windows.ts';
import type { Path } from './path.ts';

const choosers = new WeakMap<Network, TimeChooser>();

/**
 * The time segments before and after each position of a route, from which an insertion is checked in constant time
 * (Vidal, Crainic, Gendreau and Prins). It keeps only as much as the vehicle type's rules need.
 */
export class Schedule implements TimeChoice {
  /** Whether any rule of time can bind. If none can, nothing is kept. */
  isTimed = false;
  /** Whether the span is limited or paid for. */
  tracksSpan = false;
  /** Whether segments depend on the route, and so are kept by position and not by stop. */
  private ownsSegments = false;
  /** Whether there are breaks or windows to choose, so that a change may do better or worse than the segments say. */
  hasChoices = false;
  /** Three numbers for each stop or position. */
  segments: Float64Array;
  /** By position: the earliest time to leave it, and the latest to arrive there. */
  leaves: Float64Array = new Float64Array(0);
  dues: Float64Array = new Float64Array(0);
  /** Where the span or a release counts, by position: the minutes without waiting up to leaving it, and the latest departure that reaches it in time. */
  elapsed: Float64Array = new Float64Array(0);
  lastDepartures: Float64Array = new Float64Array(0);
  /** By position: the earliest end of the route, however early it arrives there. */
  finishes: Float64Array = new Float64Array(0);
  departure = 0;
  span = 0;
  breaks: number[] = [];
  breaksAfter: number[] = [];
  omittedMinutes = 0;
  offDutyBefore = -Infinity;
  offDutyAfter = Infinity;
  private readonly network: Network;
  private readonly chooser: TimeChooser;
  private type: VehicleType;
  private ownSegments: Float64Array = new Float64Array(0);

  constructor(network: Network) {
    this.network = network;
    this.type = network.types[0];
    this.segments = network.stops.segments;
    this.chooser = choosers.get(network) ?? new TimeChooser(network.stops);
    choosers.set(network, this.chooser);
  }

  setType(type: VehicleType, isSpanPaid: boolean): void {
    const { network } = this;
    this.type = type;
    this.tracksSpan = isSpanPaid || type.maxSpan < Infinity;
    this.hasChoices = type.breaks.length > 0 || network.stops.hasSeveralWindows;
    this.ownsSegments = this.hasChoices || network.hasReleases;
    this.isTimed =
      this.ownsSegments || this.tracksSpan || network.hasDeadlines || type.until < Infinity || !network.isDepotOnly;
    this.segments = this.ownsSegments ? this.ownSegments : network.stops.segments;
    this.departure = type.from;
    this.span = this.omittedMinutes = 0;
    if (!this.hasChoices && this.breaks.length > 0) this.breaks.length = this.breaksAfter.length = 0;
  }

  reserve(positions: number): void {
    this.leaves = widened(this.leaves, positions);
    this.dues = widened(this.dues, positions);
  }

  /** The first cell of a position's segment. */
  cellOf(stops: Int32Array, at: number): number {
    return 3 * (this.ownsSegments ? at : stops[at]);
  }

  /** The span of the route if it took these minutes, could end by then, and had to leave by `lastDeparture`. */
  spanOf(minutes: number, end: number, lastDeparture: number): number {
    const span = end - bestDeparture(this.type.from, lastDeparture, end, minutes);
    const needsBreak = this.omittedMinutes > 0 && (end > this.offDutyAfter || lastDeparture < this.offDutyBefore);
    return needsBreak ? span + this.omittedMinutes : span;
  }

  /**
   * Brings the times up to date after a change from position `first` to `last`, the rest having moved along with their
   * stops. `releases` is the cargo's. False if the route cannot be driven in time.
   */
  update(path: Path, first: number, last: number, releases: Float64Array): boolean {
    if (!this.isTimed) return true;
    const { type, ownsSegments } = this;
    this.leaves[0] = type.from;
    if (ownsSegments) {
      this.layOut(path, releases);
      if (this.hasChoices && !this.chooser.choose(path, type, this.segments, this.tracksSpan, this)) return false;
      this.leaves[0] = Math.max(type.from + this.segments[0], this.segments[1]);
    }
    const from = ownsSegments ? 1 : first;
    const to = ownsSegments ? path.size + 1 : last;
    if (!this.forwards(path, from, to)) return false;
    this.backwards(path, from, to);
    if (ownsSegments || this.tracksSpan) this.measure(path);
    if (this.hasChoices && !this.tracksSpan && type.breaks.length === 0) this.allowLaterWindows(path);
    return this.span <= type.maxSpan;
  }

  /** Past the change, a position that is left at the same time as before ends the pass. */
  private forwards({ stops, drives, size }: Path, first: number, last: number): boolean {
    const { leaves, segments } = this;
    let clock = leaves[first - 1];
    for (let at = first; at <= size; at++) {
      const cell = this.cellOf(stops, at);
      clock += drives[at];
      if (clock > segments[cell + 2]) return false;
      clock = Math.max(clock + segments[cell], segments[cell + 1]);
      if (at > last && clock === leaves[at]) return true;
      leaves[at] = clock;
    }
    return Math.max(clock + drives[size + 1], 0) <= this.type.until;
  }

  private backwards({ stops, drives, size }: Path, first: number, last: number): void {
    const { dues, segments } = this;
    dues[size + 1] = this.type.until;
    for (let at = Math.min(last, size), due = dues[at + 1]; at > 0; at--) {
      const cell = this.cellOf(stops, at);
      due = Math.min(due - drives[at + 1] - segments[cell], segments[cell + 2]);
      if (at < first && due === dues[at]) break;
      dues[at] = due;
    }
  }

  /** Copies each stop's segment to its position. A load also waits for the release of what it puts on. */
  private layOut({ stops, size }: Path, releases: Float64Array): void {
    const { segments: shared, firstLoad } = this.network.stops;
    if (this.ownSegments.length < 3 * stops.length)
      this.segments = this.ownSegments = new Float64Array(3 * stops.length);
    const { segments } = this;
    segments[0] = 0;
    segments[1] = -Infinity;
    segments[2] = Infinity;
    for (let at = 1; at <= size; at++) {
      const stop = stops[at];
      segments[3 * at] = shared[3 * stop];
      segments[3 * at + 1] = shared[3 * stop + 1];
      segments[3 * at + 2] = shared[3 * stop + 2];
      if (stop < firstLoad || !this.network.hasReleases) continue;
      segments[3 * at + 1] = Math.max(shared[3 * stop + 1], releases[at] + shared[3 * stop]);
      if (releases[at] > shared[3 * stop + 2]) segments[3 * at + 2] = -Infinity;
    }
  }

  private measure({ stops, drives, size }: Path): void {
    if (this.elapsed.length < stops.length) {
      this.elapsed = new Float64Array(stops.length);
      this.lastDepartures = new Float64Array(stops.length);
      this.finishes = new Float64Array(stops.length);
    }
    const { segments, elapsed, lastDepartures, finishes, type } = this;
    let minutes = this.ownsSegments ? segments[0] : 0;
    let lastDeparture = Math.min(type.lastDeparture, this.ownsSegments ? segments[2] : Infinity);
    elapsed[0] = minutes;
    lastDepartures[0] = lastDeparture;
    for (let at = 1; at <= size; at++) {
      const cell = this.cellOf(stops, at);
      minutes += drives[at];
      lastDepartures[at] = lastDeparture = Math.min(lastDeparture, segments[cell + 2] - minutes);
      elapsed[at] = minutes += segments[cell];
    }
    elapsed[size + 1] = minutes += drives[size + 1];
    if (!this.tracksSpan) return;
    finishes[size + 1] = 0;
    for (let at = size, finish = 0; at > 0; at--) {
      finishes[at] = finish = Math.max(finish, segments[this.cellOf(stops, at) + 1] + minutes - elapsed[at]);
    }
    if (this.hasChoices) return;
    const end = Math.max(this.leaves[size] + drives[size + 1], 0);
    this.departure = bestDeparture(type.from, Math.min(lastDeparture, type.until - minutes), end, minutes);
    this.span = end - this.departure;
  }

  /** Where only windows count, an insertion may push the stops after it into their later windows. */
  private allowLaterWindows({ stops, drives, size }: Path): void {
    const { dues, segments } = this;
    for (let at = size; at > 0; at--) {
      const limit = dues[at + 1] - drives[at + 1] - segments[3 * at];
      dues[at] = Math.max(dues[at], latestStart(this.network.stops.windows[stops[at]], limit));
    }
  }
}
