import { z } from 'zod';
import type { Driver } from '../generated/prisma/client.ts';
import { type Acceptance, DRIVER_CLASSES } from '../solver/index.ts';
import { checkInput } from './input/check.ts';
import { coefficient, features, quantity, text } from './input/fields.ts';
import { type Page, type PageArgs, readPage } from './page.ts';
import type { Services } from './services.ts';
import { generateToken, hashToken } from './tokens.ts';
import { requireAdmin, requireDriver, type Viewer } from './viewer.ts';

export interface DriverWithToken {
  driver: Driver;
  token: string;
}

const DEFAULT_CLASS = 2;

const acceptanceInput = z
  .object({
    intercept: coefficient,
    detour: coefficient.max(0, 'is positive, but a longer detour cannot make an offer more welcome.'),
    size: coefficient,
    pay: coefficient.min(1e-6, 'is too small: more pay must make an offer more welcome.'),
    load: coefficient.nullish(),
    features: features.nullish(),
  })
  .transform(
    (given): Acceptance => ({ ...given, load: given.load ?? undefined, features: given.features ?? undefined }),
  );

const driverInput = z
  .object({
    name: text,
    capacity: quantity.nullish(),
    maxTasks: z.int().min(1).max(1e6).nullish(),
    acceptanceClass: z.int().min(1).max(DRIVER_CLASSES.length).nullish(),
    acceptance: acceptanceInput.nullish(),
  })
  .refine(
    ({ acceptance, acceptanceClass }) => !acceptance || acceptanceClass == null,
    'has both acceptance and acceptanceClass. Give one of them.',
  );

export type DriverInput = z.input<typeof driverInput>;

export function acceptanceOf(driver: Driver): Acceptance {
  return driver.acceptance as Acceptance;
}

/** The token is returned this once; only its hash is kept. */
export async function createDriver({ db }: Services, viewer: Viewer, input: DriverInput): Promise<DriverWithToken> {
  requireAdmin(viewer);
  const { acceptance, acceptanceClass, ...details } = checkInput(driverInput, input, 'input');
  const chosenClass = acceptanceClass ?? DEFAULT_CLASS;
  const token = generateToken();
  const driver = await db.driver.create({
    data: {
      ...details,
      acceptanceClass: acceptance ? null : chosenClass,
      acceptance: acceptance ?? DRIVER_CLASSES[chosenClass - 1],
      tokens: { create: { role: 'DRIVER', hash: hashToken(token) } },
    },
  });
  return { driver, token };
}

export async function callingDriver({ db }: Services, viewer: Viewer): Promise<Driver> {
  return db.driver.findUniqueOrThrow({ where: { id: requireDriver(viewer) } });
}

export async function listDrivers({ db }: Services, viewer: Viewer, args: PageArgs): Promise<Page<Driver>> {
  requireAdmin(viewer);
  return readPage(args, {
    order: 'oldest-first',
    where: {},
    find: (slice) => db.driver.findMany(slice),
    count: (query) => db.driver.count(query),
  });
}
