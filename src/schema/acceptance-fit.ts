import type { ClassFit, DriverFit } from '../dispatch/reporting/learning/acceptance/result.ts';
import { DEFAULT_HELD_OUT_SHARE } from '../dispatch/reporting/learning/make-fits.ts';
import { type AcceptanceFit, listDriverFits } from '../dispatch/reporting/learning/read-fits.ts';
import { AcceptanceType } from './acceptance.ts';
import { builder } from './builder.ts';
import { CalibrationType } from './calibration.ts';
import { connectionOf, pageArgs } from './connection.ts';
import { DriverType } from './driver.ts';

const ANSWERS = 'How many offers were accepted, declined or left to expire.';
const ACCEPTED = 'How many of those were accepted.';
const BEFORE = 'The coefficients when the fit was made.';
const AFTER = 'The fitted coefficients.';

const ClassFitType = builder.objectRef<ClassFit>('ClassFit').implement({
  description: 'The fit of one class to the answers of all its drivers.',
  fields: (t) => ({
    acceptanceClass: t.exposeInt('acceptanceClass', { description: 'The class: 1, 2 or 3.' }),
    answers: t.exposeInt('answers', { description: ANSWERS }),
    accepted: t.exposeInt('accepted', { description: ACCEPTED }),
    before: t.expose('before', { type: AcceptanceType, description: BEFORE }),
    after: t.expose('after', { type: AcceptanceType, description: AFTER }),
  }),
});

const DriverFitType = builder.objectRef<DriverFit>('DriverFit').implement({
  description: 'The fit of one driver to their own answers.',
  fields: (t) => ({
    driver: t.field({
      type: DriverType,
      description: 'The driver.',
      resolve: ({ id }, _, { related }) => related.driver.load(id),
    }),
    acceptanceClass: t.exposeInt('acceptanceClass', {
      nullable: true,
      description: 'The class that they were drawn toward. Null where they were drawn toward `before`.',
    }),
    answers: t.exposeInt('answers', { description: ANSWERS }),
    accepted: t.exposeInt('accepted', { description: ACCEPTED }),
    before: t.expose('before', { type: AcceptanceType, description: BEFORE }),
    after: t.expose('after', { type: AcceptanceType, description: AFTER }),
  }),
});

const DriverFitConnection = connectionOf(DriverFitType);

export const AcceptanceFitType = builder.objectRef<AcceptanceFit>('AcceptanceFit').implement({
  description: 'Acceptance coefficients learned from the answers to bundle offers.',
  fields: (t) => ({
    answers: t.exposeInt('answers', { description: ANSWERS }),
    accepted: t.exposeInt('accepted', { description: ACCEPTED }),
    calibration: t.expose('calibration', {
      type: CalibrationType,
      nullable: true,
      description: 'Null where no answer was held out.',
    }),
    classes: t.expose('classes', { type: [ClassFitType], description: 'Every class, in order.' }),
    drivers: t.field({
      type: DriverFitConnection,
      description: 'The drivers who have answers, oldest first.',
      args: pageArgs,
      resolve: ({ fitId }, args, { related }) => listDriverFits(related, fitId, args),
    }),
    driversChanged: t.exposeInt('driversChanged', {
      nullable: true,
      description: 'How many drivers got other coefficients. Null until the fit is applied.',
    }),
  }),
});

export const AcceptanceFitInput = builder.inputType('AcceptanceFitInput', {
  description: 'Which answers to learn from, and how cautiously.',
  fields: (t) => ({
    since: t.field({ type: 'DateTime', description: 'Leaves out offers made before this.' }),
    heldOutShare: t.float({
      description: `The latest share of the answers to test on, from 0 to 0.5. Default ${DEFAULT_HELD_OUT_SHARE}.`,
    }),
    classPull: t.float({
      description: 'How firmly a class keeps to its present coefficients, from 0.01 to 1000000. Default 1.',
    }),
    driverPull: t.float({ description: 'How firmly a driver keeps to their class, from 0.01 to 1000000. Default 1.' }),
  }),
});
