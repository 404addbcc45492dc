import type { StopTable } from '../model/stops.ts';
import type { TravelTable } from '../model/travel-table.ts';
import { SLACK } from '../model/windows.ts';

/** Stands for one window that spans all of a stop's. */
export const ANY_WINDOW = -1;

/** Stops in a row, seen as one: where it is entered and left, its length, and its time segment. */
export class Block {
  entry = 0;
  exit = 0;
  distance = 0;
  /** Its driving and service. */
  minutes = 0;
  /** Its earliest end and its latest start; the latter is -Infinity if no start will do. */
  end = 0;
  latest = 0;
  private readonly table: StopTable;

  constructor(table: StopTable) {
    this.table = table;
  }

  /** Starts afresh with a stop, in one of its windows and no sooner than `release`. */
  begin(stop: number, window: number, release: number): void {
    const { table } = this;
    const opens = window === ANY_WINDOW ? table.earliest[stop] : table.windows[stop][window][0];
    const closes = (window === ANY_WINDOW ? table.latest[stop] : table.windows[stop][window][1]) + SLACK;
    this.entry = this.exit = table.place[stop];
    this.distance = 0;
    this.minutes = table.service[stop];
    this.end = Math.max(opens, release) + this.minutes;
    this.latest = release > closes ? -Infinity : closes;
  }

  append(next: Block, travel: TravelTable): void {
    const drive = travel.duration(this.exit, next.entry);
    const isInTime = drive < Infinity && this.end + drive <= next.latest;
    this.distance += travel.distance(this.exit, next.entry) + next.distance;
    this.latest = isInTime ? Math.min(this.latest, next.latest - drive - this.minutes) : -Infinity;
    this.end = Math.max(this.end + drive + next.minutes, next.end);
    this.minutes += drive + next.minutes;
    this.exit = next.exit;
  }
}
