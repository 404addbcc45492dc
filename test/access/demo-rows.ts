import { DEMO, LOCKERS } from '../../src/demo/city/places.ts';
import { readDemo, storeDemo } from '../../src/demo/demo.ts';
import type { Prisma } from '../../src/generated/prisma/client.ts';
import type { Day } from './day.ts';
import { ADMIN, type Call, type Row } from './row.ts';

/** The demo loads only into an empty database, so this stores a city that has had no day yet. */
async function inDemo({ db, seed }: Day, args?: Call['args']): Promise<Call> {
  if (!(await readDemo(db))) {
    const idsOf = (records: { id: string }[]) => records.map(({ id }) => id);
    const { acceptance } = await db.driver.findFirstOrThrow();
    const terms = { acceptance: acceptance as Prisma.InputJsonValue, simulated: true };
    const data = Array.from({ length: DEMO.drivers }, (_, i) => ({ name: `Driver ${i + 1}`, ...terms }));
    const driverIds = idsOf(await db.driver.createManyAndReturn({ data }));
    const facilityIds = idsOf(await Promise.all(LOCKERS.map(seed.facility)));
    const city = { city: DEMO.city, depotId: (await seed.depot()).id, driverIds, facilityIds };
    await storeDemo(db, { ...city, day: 0, start: Date.now(), tasks: [], trips: [], simulating: false });
  }
  return { args, shows: DEMO.city };
}

export const DEMO_QUERY_ROWS: Row[] = [['demo', ADMIN, (day) => inDemo(day)]];

export const DEMO_MUTATION_ROWS: Row[] = [
  ['simulateDrivers', ADMIN, (day) => inDemo(day, { enabled: true })],
  ['runDemoUnattended', ADMIN, (day) => inDemo(day, { enabled: false })],
  ['restartDemo', ADMIN, (day) => inDemo(day)],
];
