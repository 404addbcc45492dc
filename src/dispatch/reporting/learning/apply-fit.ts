import { type Transaction, transact } from '../../../adapters/database.ts';
import type { Fit } from '../../../generated/prisma/client.ts';
import { notFound } from '../../common/errors.ts';
import { checkId } from '../../common/input/check.ts';
import type { Services } from '../../common/services.ts';
import { requireAdmin, type Viewer } from '../../common/viewer.ts';
import { readSettings, storeSettings } from '../../records/settings/settings.ts';
import { applyAcceptance } from './acceptance/apply-acceptance.ts';
import type { AcceptanceResult } from './acceptance/result.ts';
import { type FitRecord, WITHOUT_RESULT } from './read-fits.ts';
import type { SupplyResult } from './supply/learn-supply.ts';

/** Returns the result as it is to be kept. */
async function putInForce(tx: Transaction, fit: Fit): Promise<object> {
  const result: unknown = fit.result;
  if (fit.kind === 'ACCEPTANCE') {
    const acceptance = result as AcceptanceResult;
    return { ...acceptance, driversChanged: await applyAcceptance(tx, acceptance) };
  }
  const supply = result as SupplyResult;
  // Keeps a change to the pool's other settings from slipping in between the read and the write.
  await tx.$executeRaw`LOCK TABLE "Setting" IN SHARE ROW EXCLUSIVE MODE`;
  const { pool } = await readSettings(tx);
  await storeSettings(tx, { pool: { ...pool, supply: supply.after } });
  return supply;
}

/** Applying a fit again changes nothing. */
export async function applyFit({ db }: Services, viewer: Viewer, fitId: string): Promise<FitRecord> {
  requireAdmin(viewer);
  const id = checkId(fitId);
  return transact(db, async (tx) => {
    // One at a time, so that of two fits with the same starting point only one is applied.
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('crowdship.apply-fit'))`;
    const fit = await tx.fit.findUnique({ where: { id } });
    if (!fit) throw notFound('fit', id);
    if (fit.appliedAt) return fit;
    const result = await putInForce(tx, fit);
    return tx.fit.update({ where: { id }, data: { result, appliedAt: new Date() }, omit: WITHOUT_RESULT });
  });
}
