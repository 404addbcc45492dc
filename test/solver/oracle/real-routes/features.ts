// Each feature adds some fields to a problem, with values that matter on routes of about 30 minutes and kilometres.

const vehiclesIn = ({ fleet = [], drivers = [], pool }) => [...fleet, ...drivers, ...(pool ? [pool] : [])];
const basedIn = ({ fleet = [], pool }) => (pool ? [...fleet, pool] : fleet);
const atDepots = ({ tasks }) => tasks.filter(({ pickup, aboard }) => !pickup && !aboard);

/** The first item, and most of the others. */
const most = ({ chance }, items) => items.filter((_, at) => at === 0 || chance(0.7));

/** Lost time costs nothing by itself, so it matters only against a deadline. */
function shortenShifts(problem, { between }) {
  for (const vehicle of vehiclesIn(problem)) vehicle.window = [vehicle.window?.[0] ?? 0, between(34, 52)];
}

function fetchFromAddresses(tasks, { between, chance }, { door }) {
  for (const task of tasks) {
    const window = chance(0.3) ? [between(0, 8), between(12, 40)] : undefined;
    task.pickup = { location: door(), window, service: chance(0.5) ? between(0, 2) : undefined };
    task.depotIds = undefined;
    if (task.window) task.window[1] += 15;
  }
}

/** In the order in which they are applied. `places` gives new locations, and other travel between the same ones. */
export const FEATURES = {
  allPickups: (problem, roll, places) => fetchFromAddresses(problem.tasks, roll, places),

  somePickups: (problem, roll, places) => fetchFromAddresses(problem.tasks.slice(-roll.whole(1, 2)), roll, places),

  ends(problem, roll, { end }) {
    for (const vehicle of most(roll, basedIn(problem))) {
      const finish = roll.pick([{}, { destination: end() }, { returns: false }]);
      Object.assign(vehicle, finish);
      if (Object.keys(finish).length === 0 || roll.chance(0.5)) vehicle.origin = end();
    }
  },

  aboard(problem, roll, { end }) {
    const { fleet = [], drivers = [] } = problem;
    for (const task of most(roll, atDepots(problem).slice(0, 2))) {
      const vehicle = roll.pick([...fleet, ...drivers]);
      vehicle.origin ??= end();
      if (fleet.includes(vehicle)) vehicle.count = 1;
      task.aboard = fleet.includes(vehicle) ? { fleetId: vehicle.id } : { driverId: vehicle.id };
      task.depotIds = undefined;
    }
  },

  loads(problem, roll) {
    const { between, whole, chance } = roll;
    for (const task of most(roll, problem.tasks)) task.loads = { litres: between(2, 7), crates: whole(0, 2) };
    for (const vehicle of most(roll, vehiclesIn(problem))) {
      vehicle.capacities = { litres: between(4, 10), ...(chance(0.5) && { crates: whole(1, 3) }) };
    }
  },

  skills(problem, { chance, pick }) {
    for (const task of problem.tasks) task.skills = pick([undefined, undefined, ['cold'], ['lift'], ['cold', 'lift']]);
    for (const vehicle of vehiclesIn(problem)) vehicle.skills = ['cold', 'lift'].filter(() => chance(0.65));
  },

  windows(problem, roll) {
    const pickups = problem.tasks.flatMap(({ pickup }) => pickup ?? []);
    for (const call of [...most(roll, problem.tasks), ...most(roll, pickups)]) {
      let clock = -8;
      const later = (least, latest) => (clock += roll.between(least, latest));
      call.windows = roll.list(roll.whole(2, 3), () => [later(8, 20), later(1, 6)]);
      call.window = undefined;
    }
  },

  release(problem, roll) {
    for (const task of most(roll, atDepots(problem))) task.release = roll.between(3, 35);
  },

  depotService(problem, roll) {
    for (const depot of most(roll, problem.depots)) depot.service = roll.between(5, 18);
    shortenShifts(problem, roll);
  },

  loadDepotIds(problem, roll) {
    const [first, second] = problem.depots.map(({ id }) => id);
    for (const vehicle of most(roll, vehiclesIn(problem))) {
      const other = vehicle.depotId === first ? second : first;
      vehicle.loadDepotIds = roll.pick([[other], [first, second]]);
    }
  },

  reloads(problem, roll) {
    for (const vehicle of most(roll, vehiclesIn(problem))) {
      Object.assign(vehicle, { maxLoads: roll.pick([2, 2, 3]), capacity: roll.whole(5, 8) });
    }
  },

  breaks(problem, roll) {
    const rest = (id, opens) => ({ id, window: [opens, opens + roll.between(1, 10)], duration: roll.between(5, 18) });
    for (const vehicle of most(roll, vehiclesIn(problem))) {
      vehicle.breaks = [rest('lunch', roll.between(0, 16))];
      if (problem.tasks.length === 3 && roll.chance(0.3)) vehicle.breaks.push(rest('tea', roll.between(26, 40)));
    }
    shortenShifts(problem, roll);
  },

  maxSpan(problem, roll) {
    for (const vehicle of most(roll, vehiclesIn(problem))) vehicle.maxSpan = roll.between(12, 28);
  },

  underWay(problem, roll) {
    for (const vehicle of most(roll, vehiclesIn(problem))) vehicle.underWay = true;
  },

  maxDistance(problem, roll) {
    for (const vehicle of most(roll, vehiclesIn(problem))) vehicle.maxDistance = roll.between(10, 26);
  },

  timeCost(problem, roll) {
    for (const vehicle of most(roll, basedIn(problem))) vehicle.timeCost = roll.between(0.1, 1.2);
  },

  profiles(problem, roll, { otherTravel }) {
    problem.profiles = { bike: otherTravel(), truck: otherTravel() };
    for (const vehicle of most(roll, vehiclesIn(problem))) vehicle.profile = roll.pick(['bike', 'truck']);
  },

  roundDecimals({ travel, profiles }, { pick }) {
    travel.roundDecimals = pick([0, 0, 1]);
    if (profiles) profiles.bike.roundDecimals = pick([0, 1]);
  },

  payFloor(problem, { between, pick }) {
    const [perMinute, probability] = [between(0.4, 1.6), between(0.8, 0.99)];
    const terms = pick([{ perMinute }, { probability }, { perMinute, probability }]);
    problem.payFloor = { base: between(-2, 4), perTask: between(0, 2), perDistance: between(0, 0.4), ...terms };
  },

  floorForAll(problem, { between, pick }) {
    const rates = { perTask: between(0, 4), perDistance: between(0, 1.5), perMinute: pick([0, between(0, 1)]) };
    problem.payFloor = { ...problem.payFloor, base: between(0, 14), ...rates, bindsAll: true };
  },

  refusalCost({ tasks }, { between, chance }) {
    for (const task of tasks) if (chance(0.6)) task.refusalCost = between(1, 40);
  },
};
