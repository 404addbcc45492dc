import { adminOnly } from '../dispatch/common/viewer.ts';
import { acceptanceOf, type DriverWithToken } from '../dispatch/records/drivers.ts';
import type { Driver } from '../generated/prisma/client.ts';
import { AcceptanceInput, AcceptanceType } from './acceptance.ts';
import { builder } from './builder.ts';
import { connectionOf } from './connection.ts';
import { addVehicleRuleFields, vehicleRuleInputs } from './vehicle-rules.ts';

const NAME = "The driver's name.";
const CAPACITY = "The most load that they carry, in the unit of the tasks' loads. Unlimited if null.";
const MAX_TASKS = 'The most tasks that they take on one trip. Unlimited if null.';
const REFERENCE = "The operator's own key for the driver, unique.";
const PHONE = 'How to reach them.';
const OIDC_SUBJECT = 'The `sub` of the JWTs that they sign in with, unique.';
const DETOUR_RATE = 'What a kilometre of detour is paid. If null, the setting applies.';
const DISTANCE_COST = 'What a kilometre costs them when they choose from a menu. If null, the setting applies.';

export const DriverType = builder.objectRef<Driver>('Driver');

DriverType.implement({
  description: 'Someone who may take parcels along on their own trips.',
  fields: (t) => ({
    id: t.exposeID('id', { description: "The driver's id." }),
    name: t.exposeString('name', { description: NAME }),
    capacity: t.exposeFloat('capacity', { nullable: true, description: CAPACITY }),
    maxTasks: t.exposeInt('maxTasks', { nullable: true, description: MAX_TASKS }),
    reference: t.exposeString('reference', { nullable: true, description: REFERENCE }),
    phone: t.exposeString('phone', { nullable: true, description: PHONE }),
    oidcSubject: t.exposeString('oidcSubject', { nullable: true, description: OIDC_SUBJECT }),
    detourRate: t.float({
      nullable: true,
      description: `${DETOUR_RATE} Null for a driver.`,
      resolve: (driver, _, { viewer }) => adminOnly(viewer, driver.detourRate),
    }),
    distanceCost: t.float({
      nullable: true,
      description: `${DISTANCE_COST} Null for a driver.`,
      resolve: (driver, _, { viewer }) => adminOnly(viewer, driver.distanceCost),
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When they were stored.' }),
    cancelledAt: t.expose('cancelledAt', { type: 'DateTime', nullable: true, description: 'When they left.' }),
    acceptanceClass: t.int({
      nullable: true,
      description: 'The class that `acceptance` came from, if any. Null for a driver.',
      resolve: (driver, _, { viewer }) => adminOnly(viewer, driver.acceptanceClass),
    }),
    acceptance: t.field({
      type: AcceptanceType,
      nullable: true,
      description: 'The coefficients that solves use for this driver. Null for a driver.',
      resolve: (driver, _, { viewer }) => adminOnly(viewer, acceptanceOf(driver)),
    }),
  }),
});

addVehicleRuleFields(DriverType);

export const DriverConnection = connectionOf(DriverType);

export const DriverWithTokenType = builder.objectRef<DriverWithToken>('DriverWithToken').implement({
  description: 'A new driver and the token that they sign in with.',
  fields: (t) => ({
    driver: t.expose('driver', { type: DriverType, description: 'The new driver.' }),
    token: t.exposeString('token', { description: 'Shown only this once: the server keeps just its hash.' }),
  }),
});

export const DriverInput = builder.inputType('DriverInput', {
  description: 'Everything about a driver.',
  fields: (t) => ({
    name: t.string({ required: true, description: NAME }),
    capacity: t.float({ description: CAPACITY }),
    maxTasks: t.int({ description: MAX_TASKS }),
    ...vehicleRuleInputs(t),
    reference: t.string({ description: REFERENCE }),
    phone: t.string({ description: PHONE }),
    oidcSubject: t.string({ description: OIDC_SUBJECT }),
    detourRate: t.float({ description: DETOUR_RATE }),
    distanceCost: t.float({ description: DISTANCE_COST }),
    acceptanceClass: t.int({
      description: 'Takes the coefficients of class 1 (most swayed by pay and detour), 2 (the default) or 3 (least).',
    }),
    acceptance: t.field({ type: AcceptanceInput, description: 'Coefficients of their own, instead of a class.' }),
  }),
});
