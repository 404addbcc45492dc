import { show } from '../documents/checks/wording.ts';
import type { Plan, Stop } from '../documents/plan.ts';
import type { Bid } from '../documents/problem.ts';
import { type Catalogue, lookUp } from './catalogue.ts';
import type { CrowdDelivery } from './coverage.ts';
import type { Findings } from './findings.ts';

/** What the winning bids add to a plan, beyond its routes. */
export interface BidOutcome {
  /** The prices that are in no route's cost. */
  cost: number;
  deliveries: CrowdDelivery[];
}

/** The bids of `bidIds`, each with its path. No bid and no bidder may be there twice, nor may a bidder have a route. */
function listedWinners({ bids }: Catalogue, { bidIds = [], routes }: Plan, findings: Findings): Map<Bid, string> {
  const winners = new Map<Bid, string>();
  const driving = new Map(routes.map(({ driverId }, i) => [driverId, i]));
  const wonBy = new Map<string, Bid>();
  for (const [i, id] of bidIds.entries()) {
    const path = `bidIds[${i}]`;
    const bid = lookUp(bids, id, path, findings);
    if (!bid) continue;
    if (winners.has(bid)) {
      findings.add(path, `${show(id)} is already ${winners.get(bid)}.`);
      continue;
    }
    winners.set(bid, path);
    if (bid.driverId === undefined) continue;
    const route = driving.get(bid.driverId);
    if (route !== undefined) findings.add(path, `driver ${show(bid.driverId)} already drives routes[${route}].`);
    const earlier = wonBy.get(bid.driverId);
    if (earlier) findings.add(path, `driver ${show(bid.driverId)} already wins ${show(earlier.id)}.`);
    else wonBy.set(bid.driverId, bid);
  }
  return winners;
}

function* handoverStops({ routes }: Plan): Generator<[Stop, string]> {
  for (const [i, { stops }] of routes.entries()) {
    for (const [k, stop] of stops.entries()) {
      if (stop.kind === 'collect' || stop.kind === 'drop') yield [stop, `routes[${i}].stops[${k}]`];
    }
  }
}

/** `bidIds` holds the request bids, and exactly the bids that the routes meet. */
export function scoreWinners(catalogue: Catalogue, plan: Plan, findings: Findings): BidOutcome {
  const winners = listedWinners(catalogue, plan, findings);
  const outcome: BidOutcome = { cost: 0, deliveries: [] };
  function deliver({ taskIds }: Bid, path: string): void {
    for (const taskId of taskIds) outcome.deliveries.push({ taskId, path });
  }

  // A bid that is met twice delivers its tasks twice, which the check of the tasks reports.
  const met = new Set<Bid>();
  for (const [{ kind, bidId }, path] of handoverStops(plan)) {
    const bid = bidId === undefined ? undefined : catalogue.bids.get(bidId);
    if (!bid) continue;
    met.add(bid);
    if (!winners.has(bid)) findings.add('bidIds', `lacks ${show(bid.id)}, which is at ${path}.`);
    if (kind === 'drop') deliver(bid, path);
  }
  for (const [bid, path] of winners) {
    const aboard = bid.taskIds.find((id) => catalogue.tasks.get(id)?.aboard);
    if (aboard) findings.add(path, `${show(bid.id)} cannot win, because task ${show(aboard)} is aboard a vehicle.`);
    if (bid.kind === 'request') {
      outcome.cost += bid.price;
      deliver(bid, path);
    } else if (!met.has(bid)) findings.add(path, `${show(bid.id)} is a ${bid.kind} bid that no route meets.`);
  }
  return outcome;
}
