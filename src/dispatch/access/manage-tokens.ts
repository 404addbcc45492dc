import { z } from 'zod';
import { type Transaction, transact } from '../../adapters/database.ts';
import type { Role, Token } from '../../generated/prisma/client.ts';
import { conflict, DispatchError, fieldError, notFound } from '../common/errors.ts';
import { checkFilterId, checkId, checkInput } from '../common/input/check.ts';
import { id as recordId, text } from '../common/input/fields.ts';
import { type Page, type PageArgs, readPage } from '../common/page.ts';
import type { Services } from '../common/services.ts';
import { ownedBy, requireAdmin, type Viewer } from '../common/viewer.ts';
import { generateToken, hashToken, revokeTokens, workingTokens } from './tokens.ts';

export interface IssuedToken {
  details: Token;
  token: string;
}

export interface TokenListArgs extends PageArgs {
  role?: Role | null;
  driverId?: string | null;
  active?: boolean | null;
}

const expiry = z.iso
  .datetime({ offset: true, abort: true, error: 'is not a time with an offset, such as "2030-01-31T09:00:00+01:00".' })
  .refine((iso) => Date.parse(iso) > Date.now(), 'has passed.')
  .refine((iso) => Date.parse(iso) < Date.UTC(2100, 0), 'is after the year 2099. Leave it out for no expiry.')
  .transform((iso) => new Date(iso))
  .nullish();

const tokenInput = z
  .object({ role: z.enum(['ADMIN', 'DRIVER']), driverId: recordId.nullish(), label: text, expiresAt: expiry })
  .refine(({ role, driverId }) => (role === 'DRIVER') === Boolean(driverId), {
    path: ['driverId'],
    error: 'must be given for the role DRIVER, and for no other.',
  });

export type TokenInput = z.input<typeof tokenInput>;

async function issue(tx: Transaction, terms: Pick<Token, 'role'> & Partial<Token>): Promise<IssuedToken> {
  const { role, driverId, label, expiresAt } = terms;
  const token = generateToken();
  return {
    token,
    details: await tx.token.create({ data: { role, driverId, label, expiresAt, hash: hashToken(token) } }),
  };
}

async function ownToken(tx: Transaction, viewer: Viewer, id: string): Promise<Token> {
  const token = await tx.token.findFirst({ where: { ...ownedBy(viewer), id } });
  if (!token) throw notFound('token', id);
  return token;
}

/** Otherwise a driver's token that is about to expire, or their JWT, could be traded for one that never does. */
function refuseLongerLived(viewer: Viewer, { expiresAt }: Token): void {
  const limit = viewer.role === 'driver' ? viewer.credential?.expiresAt : null;
  if (!limit || (expiresAt && expiresAt <= limit)) return;
  throw new DispatchError(
    'FORBIDDEN',
    'That token outlasts the one you are using. Call with that token, or ask an admin.',
  );
}

export function callingTokenId({ credential }: Viewer): string | undefined {
  return credential && 'tokenId' in credential ? credential.tokenId : undefined;
}

export async function createToken({ db }: Services, viewer: Viewer, input: TokenInput): Promise<IssuedToken> {
  requireAdmin(viewer);
  const terms = checkInput(tokenInput, input, 'input');
  if (terms.driverId) {
    const driver = await db.driver.findUnique({ where: { id: terms.driverId } });
    if (!driver) throw notFound('driver', terms.driverId);
    if (driver.cancelledAt) throw conflict(`Driver ${driver.id} is cancelled.`);
  }
  return issue(db, terms);
}

export async function listTokens({ db }: Services, viewer: Viewer, args: TokenListArgs): Promise<Page<Token>> {
  const own = ownedBy(viewer);
  const working = workingTokens();
  const state = args.active == null ? {} : args.active ? working : { NOT: working };
  return readPage(args, {
    order: 'newest-first',
    where: { role: args.role ?? undefined, driverId: checkFilterId(args.driverId, 'driverId'), AND: [own, state] },
    find: (slice) => db.token.findMany(slice),
    count: (query) => db.token.count(query),
  });
}

/** Ends a token, by default the calling one, and issues its successor. Only an admin can change the expiry. */
export async function rotateToken(
  { db }: Services,
  viewer: Viewer,
  args: { id?: string | null; expiresAt?: string | null },
): Promise<IssuedToken> {
  if (viewer.role !== 'driver' || args.expiresAt != null) requireAdmin(viewer);
  const id = checkFilterId(args.id, 'id') ?? callingTokenId(viewer);
  if (!id) throw fieldError([{ path: 'id', message: 'is missing, and a JWT is renewed by its issuer.' }]);
  const expiresAt = checkInput(expiry, args.expiresAt, 'expiresAt');
  return transact(db, async (tx) => {
    const old = await ownToken(tx, viewer, id);
    refuseLongerLived(viewer, old);
    const revoked = await revokeTokens(tx, { id, ...workingTokens() });
    if (revoked === 0) throw conflict(`Token ${id} has expired, or is already revoked or rotated.`);
    return issue(tx, { ...old, expiresAt: expiresAt ?? old.expiresAt });
  });
}

export async function revokeToken({ db }: Services, viewer: Viewer, tokenId: string): Promise<Token> {
  const own = ownedBy(viewer);
  const id = checkId(tokenId);
  return transact(db, async (tx) => {
    await revokeTokens(tx, { ...own, id });
    return ownToken(tx, viewer, id);
  });
}
