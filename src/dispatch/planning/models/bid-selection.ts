import type { Task as TaskRecord } from '../../../generated/prisma/client.ts';
import type { Bid, BidKind, Depot, Problem, Task } from '../../../solver/index.ts';
import { fieldError } from '../../common/errors.ts';
import { minutesBetween, windowInMinutes } from '../../common/minutes.ts';
import { greatCircleKm, type Place } from '../../common/places.ts';
import type { DispatchModel, OpenBid, OpenRecords } from './dispatch-model.ts';
import { problemFleet } from './problem-fleet.ts';
import { commonParts } from './problem-parts.ts';

function nearestStockingDepot(depots: Depot[], task: TaskRecord): Depot {
  const stocking = depots.filter(({ id }) => task.depotIds.length === 0 || task.depotIds.includes(id));
  if (stocking.length === 0) {
    const message = 'names only cancelled depots. Give the task another depot or a pickup with updateTask.';
    throw fieldError([{ path: `tasks[${JSON.stringify(task.reference)}].depotIds`, message }]);
  }
  const km = ({ location }: Depot): number => greatCircleKm(location as Place, task);
  return stocking.reduce((nearest, depot) => (km(depot) < km(nearest) ? depot : nearest));
}

function pickupOf(start: Date, depots: Depot[], task: TaskRecord): Task['pickup'] {
  if (task.pickupLat === null || task.pickupLng === null) {
    const { location, window } = nearestStockingDepot(depots, task);
    return { location, window };
  }
  return {
    location: { lat: task.pickupLat, lng: task.pickupLng },
    window: windowInMinutes(start, { windowFrom: task.pickupWindowFrom, windowUntil: task.pickupWindowUntil }),
    service: task.pickupServiceMinutes ?? undefined,
  };
}

function problemBid(start: Date, { id, kind, taskIds, price, driverId, facilityId, time }: OpenBid): Bid {
  const bid = { id, kind: kind.toLowerCase() as BidKind, taskIds, price: price.toNumber(), driverId };
  if (kind === 'REQUEST') return bid;
  return { ...bid, facilityId: facilityId ?? undefined, time: time ? minutesBetween(start, time) : undefined };
}

function buildProblem(records: OpenRecords): Problem {
  const { start } = records;
  const parts = commonParts(records);
  return {
    model: 'bid-selection',
    ...parts,
    tasks: parts.tasks.map((task, i) => ({
      ...task,
      depotIds: undefined,
      pickup: pickupOf(start, parts.depots, records.tasks[i]),
    })),
    fleet: problemFleet(records),
    facilities: records.facilities.map(({ id, lat, lng }) => ({ id, location: { lat, lng } })),
    bids: records.bids.map((bid) => problemBid(start, bid)),
  };
}

export const bidSelection: DispatchModel = { plansBids: true, buildProblem };
