import type { Network, VehicleAtDepot } from '../../../model/network.ts';
import type { RouteEvaluator } from '../../../route/evaluator.ts';

const MAX_MOVED = 3;
const GAIN = 1e-9;

interface Judge {
  network: Network;
  evaluator: RouteEvaluator;
}

/** The stops in a shorter order, by reversing stretches (2-opt) and moving short ones (Or-opt); undefined if none is found. */
export function shorten(judge: Judge, vehicle: VehicleAtDepot, stops: number[]): number[] | undefined {
  let best = stops;
  for (let better = shortenOnce(judge, vehicle, best); better; better = shortenOnce(judge, vehicle, best))
    best = better;
  return best === stops ? undefined : best;
}

function shortenOnce({ network, evaluator }: Judge, vehicle: VehicleAtDepot, stops: number[]): number[] | undefined {
  const { travel, tasks } = network;
  const count = stops.length;
  const places = [vehicle.start];
  for (const stop of stops) places.push(tasks.place[stop]);
  const between = (from: number, to: number): number =>
    travel.distanceToEnd(places[from], to > count ? vehicle.end : places[to]);
  const legs = places.map((_, at) => between(at, at + 1));
  let length = Number.NaN;
  const isShorter = (order: number[]): boolean => {
    length ||= evaluator.length(vehicle, stops);
    return evaluator.length(vehicle, order) < length - GAIN;
  };

  for (let first = 1; first <= count; first++) {
    // How much longer the stretch from `first` to `last` is when driven backwards.
    let backwards = 0;
    for (let last = first; last <= count; last++) {
      if (last > first) backwards += between(last, last - 1) - legs[last - 1];
      const ends = legs[first - 1] + legs[last];
      if (between(first - 1, last) + backwards + between(first, last + 1) < ends - GAIN) {
        const order = stops.toSpliced(first - 1, last - first + 1, ...stops.slice(first - 1, last).reverse());
        if (isShorter(order)) return order;
      }
      const saved = last - first < MAX_MOVED ? ends - between(first - 1, last + 1) - GAIN : 0;
      for (let after = 0; saved > 0 && after <= count; after++) {
        if (after >= first - 1 && after <= last) continue;
        const ahead = between(after, first) + between(last, after + 1);
        const reversed = between(after, last) + backwards + between(first, after + 1);
        if (!(Math.min(ahead, reversed) - legs[after] < saved)) continue;
        const order = stops.slice();
        const moved = order.splice(first - 1, last - first + 1);
        order.splice(after < first ? after : after - moved.length, 0, ...(reversed < ahead ? moved.reverse() : moved));
        if (isShorter(order)) return order;
      }
    }
  }
  return undefined;
}
