import { createHash, randomBytes } from 'node:crypto';
import { type Transaction, transact } from '../../adapters/database.ts';
import { recordEvents } from '../../adapters/event-log.ts';
import type { Prisma } from '../../generated/prisma/client.ts';
import type { Services } from '../common/services.ts';

export const CONFIGURED_ADMIN = 'configured-admin';

export function generateToken(): string {
  return randomBytes(32).toString('base64url');
}

/** Tokens are long and random, so a fast hash without salt is enough, and lets an index find them. */
export function hashToken(token: string): string {
  return createHash('sha256').update(token).digest('hex');
}

/** A filter for the tokens that work at this moment. It can be negated: no part of it compares with a null. */
export function workingTokens(): Pick<Prisma.TokenWhereInput, 'revokedAt' | 'AND'> {
  return {
    revokedAt: null,
    AND: [
      { OR: [{ expiresAt: null }, { expiresAt: { gt: new Date() } }] },
      { OR: [{ driverId: null }, { driver: { cancelledAt: null } }] },
    ],
  };
}

/** Ends the tokens that match and, through an event, the subscriptions made with them. Returns how many. */
export async function revokeTokens(tx: Transaction, where: Prisma.TokenWhereInput): Promise<number> {
  const revoked = await tx.token.updateManyAndReturn({
    where: { ...where, revokedAt: null },
    data: { revokedAt: new Date() },
  });
  await recordEvents(
    tx,
    revoked.map(({ id, driverId }) => ({ kind: 'token', subjectId: id, status: 'REVOKED', driverId })),
  );
  return revoked.length;
}

/**
 * Makes this the deployment's admin token. The one that was configured before stops working. Returns false if it is
 * the configured one already and has been revoked, which a restart must not undo.
 */
export async function ensureAdminToken({ db }: Pick<Services, 'db'>, token: string): Promise<boolean> {
  if (!/^[!-~]+$/.test(token)) throw new Error('The admin token must be printable ASCII without spaces.');
  const hash = hashToken(token);
  const name = CONFIGURED_ADMIN;
  return transact(db, async (tx) => {
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext(${name}))`;
    const known = await tx.token.findUnique({ where: { hash } });
    if (known?.name === name) return known.revokedAt === null;
    if (known?.role === 'DRIVER') throw new Error("The admin token must not be a driver's token.");
    await revokeTokens(tx, { name });
    await tx.token.updateMany({ where: { name }, data: { name: null } });
    await tx.token.upsert({
      where: { hash },
      create: { name, role: 'ADMIN', hash },
      update: { name, revokedAt: null, expiresAt: null },
    });
    return true;
  });
}
