import type { Route } from './route.ts';

/** Where new stops go: in their order, each after a position of the route as it was. */
export class Placement {
  count = 0;
  readonly stops: number[] = [];
  readonly afters: number[] = [];

  add(stop: number, after: number): void {
    this.stops[this.count] = stop;
    this.afters[this.count++] = after;
  }

  copy(other: Placement): void {
    this.count = 0;
    for (let at = 0; at < other.count; at++) this.add(other.stops[at], other.afters[at]);
  }

  applyTo(route: Route): void {
    const { count, stops, afters } = this;
    for (let at = count - 1; at >= 0; at--) route.addAfter(afters[at], stops[at]);
    route.update(afters[0] + 1, afters[count - 1] + count);
  }

  /** The stops that a route had before this was applied to it. */
  visitsWithout(route: Route): number[] {
    const added = this.afters.slice(0, this.count).map((after, rank) => after + rank);
    return route.slice().filter((_, at) => !added.includes(at));
  }

  /** The stops that the route would have. */
  visitsOn(route: Route): number[] {
    const visits: number[] = [];
    for (let position = 0, at = 0; position <= route.size; position++) {
      if (position > 0) visits.push(route.stops[position]);
      while (at < this.count && this.afters[at] === position) visits.push(this.stops[at++]);
    }
    return visits;
  }
}
