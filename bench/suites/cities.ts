// `bundle-offers` on the addresses of real cities. The drivers and prices are made up.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod';
import { createRandom } from '../../src/solver/documents/random.ts';
import { DRIVER_CLASSES, type Driver, type Location, type Problem } from '../../src/solver/index.ts';
import { altered, type Recipe, roads } from './recipes.ts';

const position = z.object({ lat: z.number(), lng: z.number() });
const loggibud = z.object({
  origin: position,
  deliveries: z.array(z.object({ point: position, size: z.number() })).min(1),
});

const STREET_TASKS = 70;
const MINUTES_A_KM = 2.4;

function driversTo(homes: Location[], limits: Partial<Driver>): Driver[] {
  const acceptance = (i: number): Driver['acceptance'] => DRIVER_CLASSES[i % DRIVER_CLASSES.length];
  return homes.map((destination, i) => ({ id: `d${i + 1}`, destination, acceptance: acceptance(i), ...limits }));
}

/** Every delivery of a LoggiBUD file, and drivers who each live within about a kilometre of one. */
export function rio(name: string, drivers: number): Recipe {
  const file = `loggibud/${name}.json`;
  async function make(folder: string): Promise<Problem> {
    const { data } = loggibud.safeParse(JSON.parse(await readFile(join(folder, file), 'utf8')));
    if (!data) throw new Error(`${join(folder, file)} is not a LoggiBUD file, with an origin and deliveries.`);
    const { origin, deliveries } = data;
    const random = createRandom(1);
    const homes = Array.from({ length: drivers }, () => {
      const { lat, lng } = deliveries[Math.floor(random() * deliveries.length)].point;
      return { lat: lat + (random() - 0.5) / 50, lng: lng + (random() - 0.5) / 50 };
    });
    const terms = { service: 3, fallbackCost: 4.95 };
    return {
      model: 'bundle-offers',
      travel: { kind: 'haversine' },
      depots: [{ id: 'hub', location: origin }],
      tasks: deliveries.map(({ point, size }, i) => ({ id: `t${i + 1}`, location: point, load: size, ...terms })),
      drivers: driversTo(homes, { capacity: 40, maxTasks: 6 }),
    };
  }
  return { name, file, make };
}

/** The first addresses of a Sartori-Buriol file get a parcel each, and the others are drivers' homes. */
export function streets(name: string): Recipe {
  return altered(roads(name), name, ({ travel, depots, tasks }) => {
    const durations = travel.kind === 'matrix' ? travel.distances : [];
    const distances = durations.map((row) => row.map((minutes) => minutes && minutes / MINUTES_A_KM));
    const addresses = tasks.flatMap(({ pickup, location }) => (pickup ? [pickup.location, location] : []));
    return {
      model: 'bundle-offers',
      travel: { kind: 'matrix', distances, durations },
      depots: [{ id: 'store', location: depots[0].location }],
      tasks: addresses.slice(0, STREET_TASKS).map((location, i) => ({
        id: `t${i + 1}`,
        location,
        load: [10, 17, 24][i % 3],
        window: [0, [40, 60, 80, 100][i % 4]],
        service: 3,
        fallbackCost: 6.95,
      })),
      drivers: driversTo(addresses.slice(STREET_TASKS), { capacity: 100 }),
    };
  });
}
