import type { Transaction } from '../adapters/database.ts';
import type { Services } from '../dispatch/common/services.ts';
import { createDepot } from '../dispatch/records/depots.ts';
import { createDriver } from '../dispatch/records/drivers.ts';
import { createFacility } from '../dispatch/records/facilities.ts';
import { updateSettings } from '../dispatch/records/settings/update-settings.ts';
import { createVehicleType } from '../dispatch/records/vehicle-types.ts';
import { beginDay } from './begin-day.ts';
import { COLD_VAN, demoDriver, SETTINGS, VANS } from './city/operator.ts';
import { DEMO, LOCKERS, STORE } from './city/places.ts';
import { storeDemo } from './demo.ts';
import { ADMIN, inTurn } from './turn.ts';

/** By the drivers' names. */
export type DriverTokens = Record<string, string>;

async function isEmpty(db: Transaction): Promise<boolean> {
  const [{ isUsed }] = await db.$queryRaw<{ isUsed: boolean }[]>`
    SELECT EXISTS (SELECT FROM "Depot") OR EXISTS (SELECT FROM "Task") OR EXISTS (SELECT FROM "Driver")
      OR EXISTS (SELECT FROM "Facility") OR EXISTS (SELECT FROM "Solve") OR EXISTS (SELECT FROM "Setting") AS "isUsed"`;
  return !isUsed;
}

async function storeCity(services: Services): Promise<DriverTokens> {
  const { db } = services;
  await updateSettings(services, ADMIN, SETTINGS);
  const depot = await createDepot(services, ADMIN, { name: `${DEMO.city} store`, location: STORE });
  await createVehicleType(services, ADMIN, VANS);
  const coldVan = { id: (await createVehicleType(services, ADMIN, COLD_VAN)).id, breaks: [] };
  const facilityIds: string[] = [];
  for (const { name, ...location } of LOCKERS) {
    facilityIds.push((await createFacility(services, ADMIN, { name, location })).id);
  }
  const driverIds: string[] = [];
  const tokens: DriverTokens = {};
  for (let i = 0; i < DEMO.drivers; i++) {
    const { driver, token } = await createDriver(services, ADMIN, demoDriver(i));
    driverIds.push(driver.id);
    tokens[driver.name] = token;
  }
  await db.driver.updateMany({ where: { id: { in: driverIds } }, data: { simulated: true } });

  const city = { city: DEMO.city, depotId: depot.id, facilityIds, driverIds, coldVan };
  await storeDemo(db, { ...city, ...(await beginDay(services, city, 0)), simulating: false });
  return tokens;
}

/** Loads the demo city with its first day. Undefined, and no change, unless the database is empty. */
export function loadDemo(services: Services): Promise<DriverTokens | undefined> {
  return inTurn(services, async (within) => ((await isEmpty(within.db)) ? storeCity(within) : undefined));
}
