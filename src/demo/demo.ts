import type { Transaction } from '../adapters/database.ts';
import { conflict } from '../dispatch/common/errors.ts';
import type { Services } from '../dispatch/common/services.ts';
import { requireAdmin, type Viewer } from '../dispatch/common/viewer.ts';
import type { Break } from '../dispatch/records/vehicle-rules.ts';
import type { Prisma } from '../generated/prisma/client.ts';

/** A task or a trip, with the start of the wave that its window was last set for. */
export interface TimedRecord {
  id: string;
  start: number;
}

/** With its breaks as the demo last set them. */
export interface ColdVan {
  id: string;
  breaks: Break[];
}

/** What stays from day to day. Each list is in the order of the city's own. */
export interface DemoCity {
  city: string;
  depotId: string;
  facilityIds: string[];
  driverIds: string[];
  /** A demo that an earlier release loaded has none, and so gets no chilled parcels. */
  coldVan?: ColdVan;
}

export interface DemoDay {
  /** Counts from 1, and keeps the references of each day's parcels apart. */
  day: number;
  /** When the wave of deliveries begins, in milliseconds of the epoch. */
  start: number;
  tasks: TimedRecord[];
  trips: TimedRecord[];
}

/** Says which records are the demo's own. */
export interface Demo extends DemoCity, DemoDay {
  simulating: boolean;
  /** Set while orders arrive: when the next does, in milliseconds of the epoch. */
  nextOrderAt?: number | null;
  /** How many have arrived so far, and the ids of those that are not delivered yet. */
  arrivals?: { count: number; taskIds: string[] };
}

export function isUnattended({ nextOrderAt }: Demo): boolean {
  return nextOrderAt != null;
}

/** The demo is a row among the settings, so a server without one learns that from a single look-up by key. */
const name = 'demo';

export async function readDemo(db: Transaction): Promise<Demo | null> {
  const row = await db.setting.findUnique({ where: { name } });
  return row && (row.value as unknown as Demo);
}

export async function storeDemo(db: Transaction, demo: Demo): Promise<void> {
  await db.setting.create({ data: { name, value: demo as unknown as Prisma.InputJsonObject } });
}

/** Merges in the database, so that changes to different fields cannot undo each other. */
export async function changeDemo(db: Transaction, changes: Partial<Demo>): Promise<void> {
  await db.$executeRaw`
    UPDATE "Setting" SET value = value || ${JSON.stringify(changes)}::text::jsonb WHERE name = ${name}`;
}

export async function requireDemo(db: Transaction): Promise<Demo> {
  const demo = await readDemo(db);
  if (!demo) throw conflict('The demo city is not loaded. Start the server with --demo on an empty database.');
  return demo;
}

export async function findDemo({ db }: Services, viewer: Viewer): Promise<Demo | null> {
  requireAdmin(viewer);
  return readDemo(db);
}

export async function simulateDrivers({ db }: Services, viewer: Viewer, enabled: boolean): Promise<Demo> {
  requireAdmin(viewer);
  await changeDemo(db, { simulating: enabled });
  return requireDemo(db);
}
