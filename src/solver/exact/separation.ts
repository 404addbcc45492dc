import { itemsAtStops } from '../formulation/column.ts';
import { rightHandSide, type SubsetRow } from '../formulation/cut.ts';
import type { Network } from '../model/network.ts';
import { INTEGRALITY, type Share } from './master.ts';

const MIN_VIOLATION = 0.02;
const MAX_CUTS_A_MEMBER = 6;
const CANDIDATES = 14;

/** The weightings that give facets of set packing on up to five rows (Pecin, Pessoa, Poggi, Uchoa and Santos). */
const LARGER_FAMILIES: Pick<SubsetRow, 'weights' | 'divisor'>[] = [
  { weights: [2, 1, 1, 1], divisor: 3 },
  { weights: [1, 1, 1, 1, 1], divisor: 3 },
  { weights: [1, 1, 1, 1, 1], divisor: 2 },
  { weights: [2, 2, 1, 1, 1], divisor: 4 },
  { weights: [3, 1, 1, 1, 1], divisor: 4 },
  { weights: [3, 2, 2, 1, 1], divisor: 5 },
  { weights: [2, 2, 2, 1, 1], divisor: 3 },
  { weights: [3, 3, 2, 2, 1], divisor: 4 },
];

interface Violated {
  cut: SubsetRow;
  violation: number;
}

/** The fractional routes of a solution, indexed by the rows they touch. */
class Support {
  readonly values: number[];
  /** For each member, the routes it is on, once for each visit. */
  readonly routesOf: number[][];
  /** For each member, how much it shares a route with each other one. */
  readonly overlaps: Map<number, number>[];
  private readonly sums: Int32Array;

  constructor(network: Network, shares: Share[], withDrivers: boolean) {
    const { itemCount, types } = network;
    const fractional = shares.filter(({ value }) => value < 1 - INTEGRALITY);
    this.values = fractional.map(({ value }) => value);
    this.sums = new Int32Array(fractional.length);
    this.routesOf = Array.from({ length: itemCount + types.length }, () => []);
    this.overlaps = this.routesOf.map(() => new Map());
    for (const [route, { column, value }] of fractional.entries()) {
      const items = itemsAtStops(network, column);
      const members = withDrivers && types[column.type].count === 1 ? [...items, itemCount + column.type] : items;
      for (const member of members) {
        this.routesOf[member].push(route);
        const overlap = this.overlaps[member];
        for (const other of members) if (other !== member) overlap.set(other, (overlap.get(other) ?? 0) + value);
      }
    }
  }

  leftHandSide({ members, weights, divisor }: SubsetRow): number {
    const { sums, routesOf, values } = this;
    let total = 0;
    for (let at = 0; at < members.length; at++) {
      const routes = routesOf[members[at]];
      for (let k = 0; k < routes.length; k++) {
        const route = routes[k];
        sums[route] += weights[at];
        if (sums[route] < divisor) continue;
        sums[route] -= divisor;
        total += values[route];
      }
    }
    sums.fill(0);
    return total;
  }

  /** The members that most often share a route with this one without always doing so. */
  companions(member: number): number[] {
    return [...this.overlaps[member]]
      .filter(([, overlap]) => overlap < 1 - INTEGRALITY)
      .sort((a, b) => b[1] - a[1])
      .map(([other]) => other);
  }
}

/**
 * Finds up to `limit` violated subset-row cuts: on three rows by enumeration, on more by local search. With `pairs`, only
 * those on tasks that count pairs of visits, which a label can follow with one bit.
 */
export function separate(network: Network, shares: Share[], limit: number, families: 'any' | 'pairs'): SubsetRow[] {
  const support = new Support(network, shares, families === 'any');
  const violated = [...violatedByCycles(support), ...violatedTriples(support)];
  const larger = LARGER_FAMILIES.filter(
    ({ divisor }) => families === 'any' || (divisor === 2 && violated.length < limit),
  );
  for (const member of support.routesOf.keys()) climbFrom(support, member, larger, violated);

  const uses = new Int32Array(support.routesOf.length);
  const chosen = new Map<string, SubsetRow>();
  for (const { cut } of violated.sort((a, b) => b.violation - a.violation)) {
    if (chosen.size === limit) break;
    const key = `${cut.members.toSorted((a, b) => a - b)}`;
    // Cuts on the same few rows mostly repeat each other.
    if (chosen.has(key) || cut.members.some((member) => uses[member] >= MAX_CUTS_A_MEMBER)) continue;
    chosen.set(key, cut);
    for (const member of cut.members) uses[member]++;
  }
  return [...chosen.values()];
}

/** A cut on one row rules out the routes that visit its task twice. */
function violatedByCycles(support: Support): Violated[] {
  return [...support.routesOf.keys()].flatMap((member) => {
    const cut: SubsetRow = { kind: 'subset-row', members: [member], weights: [1], divisor: 2 };
    const violation = support.leftHandSide(cut);
    return violation >= MIN_VIOLATION ? { cut, violation: 2 * violation } : [];
  });
}

function violatedTriples(support: Support): Violated[] {
  const violated: Violated[] = [];
  for (const [first, overlaps] of support.overlaps.entries()) {
    const later = [...overlaps].filter(([other]) => other > first);
    for (const [at, [second, withSecond]] of later.entries()) {
      for (let next = at + 1; next < later.length; next++) {
        const [third, withThird] = later[next];
        if (withSecond + withThird + (support.overlaps[second].get(third) ?? 0) < 1 + MIN_VIOLATION) continue;
        const cut: SubsetRow = { kind: 'subset-row', members: [first, second, third], weights: [1, 1, 1], divisor: 2 };
        const violation = support.leftHandSide(cut) - 1;
        if (violation >= MIN_VIOLATION) violated.push({ cut, violation });
      }
    }
  }
  return violated;
}

/** For each family, starts from a member and its companions and swaps one member at a time while that helps. */
function climbFrom(support: Support, seed: number, families: typeof LARGER_FAMILIES, violated: Violated[]): void {
  const candidates = support.companions(seed).slice(0, CANDIDATES);
  for (const { weights, divisor } of families) {
    if (candidates.length < weights.length - 1) continue;
    const members = weights.map((_, at) =>
      at === 0 ? seed : candidates[Math.floor(((at - 1) * candidates.length) / (weights.length - 1))],
    );
    const cut: SubsetRow = { kind: 'subset-row', members, weights, divisor };
    let best = support.leftHandSide(cut);
    for (let improved = true; improved; ) {
      improved = false;
      for (let at = 1; at < members.length; at++) {
        for (const candidate of candidates) {
          const [replaced, from] = [members[at], members.indexOf(candidate)];
          if (from >= 0 && weights[from] === weights[at]) continue;
          members[at] = candidate;
          if (from >= 0) members[from] = replaced;
          const value = support.leftHandSide(cut);
          if (value > best + 1e-9) {
            best = value;
            improved = true;
          } else {
            if (from >= 0) members[from] = candidate;
            members[at] = replaced;
          }
        }
      }
    }
    const violation = best - rightHandSide(cut);
    if (violation >= MIN_VIOLATION) violated.push({ cut, violation });
  }
}
