import type { Database } from '../../adapters/database.ts';
import type { Identity } from '../../adapters/oidc.ts';
import type { Services } from '../common/services.ts';
import type { Viewer } from '../common/viewer.ts';
import { hashToken } from './tokens.ts';
import { findWorkingToken } from './working-tokens.ts';

const STRANGER: Viewer = { role: 'stranger' };
const JWT_SHAPE = /^[\w-]+\.[\w-]+\.[\w-]+$/;

async function driverIdOf(db: Database, oidcSubject: string): Promise<string | undefined> {
  return (await db.driver.findFirst({ where: { oidcSubject, cancelledAt: null }, select: { id: true } }))?.id;
}

async function viewerOf(db: Database, { subject, isAdmin, expiresAt }: Identity): Promise<Viewer> {
  const credential = { subject, expiresAt };
  if (isAdmin) return { role: 'admin', credential };
  const driverId = await driverIdOf(db, subject);
  return driverId ? { role: 'driver', driverId, credential } : STRANGER;
}

/** Who sent this `Authorization` value. A token that is missing, unknown or no longer works makes a stranger. */
export async function authenticate({ db, verifyJwt }: Services, authorization: unknown): Promise<Viewer> {
  if (typeof authorization !== 'string') return STRANGER;
  const bearer = authorization.trim().replace(/^Bearer +/i, '');
  const token = await findWorkingToken(db, hashToken(bearer));
  if (token) {
    const credential = { tokenId: token.id, expiresAt: token.expiresAt };
    return token.driverId ? { role: 'driver', driverId: token.driverId, credential } : { role: 'admin', credential };
  }
  const identity = JWT_SHAPE.test(bearer) ? await verifyJwt?.(bearer) : undefined;
  return identity ? viewerOf(db, identity) : STRANGER;
}
