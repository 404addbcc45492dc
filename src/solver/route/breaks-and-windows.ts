// Where a route takes its breaks, which of several windows each stop uses, and when the route leaves.
//
// A run of visits is a time segment of three numbers: the minutes that it takes without waiting, its earliest end, and
// its latest start. Begun at any time t up to that, it ends at the later of its earliest end and t plus its minutes.
import type { StopTable } from '../model/stops.ts';
import type { Break, VehicleType } from '../model/vehicle-types.ts';
import { widened } from '../model/widened.ts';
import { SLACK } from '../model/windows.ts';
import type { Path } from './path.ts';

export interface TimeChoice {
  departure: number;
  span: number;
  /** The breaks in the order that they are taken, and the position after which each is. */
  breaks: number[];
  breaksAfter: number[];
  /** Where breaks are left out: their minutes, and the hours that the route must keep within for that. */
  omittedMinutes: number;
  offDutyBefore: number;
  offDutyAfter: number;
}

/** The fields of a label: the segment from the departure on, the breaks taken as bits, and its last choice. */
const [MINUTES, END, LATEST, TAKEN, PARENT, POSITION, STEP, FIELDS] = [0, 1, 2, 3, 4, 5, 6, 7];
const TIE = 1e-9;

/** An exact dynamic program over a route's positions. Its labels are the segments that no other beats at both ends. */
export class TimeChooser {
  private labels: Float64Array = new Float64Array(64 * FIELDS);
  private size = 0;
  /** The first cells of the labels that end at the position in hand. The others stay only as parents. */
  private alive: Int32Array = new Int32Array(64);
  private aliveCount = 0;
  private parents: Int32Array = new Int32Array(64);
  private readonly table: StopTable;

  constructor(table: StopTable) {
    this.table = table;
  }

  /**
   * `segments` has each position's segment by its widest window. The best choice narrows those, and joins each break to
   * the position before it. False if no choice is on time. With `shortest` the best has the least span, and otherwise
   * the earliest departure.
   */
  choose(path: Path, type: VehicleType, segments: Float64Array, shortest: boolean, choice: TimeChoice): boolean {
    const { size, stops, drives } = path;
    const { breaks } = type;
    this.aliveCount = this.size = 0;
    this.add(0, type.from, type.lastDeparture, 0, -1, 0, 0);
    // A driver without an origin has nowhere to rest before the first load.
    if (type.origin >= 0) this.rest(0, drives, segments, size, breaks);
    const { hasSeveralWindows, windows } = this.table;
    for (let at = 1; at <= size; at++) {
      if (hasSeveralWindows && windows[stops[at]].length > 1) this.branch(at, stops[at], drives[at], segments[3 * at]);
      else this.advance(drives[at], segments[3 * at], segments[3 * at + 1], segments[3 * at + 2]);
      if (breaks.length > 0) this.rest(at, drives, segments, size, breaks);
      if (this.aliveCount === 0) return false;
    }
    const best = this.finish(drives[size + 1], type, shortest, choice);
    if (best >= 0) this.write(best, path, breaks, segments, choice);
    return best >= 0;
  }

  /** Takes each label through a stop with one window. That is no choice, so it needs no new label. */
  private advance(drive: number, service: number, earliestEnd: number, closes: number): void {
    const { labels, alive } = this;
    let kept = 0;
    for (let rank = 0; rank < this.aliveCount; rank++) {
      const label = alive[rank];
      const arrival = labels[label + END] + drive;
      if (arrival > closes) continue;
      const minutes = labels[label + MINUTES] + drive;
      labels[label + MINUTES] = minutes + service;
      labels[label + END] = Math.max(arrival + service, earliestEnd);
      if (closes - minutes < labels[label + LATEST]) labels[label + LATEST] = closes - minutes;
      alive[kept++] = label;
    }
    this.aliveCount = kept;
  }

  /** Gives each label a child for each window of a stop that it could use. */
  private branch(at: number, stop: number, drive: number, service: number): void {
    const windows = this.table.windows[stop];
    const count = this.aliveCount;
    if (this.parents.length < count) this.parents = new Int32Array(this.alive.length);
    const { parents } = this;
    for (let rank = 0; rank < count; rank++) parents[rank] = this.alive[rank];
    this.aliveCount = 0;
    for (let rank = 0; rank < count; rank++) {
      const label = parents[rank];
      const minutes = this.labels[label + MINUTES] + drive;
      const arrival = this.labels[label + END] + drive;
      const latest = this.labels[label + LATEST];
      const taken = this.labels[label + TAKEN];
      for (let window = 0; window < windows.length; window++) {
        const closes = windows[window][1] + SLACK;
        if (arrival > closes) continue;
        const end = Math.max(arrival, windows[window][0]) + service;
        this.add(minutes + service, end, Math.min(latest, closes - minutes), taken, label, at, window);
        // A later window helps only a departure that this one would not allow.
        if (latest + minutes <= closes) break;
      }
    }
    this.dropDead();
  }

  /** Lets each label at this position, new ones too, take each break that it has not had, and drops those that missed one. */
  private rest(at: number, drives: Float64Array, segments: Float64Array, size: number, breaks: Break[]): void {
    const leaveBy = at < size ? segments[3 * at + 5] - drives[at + 1] + TIE : Infinity;
    const all = (1 << breaks.length) - 1;
    let hasDead = false;
    for (let rank = 0; rank < this.aliveCount; rank++) {
      const label = this.alive[rank];
      const taken = this.labels[label + TAKEN];
      for (let index = 0; taken !== all && taken >= 0 && index < breaks.length; index++) {
        if ((taken & (1 << index)) !== 0) continue;
        const { labels } = this;
        const { earliest, latest, duration } = breaks[index];
        if (labels[label + END] > latest) {
          // A break that is missed can be left out only by a departure after it.
          if (labels[label + LATEST] >= earliest + duration) continue;
          labels[label + TAKEN] = -1;
          hasDead = true;
          break;
        }
        const end = Math.max(labels[label + END], earliest) + duration;
        if (end > leaveBy) continue;
        const minutes = labels[label + MINUTES];
        const latestStart = Math.min(labels[label + LATEST], latest - minutes);
        this.add(minutes + duration, end, latestStart, taken | (1 << index), label, at, -1 - index);
        hasDead = true;
      }
    }
    if (hasDead) this.dropDead();
  }

  /** A `step` is a window, or minus one less a break. A label that is beaten gets TAKEN at -1. */
  private add(
    minutes: number,
    end: number,
    latest: number,
    taken: number,
    parent: number,
    at: number,
    step: number,
  ): void {
    if (this.size + FIELDS > this.labels.length) {
      this.labels = widened(this.labels, 2 * this.size);
      this.alive = widened(this.alive, this.labels.length / FIELDS);
    }
    const { labels, alive } = this;
    for (let rank = 0; rank < this.aliveCount; rank++) {
      const rival = alive[rank];
      if (labels[rival + TAKEN] !== taken) continue;
      if (labels[rival + END] <= end + TIE && labels[rival + LATEST] >= latest - TIE) return;
      if (end <= labels[rival + END] && latest >= labels[rival + LATEST]) labels[rival + TAKEN] = -1;
    }
    const label = this.size;
    labels[label + MINUTES] = minutes;
    labels[label + END] = end;
    labels[label + LATEST] = latest;
    labels[label + TAKEN] = taken;
    labels[label + PARENT] = parent;
    labels[label + POSITION] = at;
    labels[label + STEP] = step;
    alive[this.aliveCount++] = label;
    this.size += FIELDS;
  }

  private dropDead(): void {
    const { labels, alive } = this;
    let kept = 0;
    for (let rank = 0; rank < this.aliveCount; rank++)
      if (labels[alive[rank] + TAKEN] >= 0) alive[kept++] = alive[rank];
    this.aliveCount = kept;
  }

  /** Drives each label to the end, leaving at the start of the hours or after any break that it has not had. */
  private finish(
    drive: number,
    { from, until, maxSpan, breaks }: VehicleType,
    shortest: boolean,
    choice: TimeChoice,
  ): number {
    const { labels } = this;
    let best = -1;
    let bestMeasure = Infinity;
    let bestEnd = Infinity;
    for (let rank = 0; rank < this.aliveCount; rank++) {
      const label = this.alive[rank];
      const taken = labels[label + TAKEN];
      const minutes = labels[label + MINUTES] + drive;
      const latest = Math.min(labels[label + LATEST], until - minutes);
      for (let after = -1; after < breaks.length; after++) {
        if (after >= 0 && (taken & (1 << after)) !== 0) continue;
        const earliest = after < 0 ? from : Math.max(from, breaks[after].earliest + breaks[after].duration);
        let deadline = until;
        let omittedMinutes = 0;
        for (let index = 0; index < breaks.length; index++) {
          const rest = breaks[index];
          if ((taken & (1 << index)) !== 0) continue;
          if (rest.earliest + rest.duration > earliest + SLACK) deadline = Math.min(deadline, rest.latest);
          omittedMinutes = Math.max(omittedMinutes, rest.duration);
        }
        const end = Math.max(labels[label + END] + drive, earliest + minutes, 0);
        const departure = shortest ? bestDeparture(earliest, latest, end, minutes) : earliest;
        if (earliest > latest || end > deadline || end - departure > maxSpan) continue;
        const measure = shortest ? end - departure : departure;
        if (measure > bestMeasure + TIE || (measure > bestMeasure - TIE && end >= bestEnd - TIE)) continue;
        best = label;
        bestMeasure = measure;
        bestEnd = end;
        choice.departure = departure;
        choice.span = end - departure;
        choice.omittedMinutes = omittedMinutes;
        choice.offDutyBefore = earliest;
        choice.offDutyAfter = deadline;
      }
    }
    return best;
  }

  private write(best: number, { stops }: Path, breaks: Break[], segments: Float64Array, choice: TimeChoice): void {
    const { labels } = this;
    let count = 0;
    for (let label = best; labels[label + PARENT] >= 0; label = labels[label + PARENT])
      if (labels[label + STEP] < 0) count++;
    // Setting a length is slow, and the count seldom changes.
    if (choice.breaks.length !== count) choice.breaks.length = choice.breaksAfter.length = count;
    for (let label = best; labels[label + PARENT] >= 0; label = labels[label + PARENT]) {
      const at = labels[label + POSITION];
      const step = labels[label + STEP];
      if (step < 0) {
        choice.breaks[--count] = -1 - step;
        choice.breaksAfter[count] = at;
      } else {
        const window = this.table.windows[stops[at]][step];
        segments[3 * at + 1] = window[0] + segments[3 * at];
        segments[3 * at + 2] = window[1] + SLACK;
      }
    }
    for (let rank = 0; rank < choice.breaks.length; rank++) {
      const { earliest, latest, duration } = breaks[choice.breaks[rank]];
      const cell = 3 * choice.breaksAfter[rank];
      segments[cell + 2] = Math.min(segments[cell + 2], latest - segments[cell]);
      segments[cell + 1] = Math.max(segments[cell + 1], earliest) + duration;
      segments[cell] += duration;
    }
  }
}

/** The first departure with the shortest span: late enough to wait nowhere, unless that would miss a window. */
export function bestDeparture(earliest: number, latest: number, end: number, minutes: number): number {
  return Math.max(earliest, Math.min(latest - SLACK, end - minutes));
}
