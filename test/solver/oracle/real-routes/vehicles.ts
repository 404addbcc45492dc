// Drivers, fleet entries and the pool, in one shape.

export const byId = (items, id) => items.find((item) => item.id === id);
export const edgesOf = (window) => [window?.[0] ?? 0, window?.[1] ?? Infinity];

const travelOf = ({ travel, profiles }, { profile }) => (profile === undefined ? travel : profiles[profile]);

function driverOf(problem, driver) {
  return {
    loadDepotIds: problem.depots.map(({ id }) => id),
    ...driver,
    owner: { driverId: driver.id },
    travel: travelOf(problem, driver),
    start: driver.origin,
    end: driver.destination,
    hours: edgesOf(driver.window),
    aboard: problem.tasks.filter(({ aboard }) => aboard?.driverId === driver.id),
  };
}

function basedAtDepot(problem, vehicle, owner) {
  const home = byId(problem.depots, vehicle.depotId) ?? problem.depots[0];
  const comesHome = vehicle.returns !== false && !vehicle.destination;
  const [own, open] = [edgesOf(vehicle.window), edgesOf(home.window)];
  return {
    loadDepotIds: [home.id],
    ...vehicle,
    owner,
    travel: travelOf(problem, vehicle),
    start: vehicle.origin ?? home.location,
    end: comesHome ? home.location : vehicle.destination,
    hours: [Math.max(own[0], vehicle.origin ? -Infinity : open[0]), Math.min(own[1], comesHome ? open[1] : Infinity)],
    homeId: vehicle.origin ? undefined : home.id,
    aboard: problem.tasks.filter(({ aboard }) => owner.fleetId !== undefined && aboard?.fleetId === owner.fleetId),
  };
}

/** Each priority is a vehicle of its own, with the chance that it finds no driver. The supply is a distribution. */
function poolVehicles(problem) {
  const { pool, fleet } = problem;
  const backup = byId(fleet, pool.backupFleetId) ?? fleet[0];
  const { distribution } = pool.supply;
  return distribution.slice(1).map((_, at) => {
    const miss = distribution.slice(0, at + 1).reduce((sum, chance) => sum + chance);
    return { ...basedAtDepot(problem, pool, { priority: at + 1 }), miss, backup };
  });
}

/** Each has the `owner` fields that its routes carry, and a `count`. One without a `start` starts where it first loads. */
export function vehiclesOf(problem) {
  const { fleet = [], drivers = [], pool } = problem;
  return [
    ...fleet.map((type) => ({ count: Infinity, ...basedAtDepot(problem, type, { fleetId: type.id }) })),
    ...drivers.map((driver) => ({ ...driverOf(problem, driver), count: 1 })),
    ...(pool ? poolVehicles(problem).map((vehicle) => ({ ...vehicle, count: 1 })) : []),
  ];
}

export const drives = ({ owner }, route) => Object.entries(owner).every(([field, value]) => route[field] === value);
