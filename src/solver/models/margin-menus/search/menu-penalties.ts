import { type Column, type Solution, scatter } from '../../../formulation/column.ts';
import type { PenalisedRoute, PenaltyEvaluator } from '../../../formulation/penalty-evaluator.ts';
import type { VehicleAtDepot } from '../../../model/network.ts';
import type { Terms } from '../terms.ts';
import { DISTANCE_WEIGHT } from '../terms.ts';
import type { Certifier } from './certifier.ts';
import { PayEstimator } from './estimate.ts';
import { shorten } from './shorten.ts';

const FIRST_MAX_LENGTH = 40;
/** The work that one proof may take: at least, at most, and as a share of the search so far. */
const PROOF_WORK = { least: 4e6, most: 2e8, share: 0.3 };
const MAX_REMEMBERED = 200_000;

interface Certified {
  vehicle: VehicleAtDepot;
  tasks: number[];
  column: Column | undefined;
  /** Its true cost beyond the least pays. */
  extra: number;
}

/** Steers by estimated pays. Once a set of tasks has been certified, its true pays take the estimate's place. */
export class MenuPenalties implements PenaltyEvaluator {
  readonly positions: number = 1;
  private readonly terms: Terms;
  private readonly certifier: Certifier;
  private readonly estimator: PayEstimator;
  private readonly bestMargin: number;
  private readonly known = new Map<number, Certified>();
  /** Menus longer than this are discouraged. It follows what can be proven in good time. */
  private maxLength = FIRST_MAX_LENGTH;
  private searchWork = 0;
  private lookUpWork = 0;

  constructor(terms: Terms, certifier: Certifier) {
    this.terms = terms;
    this.certifier = certifier;
    this.estimator = new PayEstimator(terms);
    this.bestMargin = terms.topMargins.reduce((most, margin) => Math.max(most, margin), 0);
  }

  surcharge(vehicle: VehicleAtDepot, stops: number[]): number {
    this.searchWork += 10 * stops.length;
    const known = this.known.get(hashOf(vehicle, stops));
    if (known) return known.extra;
    const excess = Math.max(0, stops.length - this.maxLength);
    return this.estimator.extraOf(vehicle, stops) + excess * this.bestMargin;
  }

  retune(_routes: PenalisedRoute[], _cost: number, { columns }: Solution): void {
    const { certifier } = this;
    const longest = columns.reduce((most, { stops }) => Math.max(most, stops.length), 0);
    if (certifier.shortestUnproven < Infinity) this.maxLength = Math.floor(0.85 * certifier.shortestUnproven);
    else if (longest >= this.maxLength - 2 && this.maxLength < 1.15 * longest + 2) this.maxLength++;
    certifier.shortestUnproven = Infinity;
  }

  reorder(vehicle: VehicleAtDepot, stops: number[]): number[] | undefined {
    return shorten(this.terms, vehicle, stops);
  }

  /** Proofs get about as much work as the search for what to prove. */
  isPromising(routes: PenalisedRoute[], cost: number, record: Solution): boolean {
    if (this.certifier.work + this.lookUpWork > this.searchWork) return false;
    const { rates } = this.terms;
    const steering = routes.reduce((sum, { type, detour }) => sum + rates[type] * detour, 0);
    this.lookUpWork += routes.length;
    return cost - DISTANCE_WEIGHT * steering < record.cost - 1e-7 * (1 + Math.abs(cost));
  }

  realise(vehicle: VehicleAtDepot, stops: number[], offered?: number[]): Column | undefined {
    const hash = hashOf(vehicle, stops);
    const known = this.known.get(hash);
    this.lookUpWork += 20 * stops.length;
    if (
      known?.vehicle === vehicle &&
      known.tasks.length === stops.length &&
      stops.every((task) => known.tasks.includes(task))
    ) {
      return known.column;
    }
    const earned = offered ? PROOF_WORK.most : PROOF_WORK.share * this.searchWork;
    const column = this.certifier.certify(
      vehicle,
      stops,
      Math.min(PROOF_WORK.most, Math.max(PROOF_WORK.least, earned)),
      offered,
    );
    const most = stops.reduce((sum, task) => sum + this.terms.topMargins[task], 0);
    if (this.known.size === MAX_REMEMBERED) this.known.clear();
    this.known.set(hash, { vehicle, tasks: stops, column, extra: Math.max(0, most + (column?.cost ?? 0)) });
    return column;
  }
}

/** A small whole number, which a map looks up fastest. */
function hashOf({ type, depot }: VehicleAtDepot, stops: number[]): number {
  let hash = scatter(scatter(-2 - type) + depot);
  for (let at = 0; at < stops.length; at++) hash = (hash + scatter(stops[at])) | 0;
  return hash >> 1;
}
