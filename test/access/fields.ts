// What a driver gets of each type that they can reach, after docs/api/access.md and the fields' own descriptions.

interface Classes {
  shown: string;
  /** Always null for a driver. */
  hidden?: string;
  /** Null unless the driver holds the task by accepted work. */
  carried?: string;
}

const PAGED = ['Bid', 'Facility', 'LedgerEntry', 'Offer', 'Route', 'Task', 'Token', 'Trip'].flatMap(
  (type): [string, Classes][] => [
    [`${type}Connection`, { shown: 'edges pageInfo totalCount' }],
    [`${type}Edge`, { shown: 'cursor node' }],
  ],
);

const VEHICLE_RULES = 'capacities skills profile maxLoads loadDepotIds breaks maxKm maxSpanMinutes';

const CLASSES: Record<string, Classes> = {
  ...Object.fromEntries(PAGED),
  Amount: { shown: 'name value' },
  Bid: {
    shown:
      'id kind status price driver tasks stops job facility time createdAt decidedAt completedAt noShowAt simulated',
    hidden: 'solveId noShow',
  },
  BidStop: { shown: 'task status reportedAt failureReason' },
  BidSuggestions: { shown: 'bids truncated' },
  Break: { shown: 'window minutes' },
  Depot: { shown: 'id name location hours serviceMinutes createdAt cancelledAt' },
  Driver: {
    shown: `id name reference phone oidcSubject capacity maxTasks createdAt cancelledAt simulated ${VEHICLE_RULES}`,
    hidden: 'acceptance acceptanceClass detourRate distanceCost',
  },
  Earnings: {
    shown: 'from until timeZone currency earned cancellations adjustments pending offers bids noShows entries underWay',
  },
  Facility: { shown: 'id name location createdAt cancelledAt' },
  Hours: { shown: 'opens closes' },
  IssuedToken: { shown: 'token details' },
  Job: { shown: 'id revision start end stops' },
  JobStop: {
    shown: `id kind location task depot facility tasks minutes arrivalAt plannedAt expectedAt status reportedAt
      failureReason pay share windows pinned`,
  },
  LedgerEntry: { shown: 'id kind amount createdAt driver jobId work taskReference reversesId reason' },
  Location: { shown: 'lat lng' },
  Offer: {
    shown: `id status kind priority driver trip depot job stops tasks pay offeredPay distanceKm detourKm
      createdAt expiresAt answeredAt completedAt simulated`,
    hidden: 'solveId acceptProbability expectedSaving backupRoute lacksBackup',
  },
  OfferStop: { shown: 'task arrivalAt startAt pay share status reportedAt failureReason' },
  PageInfo: { shown: 'hasNextPage endCursor' },
  PendingPay: { shown: 'jobId work since amount taskCount' },
  Pickup: { shown: 'location serviceMinutes window windows' },
  Route: {
    shown:
      'id status origin vehicleType vehicleName depot driver job stops tasks distanceKm createdAt completedAt simulated',
    hidden: 'cost solveId',
  },
  RouteStop: { shown: 'kind status location tasks facility arrivalAt startAt reportedAt failureReason', hidden: 'bid' },
  MapTiles: { shown: 'url attribution' },
  Settings: {
    shown: 'isSetUp timeZone currency mapTiles',
    hidden: `payFloor offerMinutes maxAttempts cancellationShare minSaving detourRate distanceCost margins pool
      lateness rounds automatic profiles`,
  },
  SuggestedBid: { shown: 'kind taskIds tasks price facilityId facility time' },
  Task: {
    shown: `id reference status location load serviceMinutes window depotIds pickup pickupDepot failures
      createdAt pickedUpAt deliveredAt outsourcedAt loads skills windows readyAt
      whereabouts atDepot atFacility aboardJob aboardWith needsDispatcher eta`,
    hidden: 'fallbackCost price pay features returnedAt refusalCost outsideCost',
    carried: 'address recipient phone notes',
  },
  TaskReport: { shown: 'task step at receivedAt counted undoneAt undoableUntil' },
  Token: { shown: 'id role driver label configured current createdAt expiresAt revokedAt' },
  Trip: { shown: 'id driver origin destination window createdAt cancelledAt' },
  VehicleType: {
    shown: `id name depot capacity maxTasks maxMinutes hours createdAt cancelledAt origin destination returns
      ${VEHICLE_RULES}`,
    hidden: 'count fixedCost costPerKm costPerHour',
  },
  Window: { shown: 'from until' },
};

/** The class of each field, by `Type.field`. */
export const FIELDS = new Map(
  Object.entries(CLASSES).flatMap(([type, classes]) =>
    Object.entries(classes).flatMap(([name, fields]: [string, string]) =>
      fields.split(/\s+/).map((field) => [`${type}.${field}`, name as keyof Classes] as const),
    ),
  ),
);
