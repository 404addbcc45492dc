import { dice } from '../random-problem.ts';
import { FEATURES } from './features.ts';

const MODELS = ['mixed-fleet', 'crowd-pool', 'bid-selection', 'bundle-offers', 'combined'];
const WITH_FLEET = MODELS.filter((model) => model !== 'bundle-offers');

/** The models in which a feature can make a difference. */
export function modelsWith(feature) {
  const floored = { payFloor: ['bundle-offers', 'combined'], floorForAll: ['mixed-fleet', 'crowd-pool', 'combined'] };
  return { ends: WITH_FLEET, timeCost: WITH_FLEET, refusalCost: ['combined'], ...floored }[feature] ?? MODELS;
}

/** Rows of a matrix: first the ends, which are depots and vehicles' own places, and then the doors. */
const [ENDS, DOORS] = [8, 12];

/** Matrices are asymmetric and break the triangle inequality. Their holes spare every driver's direct way. */
function randomPlaces({ between, chance, pick, list }, kind) {
  if (kind === 'euclidean') {
    const point = () => ({ x: between(0, 10), y: between(0, 10) });
    return { end: point, door: point, otherTravel: () => ({ kind, speed: between(0.6, 1.6) }) };
  }
  function otherTravel() {
    const holes = pick([0, 0.1, 0.25]);
    const cell = (from, to) => (Math.max(from, to) >= ENDS && chance(holes) ? null : between(0.6, 3.6) ** 2);
    const distances = list(ENDS + DOORS, (from) => list(ENDS + DOORS, (to) => (from === to ? 0 : cell(from, to))));
    const durations = distances.map((row) => row.map((distance) => distance && distance * between(0.4, 1.6)));
    return { kind, distances, durations: chance(0.5) ? durations : undefined };
  }
  let [ends, doors] = [0, 0];
  return { end: () => ({ index: ends++ % ENDS }), door: () => ({ index: ENDS + (doors++ % DOORS) }), otherTravel };
}

function randomVehicles(roll, model, depots, { end }) {
  const { between, whole, chance, pick, list } = roll;
  const limits = () => ({
    window: chance(0.6) ? [between(0, 6), between(30, 70)] : undefined,
    capacity: chance(0.7) ? whole(7, 16) : undefined,
    maxTasks: chance(0.15) ? whole(2, 3) : undefined,
    maxDuration: chance(0.3) ? between(22, 45) : undefined,
  });
  const based = () => ({
    depotId: pick(depots).id,
    ...limits(),
    fixedCost: between(0, 8),
    distanceCost: between(0.4, 1.4),
  });
  const acceptance = () => ({
    intercept: between(-2, 1),
    detour: between(-0.3, 0),
    size: between(-0.6, 0),
    pay: between(0.15, 0.6),
  });
  const driver = (i) => ({
    id: `d${i}`,
    origin: chance(0.5) ? end() : undefined,
    destination: chance(0.75) ? end() : undefined,
    ...limits(),
    ...(model === 'bundle-offers' || (model === 'combined' && chance(0.65))
      ? { acceptance: acceptance() }
      : { detourRate: between(0.5, 2) }),
  });
  const vans = (count) =>
    count === 2 && chance(0.4)
      ? [{ id: 'v0', count, ...based() }]
      : list(count, (i) => ({ id: `v${i}`, count: 1, ...based() }));

  const count = pick([1, 2, 2, 3]);
  if (model === 'bundle-offers') return { drivers: list(count, driver) };
  if (model === 'bid-selection') return { fleet: vans(count) };
  if (model === 'mixed-fleet') {
    const own = whole(1, count);
    return { fleet: vans(own), drivers: list(count - own, driver) };
  }
  const none = between(0, 0.4);
  const distribution = count === 3 ? [none, 0.3, 0.7 - none] : [none, 1 - none];
  const pool = { ...based(), distanceCost: between(0.2, 0.8), penalty: between(1, 2), supply: { distribution } };
  if (model === 'combined') {
    const fleet = chance(0.85) ? vans(whole(1, 2)) : undefined;
    return { fleet, drivers: list(whole(fleet ? 0 : 1, 2), driver), pool: fleet && chance(0.4) ? pool : undefined };
  }
  return { fleet: vans(1), drivers: list(count < 3 ? whole(0, 1) : 0, driver), pool };
}

/** Bids share a facility and two bidders, who may be drivers too. Handovers are only for tasks that have a pickup. */
function randomBids({ between, whole, chance, pick, list }, { model, tasks }, { door }) {
  const fetched = tasks.filter(({ pickup }) => pickup);
  const bids = list(whole(1, 3), (i) => {
    const kind = fetched.length > 0 ? pick(['request', 'pickup', 'delivery']) : 'request';
    const ids = (kind === 'request' && model === 'combined' ? tasks : fetched).map(({ id }) => id);
    const handover = { facilityId: 'locker', time: kind === 'pickup' ? between(0, 20) : between(12, 45) };
    return {
      id: `b${i}`,
      kind,
      taskIds: [...new Set(list(whole(1, 2), () => pick(ids)))],
      driverId: chance(0.6) ? `d${whole(0, 1)}` : undefined,
      ...(kind === 'request' ? { price: between(6, 25) } : { price: between(0, 3), ...handover }),
    };
  });
  return { facilities: [{ id: 'locker', location: door() }], bids };
}

/** In bid-selection every task has a pickup, unless a feature is about tasks that have none. */
function featuresUnder(model, asked) {
  const features = new Set(asked.filter((feature) => modelsWith(feature).includes(model)));
  const needsOthers = ['somePickups', 'aboard', 'release', 'reloads'].some((feature) => features.has(feature));
  if (model === 'bid-selection') features.add('allPickups');
  if (needsOthers && features.delete('allPickups')) features.add('somePickups');
  return Object.keys(FEATURES).filter((feature) => features.has(feature));
}

/**
 * One to three vehicles and, without a `taskCount`, three to five tasks, with the `features` that it came to have of
 * those asked for.
 */
export function randomRealProblem(seed, model, asked, taskCount = undefined) {
  const roll = dice(seed);
  const { between, whole, chance, pick, list } = roll;
  const features = featuresUnder(model, asked);
  const places = randomPlaces(roll, features.includes('roundDecimals') ? 'euclidean' : pick(['euclidean', 'matrix']));
  // Each of these multiplies the orders to try.
  const extraStops = ['allPickups', 'somePickups', 'reloads', 'breaks'].filter((feature) => features.includes(feature));
  const twoDepots = features.includes('loadDepotIds') || chance(0.5);
  const depots = list(twoDepots ? 2 : 1, (i) => ({
    id: `s${i}`,
    location: places.end(),
    window: chance(0.3) ? [between(0, 6), between(30, 70)] : undefined,
  }));
  const optional = model === 'bundle-offers' ? 1 : pick([0.4, 0.7, 1]);
  const tasks = list(taskCount ?? whole(3, Math.max(3, 5 - extraStops.length)), (i) => {
    const opens = between(0, 25);
    return {
      id: `t${i}`,
      location: places.door(),
      load: whole(1, 5),
      service: chance(0.6) ? between(0, 3) : undefined,
      window: chance(0.5) ? [opens, opens + between(6, 25)] : undefined,
      depotIds: twoDepots && chance(0.25) ? [pick(depots).id] : undefined,
      fallbackCost: chance(optional) ? between(8, 35) : undefined,
    };
  });
  const problem = {
    model,
    travel: places.otherTravel(),
    depots,
    tasks,
    ...randomVehicles(roll, model, depots, places),
  };
  for (const feature of features) FEATURES[feature](problem, roll, places);
  if (model === 'bid-selection' || (model === 'combined' && chance(0.6)))
    Object.assign(problem, randomBids(roll, problem, places));
  return { problem: JSON.parse(JSON.stringify(problem)), features };
}
