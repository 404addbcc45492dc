import type { Random } from '../documents/random.ts';
import type { Formulation } from '../formulation/formulation.ts';
import type { PenaltyEvaluator } from '../formulation/penalty-evaluator.ts';
import type { VehicleAtDepot } from '../model/network.ts';
import type { ServiceOption } from '../model/stops.ts';
import { Insertion } from '../route/insertion.ts';
import { Placement } from '../route/placement.ts';
import type { Route } from '../route/route.ts';

const MAX_REMEMBERED_ROUTES = 2_000_000;

/** What serving a task adds on a route or on a new one, with the surcharge of the model's penalty evaluator. */
export class InsertionCosts {
  readonly insertion: Insertion;
  /** The first load of the route that `alone` last costed. */
  depot = 0;
  private readonly formulation: Formulation;
  private readonly bestPenalised = new Placement();
  /** For each task and vehicle type, the cost and the depot of a route for that task alone; NaN until asked for. */
  private readonly solos: Float64Array | undefined;

  constructor(formulation: Formulation, random?: Random) {
    const { network, penalties } = formulation;
    const routes = network.tasks.count * network.types.length;
    this.formulation = formulation;
    this.insertion = new Insertion(formulation, random);
    const remembers = random !== undefined && !penalties && routes <= MAX_REMEMBERED_ROUTES;
    this.solos = remembers ? new Float64Array(2 * routes).fill(Number.NaN) : undefined;
  }

  /** Infinity if the option fits nowhere, and maybe from `enough` up. The insertion's placement says where. */
  on(route: Route, option: ServiceOption, enough: number): number {
    const { penalties } = this.formulation;
    return penalties
      ? this.penalisedOn(route, option, enough, penalties)
      : this.insertion.cheapest(route, option, enough);
  }

  private penalisedOn(route: Route, option: ServiceOption, enough: number, penalties: PenaltyEvaluator): number {
    const { network } = this.formulation;
    const { insertion } = this;
    // A surcharge is slow to work out, so only the cheapest positions get one.
    const { passedOver } = insertion.scan;
    let least = Infinity;
    while (passedOver.length < penalties.positions) {
      const floor = insertion.cheapest(route, option) - route.surcharge;
      if (floor >= Math.min(least, enough)) break;
      const vehicle = network.vehicleAt(route.type, route.depot) as VehicleAtDepot;
      const cost = floor + penalties.surcharge(vehicle, insertion.placement.visitsOn(route).slice(1));
      if (cost < least) this.bestPenalised.copy(insertion.placement);
      least = Math.min(least, cost);
      if (cost <= floor + route.surcharge + 1e-9) break;
      passedOver.push(insertion.scan.first);
    }
    passedOver.length = 0;
    insertion.placement.copy(this.bestPenalised);
    return least;
  }

  /** The cost of a route for the option alone, or, once that is sure to be at least `enough`, any number that is too. */
  alone(type: number, option: ServiceOption, enough: number): number {
    const { network } = this.formulation;
    const { insertion, solos } = this;
    const task = option.tasks[0];
    if (solos === undefined || network.stops.options[task][0] !== option) return this.costAlone(type, option, enough);
    const cell = 2 * (task * network.types.length + type);
    if (Number.isNaN(solos[cell])) {
      solos[cell] = insertion.alone(type, option);
      solos[cell + 1] = insertion.depot;
    }
    this.depot = solos[cell + 1];
    return solos[cell];
  }

  private costAlone(type: number, option: ServiceOption, enough: number): number {
    const { penalties, network } = this.formulation;
    const surcharge = (depot: number, cost: number): number =>
      penalties && cost < enough
        ? penalties.surcharge(network.vehicleAt(type, depot) as VehicleAtDepot, option.stops)
        : 0;
    const cost = this.insertion.alone(type, option, surcharge);
    this.depot = this.insertion.depot;
    return cost;
  }

  /** What a route through these stops, loads included, would cost. */
  ofVisits(type: number, visits: number[]): number {
    const { penalties, network } = this.formulation;
    const { evaluator } = this.insertion;
    const cost = evaluator.costOfVisits(type, visits);
    if (penalties === undefined || cost === Infinity) return cost;
    return (
      cost + penalties.surcharge(network.vehicleAt(type, evaluator.route.depot) as VehicleAtDepot, visits.slice(1))
    );
  }
}
