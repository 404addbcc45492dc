import type { Stop } from '../documents/plan.ts';

export type VehicleKind = 'driver' | 'fleet' | 'pool';

/** What a model lets a route be. */
export interface RouteScope {
  /** Who may drive one. */
  vehicles: readonly VehicleKind[];
  stops: readonly Stop['kind'][];
  /** Whether it has to leave as early as it may. */
  leavesAtOnce?: boolean;
  /** Whether deadlines may be missed, in which case the model judges them. */
  hasSoftDeadlines?: boolean;
  /** Whether the model judges `load` on samples, in place of the plain check of `capacity`. */
  hasSampledLoad?: boolean;
}

/** Every kind of stop but those at which the fleet meets a bidder. */
export const OWN_STOPS: RouteScope['stops'] = ['delivery', 'pickup', 'load', 'break'];

export const ALL_STOPS: RouteScope['stops'] = [...OWN_STOPS, 'collect', 'drop'];
