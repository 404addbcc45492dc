import { isDeepStrictEqual } from 'node:util';
import type { Transaction } from '../../../../adapters/database.ts';
import type { Acceptance } from '../../../../solver/index.ts';
import { conflict } from '../../../common/errors.ts';
import { presentClasses } from '../../../records/present-classes.ts';
import { openTrips } from '../../../records/trips.ts';
import type { Member } from './fit-population.ts';
import type { AcceptanceResult, ClassFit, DriverFit } from './result.ts';

/** Well within the parameters that one statement may have. */
const IDS_PER_UPDATE = 5000;

/** A class or coefficients that the operator gave a driver after the fit was made win over the driver's own fit. */
function newCoefficients(driver: Member, own: DriverFit | undefined, classes: ClassFit[]): Acceptance {
  const { acceptanceClass, acceptance } = driver;
  if (acceptanceClass !== null) {
    return own?.acceptanceClass === acceptanceClass ? own.after : classes[acceptanceClass - 1].after;
  }
  return own?.acceptanceClass === null && isDeepStrictEqual(own.before, acceptance) ? own.after : acceptance;
}

/** Gives the drivers their fitted coefficients and outdates plans priced with the old ones. Returns how many changed. */
export async function applyAcceptance(tx: Transaction, result: AcceptanceResult): Promise<number> {
  const { fitId } = await presentClasses(tx);
  if (fitId !== result.basisId) throw conflict(`Fit ${fitId} was applied after this one was made. Fit again.`);

  const drivers = await tx.$queryRaw<(Member & { id: string })[]>`
    SELECT id::text, "acceptanceClass", acceptance FROM "Driver"
    WHERE "cancelledAt" IS NULL ORDER BY "Driver".id FOR NO KEY UPDATE`;
  const fits = new Map(result.drivers.map((fit) => [fit.id, fit]));
  const changes = drivers.flatMap((driver) => {
    const acceptance = newCoefficients(driver, fits.get(driver.id), result.classes);
    return isDeepStrictEqual(acceptance, driver.acceptance) ? [] : { id: driver.id, acceptance };
  });
  await tx.$executeRaw`
    UPDATE "Driver" SET acceptance = change.acceptance
    FROM jsonb_to_recordset(${JSON.stringify(changes)}::text::jsonb) AS change (id uuid, acceptance jsonb)
    WHERE "Driver".id = change.id`;
  for (let from = 0; from < changes.length; from += IDS_PER_UPDATE) {
    const driverId = { in: changes.slice(from, from + IDS_PER_UPDATE).map(({ id }) => id) };
    await tx.trip.updateMany({ where: { ...openTrips(new Date()), driverId }, data: { version: { increment: 1 } } });
  }
  return changes.length;
}
