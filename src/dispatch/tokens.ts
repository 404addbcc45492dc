import { createHash, randomBytes } from 'node:crypto';
import type { Services } from './services.ts';
import type { Viewer } from './viewer.ts';

const CONFIGURED_ADMIN = 'configured-admin';

export function generateToken(): string {
  return randomBytes(32).toString('base64url');
}

/** Tokens are long and random, so a fast hash without salt is enough, and lets an index find them. */
export function hashToken(token: string): string {
  return createHash('sha256').update(token).digest('hex');
}

/** Makes this the deployment's admin token. The one that was configured before stops working. */
export async function ensureAdminToken({ db }: Services, token: string): Promise<void> {
  if (!/^[!-~]+$/.test(token)) throw new Error('The admin token must be printable ASCII without spaces.');
  const hash = hashToken(token);
  await db.token.upsert({
    where: { name: CONFIGURED_ADMIN },
    create: { name: CONFIGURED_ADMIN, role: 'ADMIN', hash },
    update: { hash },
  });
}

/** Who sent this `Authorization` value. A missing or unknown token makes a stranger. */
export async function authenticate({ db }: Services, authorization: unknown): Promise<Viewer> {
  if (typeof authorization !== 'string') return { role: 'stranger' };
  const hash = hashToken(authorization.trim().replace(/^Bearer +/i, ''));
  const token = await db.token.findUnique({ where: { hash } });
  if (token?.role === 'ADMIN') return { role: 'admin' };
  return token?.driverId ? { role: 'driver', driverId: token.driverId } : { role: 'stranger' };
}
