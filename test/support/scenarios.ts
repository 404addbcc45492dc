import { expect } from 'vitest';
import { createRandom } from '../../src/solver/documents/random.ts';
import { type Backend, startBackend } from './backend.ts';
import type { Data } from './client.ts';
import {
  ANNOUNCE_TRIP,
  CREATE_DEPOT,
  CREATE_DRIVER,
  CREATE_TASKS,
  PUBLISH,
  REQUEST_SOLVE,
  SOLVE,
} from './operations.ts';

export const DEPOT = { lat: 52.37, lng: 4.9 };
export const UNKNOWN_ID = '00000000-0000-7000-8000-000000000000';

export const northOfDepot = (degrees: number) => ({ lat: DEPOT.lat + degrees, lng: DEPOT.lng });
export const inMinutes = (minutes: number) => new Date(Date.now() + minutes * 60_000).toISOString();

export function taskInput(reference: string, fields: object = {}) {
  return { reference, location: northOfDepot(0.01), fallbackCost: '9.00', ...fields };
}

export async function addDriver(backend: Backend, input: object, trip?: object) {
  const { token, driver } = await backend.admin.get(CREATE_DRIVER, { input });
  const client = backend.as(token);
  const tripId: string = trip && (await client.get(ANNOUNCE_TRIP, { input: trip })).id;
  return { ...client, id: driver.id as string, token: token as string, tripId };
}

/**
 * Two drivers leave one depot, one going north and one south, and each passes two tasks on the way.
 * So the best plan is plain to see: N1 then N2 for the one, S1 then S2 for the other.
 */
export async function twoStreets(options?: { timeZone?: string }) {
  const backend = await startBackend(options);
  const depot = await backend.admin.get(CREATE_DEPOT, { input: { name: 'Store', location: DEPOT } });
  const inputs = Object.entries({ N1: 0.01, N2: 0.02, S1: -0.01, S2: -0.02 }).map(([reference, degrees]) =>
    taskInput(reference, { location: northOfDepot(degrees), price: '12.50' }),
  );
  const tasks: Data[] = await backend.admin.get(CREATE_TASKS, { inputs });
  const north = await addDriver(backend, { name: 'Driver 1' }, { destination: northOfDepot(0.03) });
  const south = await addDriver(backend, { name: 'Driver 2' }, { destination: northOfDepot(-0.03) });
  const taskId: Record<string, string> = Object.fromEntries(tasks.map(({ reference, id }) => [reference, id]));
  return { ...backend, depotId: depot.id as string, taskId, north, south };
}

/** Requests a solve of the stored records and runs it to its end. */
export async function solveRecords(backend: Backend, input: object = {}) {
  const { id } = await backend.admin.get(REQUEST_SOLVE, { input: { model: 'BUNDLE_OFFERS', ...input } });
  await backend.work();
  const solve = await backend.admin.get(SOLVE, { id });
  expect(solve).toMatchObject({ status: 'SUCCEEDED', error: null });
  return solve;
}

/** `twoStreets`, solved and published. */
export async function twoOffers() {
  const day = await twoStreets();
  const solve = await solveRecords(day);
  const offers: Data[] = await day.admin.get(PUBLISH, solve);
  const offerTo = ({ id }: { id: string }) => offers.find(({ driver }) => driver.id === id);
  return { ...day, solve, northOffer: offerTo(day.north), southOffer: offerTo(day.south) };
}

/** Tasks and drivers' homes, scattered over a few kilometres around the depot. */
export function seededCity(taskCount: number, driverCount: number) {
  const random = createRandom(7);
  const place = () => ({ lat: DEPOT.lat + (random() - 0.5) * 0.04, lng: DEPOT.lng + (random() - 0.5) * 0.06 });
  return { places: Array.from({ length: taskCount }, place), homes: Array.from({ length: driverCount }, place) };
}

export function cityProblem(taskCount: number, driverCount: number) {
  const { places, homes } = seededCity(taskCount, driverCount);
  const acceptance = { intercept: -4.5, detour: -2.5, size: -3.5, pay: 2 };
  return {
    model: 'bundle-offers',
    travel: { kind: 'haversine' },
    depots: [{ id: 'store', location: DEPOT }],
    tasks: places.map((location, i) => ({ id: `t${i}`, location, fallbackCost: 4.95 })),
    drivers: homes.map((destination, i) => ({ id: `d${i}`, destination, acceptance })),
  };
}

/** Far too large to be proven optimal, so it runs until something stops it. */
export const ENDLESS = { problem: cityProblem(600, 100), timeLimitSeconds: 600 };

export async function untilPlanStored({ db }: Backend, id: string) {
  await expect
    .poll(async () => (await db.solve.findUniqueOrThrow({ where: { id } })).objective ?? 0)
    .toBeGreaterThan(0);
}
