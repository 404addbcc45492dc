import { createDepot } from '../dispatch/depots.ts';
import { createDriver } from '../dispatch/drivers.ts';
import type { Services } from '../dispatch/services.ts';
import type { TaskInput } from '../dispatch/task-input.ts';
import { createTasks } from '../dispatch/tasks.ts';
import { announceTrip } from '../dispatch/trips.ts';
import type { Viewer } from '../dispatch/viewer.ts';
import { createRandom, type Random } from '../solver/random.ts';

type Position = { lat: number; lng: number };

export const DEMO = { city: 'Utrecht', tasks: 48, drivers: 20 } as const;

const ADMIN: Viewer = { role: 'admin' };
const STORE: Position = { lat: 52.0907, lng: 5.117 };
/** Roughly the middles of residential districts. */
const DISTRICTS: Position[] = [
  { lat: 52.0975, lng: 5.1305 },
  { lat: 52.1075, lng: 5.1335 },
  { lat: 52.1185, lng: 5.1075 },
  { lat: 52.1095, lng: 5.0835 },
  { lat: 52.0915, lng: 5.0985 },
  { lat: 52.0715, lng: 5.0975 },
  { lat: 52.0665, lng: 5.1215 },
  { lat: 52.0855, lng: 5.1425 },
];

/** Within about 600 m of the middle of a district. */
function addressIn(district: number, random: Random): Position {
  const { lat, lng } = DISTRICTS[district % DISTRICTS.length];
  const scattered = (degrees: number, reach: number): number =>
    Number((degrees + reach * (2 * random() - 1)).toFixed(5));
  return { lat: scattered(lat, 0.005), lng: scattered(lng, 0.008) };
}

/** Nothing in the demo has a time window, so it can be solved on any day. */
function demoTask(i: number, random: Random): TaskInput {
  const load = 1 + Math.floor(12 * random());
  const fallbackCost = load > 8 ? '6.95' : '4.95';
  return { reference: `DEMO-${1001 + i}`, location: addressIn(i, random), load, serviceMinutes: 3, fallbackCost };
}

export async function isEmpty({ db }: Services): Promise<boolean> {
  const select = { id: true };
  const rows = [
    db.depot.findFirst({ select }),
    db.task.findFirst({ select }),
    db.driver.findFirst({ select }),
    db.solve.findFirst({ select }),
  ];
  return (await Promise.all(rows)).every((row) => row === null);
}

/** Stores a store, made-up parcels, and drivers on their way home from it. Returns the drivers' tokens by name. */
export async function loadDemoCity(services: Services): Promise<Record<string, string>> {
  const random = createRandom(1);
  await createDepot(services, ADMIN, { name: `${DEMO.city} store`, location: STORE });
  await createTasks(
    services,
    ADMIN,
    Array.from({ length: DEMO.tasks }, (_, i) => demoTask(i, random)),
  );
  const tokens: Record<string, string> = {};
  for (let i = 0; i < DEMO.drivers; i++) {
    const details = { name: `Driver ${i + 1}`, capacity: 25, maxTasks: 4, acceptanceClass: 1 + (i % 3) };
    const { driver, token } = await createDriver(services, ADMIN, details);
    await announceTrip(services, ADMIN, { driverId: driver.id, destination: addressIn(i, random) });
    tokens[driver.name] = token;
  }
  return tokens;
}
