import { z } from 'zod';
import type { Database } from '../../../adapters/database.ts';
import type { FitKind } from '../../../generated/prisma/client.ts';
import { checkInput } from '../../common/input/check.ts';
import { dateTime } from '../../common/input/fields.ts';
import type { Services } from '../../common/services.ts';
import { requireAdmin, type Viewer } from '../../common/viewer.ts';
import { learnAcceptance } from './acceptance/learn-acceptance.ts';
import { type FitRecord, WITHOUT_RESULT } from './read-fits.ts';
import { learnSupply } from './supply/learn-supply.ts';

export const DEFAULT_HELD_OUT_SHARE = 0.2;

const since = dateTime.nullish().transform((time) => time ?? new Date(0));

function numberOr(fallback: number, least: number, most: number): z.ZodType<number, number | null | undefined> {
  return z
    .number()
    .min(least)
    .max(most)
    .nullish()
    .transform((given) => given ?? fallback);
}

const acceptanceFitInput = z.object({
  since,
  heldOutShare: numberOr(DEFAULT_HELD_OUT_SHARE, 0, 0.5),
  classPull: numberOr(1, 0.01, 1e6),
  driverPull: numberOr(1, 0.01, 1e6),
});

const supplyFitInput = z.object({ since });

export type AcceptanceFitInput = Partial<z.input<typeof acceptanceFitInput>>;
export type SupplyFitInput = z.input<typeof supplyFitInput>;

function storeFit(db: Database, kind: FitKind, result: object): Promise<FitRecord> {
  return db.fit.create({ data: { kind, result }, omit: WITHOUT_RESULT });
}

export async function fitAcceptance(
  { db }: Services,
  viewer: Viewer,
  input?: AcceptanceFitInput | null,
): Promise<FitRecord> {
  requireAdmin(viewer);
  return storeFit(db, 'ACCEPTANCE', await learnAcceptance(db, checkInput(acceptanceFitInput, input ?? {}, 'input')));
}

export async function fitSupply({ db }: Services, viewer: Viewer, input?: SupplyFitInput | null): Promise<FitRecord> {
  requireAdmin(viewer);
  return storeFit(db, 'SUPPLY', await learnSupply(db, checkInput(supplyFitInput, input ?? {}, 'input').since));
}
