import { callingTokenId, type IssuedToken } from '../dispatch/access/manage-tokens.ts';
import { CONFIGURED_ADMIN } from '../dispatch/access/tokens.ts';
import type { Token } from '../generated/prisma/client.ts';
import { builder } from './builder.ts';
import { connectionOf } from './connection.ts';
import { DriverType } from './driver.ts';

const ROLE = 'What its bearer may do.';
const LABEL = 'What it is for, such as the name of a device or a script.';
const EXPIRES_AT = 'When it stops working. Never if null.';

export const RoleEnum = builder.enumType('Role', {
  description: 'A kind of caller.',
  values: {
    ADMIN: { description: 'Acts for the operator.' },
    DRIVER: { description: 'Acts for one driver.' },
  } as const,
});

export const TokenType = builder.objectRef<Token>('Token');

TokenType.implement({
  description: 'What is known of a bearer token. The token itself is not kept.',
  fields: (t) => ({
    id: t.exposeID('id', { description: "The token's id, which is no secret." }),
    role: t.expose('role', { type: RoleEnum, description: ROLE }),
    driver: t.field({
      type: DriverType,
      nullable: true,
      description: "Whose it is. Null for an admin's.",
      resolve: ({ driverId }, _, { related }) => (driverId ? related.driver.load(driverId) : null),
    }),
    label: t.exposeString('label', { nullable: true, description: LABEL }),
    configured: t.boolean({
      description: 'Whether it is the admin token that the server was started with.',
      resolve: ({ name }) => name === CONFIGURED_ADMIN,
    }),
    current: t.boolean({
      description: 'Whether this request was made with it.',
      resolve: ({ id }, _, { viewer }) => id === callingTokenId(viewer),
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was issued.' }),
    expiresAt: t.expose('expiresAt', { type: 'DateTime', nullable: true, description: EXPIRES_AT }),
    revokedAt: t.expose('revokedAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When it was revoked, rotated or replaced.',
    }),
  }),
});

export const TokenConnection = connectionOf(TokenType);

export const IssuedTokenType = builder.objectRef<IssuedToken>('IssuedToken').implement({
  description: 'A new token.',
  fields: (t) => ({
    token: t.exposeString('token', { description: 'Shown only this once: the server keeps just its hash.' }),
    details: t.expose('details', { type: TokenType, description: 'Its id, role and expiry.' }),
  }),
});

export const TokenInput = builder.inputType('TokenInput', {
  description: 'A token to issue.',
  fields: (t) => ({
    role: t.field({ type: RoleEnum, required: true, description: ROLE }),
    driverId: t.id({ description: 'Whose it is, for the role DRIVER.' }),
    label: t.string({ required: true, description: LABEL }),
    expiresAt: t.field({ type: 'DateTime', description: EXPIRES_AT }),
  }),
});
