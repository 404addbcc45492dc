import { createRandom } from '../../../src/solver/documents/random.ts';

export function dice(seed) {
  const random = createRandom(seed);
  const between = (low, high) => low + (high - low) * random();
  const whole = (low, high) => Math.floor(between(low, high + 1));
  return {
    between,
    whole,
    chance: (probability) => random() < probability,
    pick: (items) => items[whole(0, items.length - 1)],
    list: (count, make) => Array.from({ length: count }, (_, i) => make(i)),
  };
}

/** Travel of every kind. Matrices are asymmetric, break the triangle inequality, and have holes and a diagonal. */
function randomTravel(roll, size) {
  const { between, whole, chance, pick, list } = roll;
  const kind = pick(['euclidean', 'haversine', 'matrix', 'matrix']);
  if (kind === 'haversine') {
    const place = () => ({ lat: 52 + between(0, 0.03), lng: 5 + between(0, 0.04) });
    return { travel: { kind, circuity: between(1, 1.5), speedKmh: between(30, 80) }, place };
  }
  if (kind === 'euclidean') {
    const coordinate = chance(0.3) ? () => whole(0, 3) : () => between(0, 4);
    const travel = { kind, speed: between(0.5, 2), ...(chance(0.3) && { truncateDecimals: whole(0, 1) }) };
    return { travel, place: () => ({ x: coordinate(), y: coordinate() }) };
  }
  const [holes, diagonal] = [pick([0, 0.1, 0.3]), pick([0, 0, 0.3])];
  const cell = (from, to) => (from === to ? diagonal : chance(holes) ? null : between(0, 2) ** 2);
  const matrix = () => list(size, (from) => list(size, (to) => cell(from, to)));
  const travel = { kind, distances: matrix(), ...(chance(0.5) && { durations: matrix() }) };
  return { travel, place: () => ({ index: whole(0, size - 1) }) };
}

/** The fields that all models share. Each is used in some problems, and there on some of the records. */
function randomBase(roll, { tasks, drivers, maxTasks = Infinity }) {
  const { between, whole, chance, list } = roll;
  const { travel, place } = randomTravel(roll, tasks + 4);
  const sometimes = (share) => {
    const used = chance(0.6);
    return (make) => (used && chance(share) ? make() : undefined);
  };
  const [timed, loaded, stocked, limited, serviced] = [0.6, 0.9, 0.4, 0.5, 0.7].map(sometimes);
  const window = (latestStart, width) => {
    const from = between(-1, latestStart);
    return [from, chance(0.2) ? null : from + (chance(0.1) ? 0 : between(width / 4, width))];
  };
  const load = chance(0.5) ? () => whole(1, 6) : () => between(0, 6);
  const limits = () => ({
    window: timed(() => window(4, 40)),
    capacity: loaded(() => whole(4, 16)),
    maxTasks: maxTasks < Infinity ? whole(2, maxTasks) : limited(() => whole(0, 4)),
    maxDuration: limited(() => between(4, 20)),
  });
  const depots = list(whole(1, 3), (i) => ({ id: `s${i}`, location: place(), window: timed(() => window(3, 30)) }));
  const problem = {
    travel,
    depots,
    tasks: list(tasks, (i) => ({
      id: `t${i}`,
      location: place(),
      load: loaded(load),
      service: serviced(() => between(0, 2)),
      window: timed(() => window(10, 16)),
      depotIds: stocked(() => depots.filter(() => chance(0.7)).map(({ id }) => id)),
    })),
    drivers: list(drivers, (i) => ({
      id: `d${i}`,
      origin: chance(0.5) ? place() : undefined,
      destination: chance(0.75) ? place() : undefined,
      ...limits(),
      excludedTaskIds: (tasks + i) % 3 === 0 ? [`t${i}`] : undefined,
    })),
  };
  return { problem, limits, sometimes, place };
}

export function randomBundleProblem(seed, size) {
  const roll = dice(seed);
  const { between, chance, pick } = roll;
  const { problem, sometimes } = randomBase(roll, size);
  const [featured, floored] = [sometimes(0.7), sometimes(0.6)];
  const costs = pick([() => 4.95, () => between(3, 8), () => between(0, 2), () => between(20, 90)]);
  const taste = () => ({
    detour: chance(0.1) ? 0 : between(-3, 0),
    size: between(-4, 0.5),
    pay: between(0.3, 2.5),
    load: featured(() => between(-0.5, 0.1)),
    features: featured(() => ({ stairs: between(-1, 0), tip: between(0, 1) })),
  });
  const tastes = [taste(), taste()];
  return JSON.parse(
    JSON.stringify({
      model: 'bundle-offers',
      ...problem,
      tasks: problem.tasks.map((task) => ({
        ...task,
        fallbackCost: costs(),
        features: featured(() => ({ [pick(['stairs', 'tip', 'unweighed'])]: between(-1, 3) })),
      })),
      drivers: problem.drivers.map((driver) => ({
        ...driver,
        acceptance: { intercept: between(-8, 2), ...pick(tastes) },
      })),
      payFloor: floored(() => ({ base: between(-1, 4), perTask: between(0, 4), perDistance: between(0, 1.5) })),
    }),
  );
}

/** With `model` crowd-pool there is a pool too. Some of these problems cannot be served whole. */
export function randomFleetProblem(seed, size, model = 'mixed-fleet') {
  const roll = dice(seed);
  const { between, whole, chance, pick, list } = roll;
  const { problem, limits, sometimes } = randomBase(roll, size);
  const [optional, fixed] = [sometimes(0.6), sometimes(0.8)];
  const vehicle = () => ({
    depotId: chance(0.7) ? pick(problem.depots).id : undefined,
    ...limits(),
    fixedCost: fixed(() => between(0, 8)),
    distanceCost: chance(0.7) ? pick([0, between(0.2, 3), between(0.2, 3)]) : undefined,
  });
  const pooled = model === 'crowd-pool';
  const fleet = list(whole(pooled ? 1 : 0, 2), (i) => ({
    id: `v${i}`,
    count: chance(0.5) ? whole(0, 3) : undefined,
    ...vehicle(),
  }));
  const weights = list(whole(1, 6), () => (chance(0.2) ? 0 : between(0, 1))).concat(0.1);
  const total = weights.reduce((sum, weight) => sum + weight);
  const pool = () => ({
    ...vehicle(),
    penalty: pick([between(0, 1), between(1, 3), between(1, 3)]),
    backupFleetId: chance(0.5) ? pick(fleet).id : undefined,
    supply: chance(0.5)
      ? { size: whole(0, 16), probability: pick([0, 1, between(0, 1), between(0, 0.3), between(0, 0.3)]) }
      : { distribution: weights.map((weight) => weight / total) },
  });
  return JSON.parse(
    JSON.stringify({
      model,
      ...problem,
      tasks: problem.tasks.map((task) => ({ ...task, fallbackCost: optional(() => between(0, 8)) })),
      drivers: problem.drivers.map((driver) => ({ ...driver, detourRate: chance(0.7) ? between(0, 2) : undefined })),
      fleet,
      pool: pooled ? pool() : undefined,
    }),
  );
}

/** A fleet problem with pickups. Bids hold up to three tasks, and share three bidders and two facilities. */
export function randomBidProblem(seed, { bids, ...size }) {
  const { between, whole, chance, pick, list } = dice(seed + 1);
  const { travel, depots, tasks, fleet } = randomFleetProblem(seed, { ...size, tasks: 2 * size.tasks + 2, drivers: 0 });
  const facilities = tasks.splice(0, 2).map(({ location }, i) => ({ id: `f${i}`, location }));
  const paired = list(size.tasks, (i) => {
    const ends = tasks.slice(2 * i, 2 * i + 2).sort((a, b) => (a.window?.[0] ?? 0) - (b.window?.[0] ?? 0));
    const { location, window, service } = ends[0];
    return { ...ends[1], pickup: { location, window, service } };
  });
  const bid = (i) => {
    const kind = pick(['request', 'pickup', 'pickup', 'delivery', 'delivery']);
    return {
      id: `b${i}`,
      kind,
      taskIds: [...new Set(list(pick([1, 1, 2, 2, 3]), () => pick(paired).id))],
      price: between(0, kind === 'request' ? 12 : 2),
      driverId: chance(0.6) ? `d${whole(0, 2)}` : undefined,
      facilityId: pick(facilities).id,
      time: chance(0.1) ? 1e8 : between(0, kind === 'pickup' ? 10 : 25),
    };
  };
  const vans = fleet.length > 0 || chance(0.2) ? fleet : [{ id: 'van', maxTasks: size.maxTasks }];
  return JSON.parse(
    JSON.stringify({
      model: 'bid-selection',
      travel,
      depots,
      tasks: paired,
      fleet: vans,
      facilities,
      bids: list(bids, bid),
    }),
  );
}

/** A fleet problem with deadlines that are hard to keep, and uncertain times, loads or both. It has no budget yet. */
export function randomOnTimeProblem(seed, size, measure) {
  const { between, whole, chance, pick, list } = dice(seed + 1);
  const problem = randomFleetProblem(seed, size);
  const { travel } = problem;
  const minutes = pick([1, 1, 20]);
  const jolt = (time) => time && time * (chance(0.3) ? between(1, 4) : between(0, 1));
  const loaded = chance(0.3);
  const uncertainty =
    travel.kind === 'matrix' && chance(0.7)
      ? { samples: list(whole(1, 8), () => (travel.durations ?? travel.distances).map((row) => row.map(jolt))) }
      : {
          draw: loaded && chance(0.3) ? undefined : { count: pick([3, 10, 40]), seed, minSpread: 0.4, maxSpread: 1.5 },
        };
  const tasks = problem.tasks.map((task, at) => ({
    ...task,
    window: task.window ?? [0, between(3, 12)],
    fallbackCost: task.fallbackCost ?? (chance(0.5) ? between(5, 40) : undefined),
    loadSamples: loaded && at % 3 < 2 ? list(6, () => minutes * jolt(task.load ?? 3)) : undefined,
  }));
  const roomy = (carrier) => ({ ...carrier, capacity: loaded ? minutes * (carrier.capacity ?? 10) : carrier.capacity });
  const fleet = (problem.fleet.length > 0 ? problem.fleet : [{ id: 'van', maxTasks: size.maxTasks }]).map(roomy);
  const lateness = { measure, gamma: pick([undefined, undefined, 0.4]), ...uncertainty };
  return JSON.parse(
    JSON.stringify({ ...problem, model: 'on-time', tasks, fleet, drivers: problem.drivers.map(roomy), lateness }),
  );
}

/** Prices are close to what a detour costs, so that drivers do leave tasks. Some drivers are alike. */
export function randomMenuProblem(seed, size) {
  const roll = dice(seed);
  const { between, whole, chance, pick, list } = roll;
  const { problem, sometimes } = randomBase(roll, size);
  const [fixed, personal] = [sometimes(0.4), sometimes(0.3)];
  const amount = pick([() => whole(0, 8), () => between(0, 6), () => between(2, 20)]);
  const tasks = problem.tasks.map((task) => ({ ...task, price: amount(), pay: fixed(() => amount() / 2) }));
  const drivers = problem.drivers.map((driver) => ({
    ...driver,
    distanceCost: chance(0.5) ? pick([0, between(0.2, 3), between(0.2, 3)]) : undefined,
    pay: Object.fromEntries(tasks.map(({ id }) => [id, personal(() => amount() / 2)])),
  }));
  const alike = chance(0.4) ? drivers.map(({ id }) => ({ ...drivers[0], id })) : drivers;
  const margins = list(whole(1, 3), () => pick([0, 0.25, 0.5, 0.75, 0.9, 1]));
  return JSON.parse(JSON.stringify({ model: 'margin-menus', ...problem, tasks, drivers: alike, margins }));
}

/** The problem with a floor on all pay. Each part of it is used in some problems, and some floors are too low to bind. */
export function withPayFloor(seed, problem) {
  const { between, chance, pick } = dice(seed + 3);
  const scale = pick([0.02, 1, 1, 2]);
  const part = (low, high) => (chance(0.6) ? scale * between(low, high) : 0);
  const payFloor = { base: part(-2, 7), perTask: part(-0.5, 2), perDistance: part(0, 1), perMinute: part(0, 0.8) };
  return { ...problem, payFloor: { ...payFloor, bindsAll: true } };
}
