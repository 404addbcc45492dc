// Every range here lies within what the solver accepts, so no stored setting can get a solve refused.

import { IANAZone } from 'luxon';
import { z } from 'zod';
import { SIZE_LIMITS } from '../../../solver/documents/limits.ts';
import { MEASURES } from '../../../solver/documents/problem.ts';
import type { Supply } from '../../../solver/index.ts';
import {
  hasDistinctNames,
  id,
  label,
  listOf,
  money,
  positive,
  quantity,
  rate,
  taskCount,
  text,
} from '../../common/input/fields.ts';
import { LIMITS } from '../../common/limits.ts';
import { MINUTES_A_WEEK } from '../../common/minutes.ts';
import { vehicleRuleFields, vehicleRulesOf } from '../vehicle-rules.ts';
import type { Settings } from './settings.ts';

const SHARE = 'is not a share from 0 to 1. Write 20% as 0.2.';
const NOT_A_ZONE = 'is not an IANA time zone, such as "Europe/Amsterdam".';

const MAX_AUTOMATIC_SECONDS = 120;

const minutesOfDay = z.number().min(0).max(1440);
const amount = money.transform(Number);
const share = z.number().min(0, SHARE).max(1, SHARE);
const spread = z.number().min(0).max(1.732, 'would make driving times negative; the most is 1.732.');

export const floorProbability = z
  .number()
  .min(0, SHARE)
  .lt(1, 'is not below 1, and no pay makes a yes certain. Write 80% as 0.8.');

export const timeZone = z
  .string()
  .regex(/^[a-z]/i, { abort: true, error: NOT_A_ZONE })
  .refine(IANAZone.isValidZone, NOT_A_ZONE);

const DEFAULT_CIRCUITY = 1.3;

const profile = z.object({
  name: label,
  speedKmh: z.number().min(1).max(1000),
  circuity: z
    .number()
    .min(1, 'is below 1, and no road is shorter than the straight line.')
    .max(10)
    .nullish()
    .transform((circuity) => circuity ?? DEFAULT_CIRCUITY),
});

export const profiles = listOf(profile, SIZE_LIMITS.profiles).refine(hasDistinctNames, 'has the same name twice.');

const supply = z
  .object({
    size: z.int().min(0).max(SIZE_LIMITS.supply).nullish(),
    probability: share.nullish(),
    distribution: z
      .array(share)
      .max(SIZE_LIMITS.supply + 1, `goes beyond ${SIZE_LIMITS.supply} drivers.`)
      .refine(
        (chances) => Math.abs(chances.reduce((sum, chance) => sum + chance, 0) - 1) <= 1e-6,
        'does not add up to 1. Give the chance of exactly 0, 1, 2, … drivers.',
      )
      .nullish(),
  })
  .transform(({ size, probability, distribution }, context): Supply => {
    if (distribution && size == null && probability == null) return { distribution };
    if (!distribution && size != null && probability != null) return { size, probability };
    context.addIssue({ code: 'custom', message: 'needs either size and probability, or distribution.' });
    return z.NEVER;
  });

/** The map fills in these placeholders, and fails on any other. */
const PLACEHOLDERS = /\{(z|x|-?y|s|r)\}/g;

function isTileAddress(address: string): boolean {
  const filled = address.replace(PLACEHOLDERS, 'a');
  const isUrl = /^https?:\/\/[^\s{}]+$/.test(filled) && URL.canParse(filled);
  return isUrl && [/\{z\}/, /\{x\}/, /\{-?y\}/].every((part) => part.test(address));
}

const tileAddress = z
  .string()
  .trim()
  .max(2000)
  .refine(isTileAddress, 'is not a tile address, such as "https://tiles.example.com/{z}/{x}/{y}.png".');

export const settingsSchema: z.ZodType<Settings> = z.object({
  timeZone,
  currency: z.string().regex(/^[A-Z]{3}$/, 'is not a currency code: three capitals, such as "EUR".'),
  payFloor: z.object({
    base: amount,
    perTask: amount,
    perKm: amount,
    perHour: amount.optional(),
    probability: floorProbability.optional(),
  }),
  profiles,
  offerMinutes: positive.max(MINUTES_A_WEEK),
  maxAttempts: z.int().min(1).max(100),
  cancellationShare: share,
  minSaving: rate,
  detourRate: rate,
  distanceCost: rate,
  margins: z
    .array(share)
    .min(1, 'is empty. Give at least one, such as 0.2.')
    .max(SIZE_LIMITS.margins, `has more than ${SIZE_LIMITS.margins} entries.`),
  pool: z
    .object({
      depotId: id.optional(),
      backupVehicleTypeId: id.optional(),
      capacity: quantity.optional(),
      maxTasks: taskCount.optional(),
      fixedPay: amount,
      payPerKm: amount,
      penalty: z.number().min(0).max(1000),
      supply,
      payPerHour: amount.optional(),
      ...vehicleRuleFields,
    })
    .transform((pool) => ({ ...pool, ...vehicleRulesOf(pool) })),
  lateness: z
    .object({
      measure: z.enum(MEASURES),
      gamma: z.number().min(1e-6).max(1),
      budgetFactor: z.number().min(1, 'is below 1, and no plan is cheaper than the cheapest.').max(1000),
      samples: z.int().min(1).max(SIZE_LIMITS.samples),
      minSpread: spread,
      maxSpread: spread,
    })
    .refine(({ minSpread, maxSpread }) => minSpread <= maxSpread, {
      path: ['minSpread'],
      error: 'is above maxSpread.',
    }),
  rounds: z.object({
    enabled: z.boolean(),
    maxRounds: z.int().min(1).max(100),
    cutOffMinutes: z.number().min(0).max(MINUTES_A_WEEK),
    timeLimitSeconds: positive.max(LIMITS.timeLimitSeconds),
  }),
  automatic: z.object({
    enabled: z.boolean(),
    intervalMinutes: minutesOfDay.min(1),
    delayMinutes: minutesOfDay.min(1),
    noticeMinutes: minutesOfDay,
    marginMinutes: minutesOfDay,
    cutOffMinutes: minutesOfDay,
    timeLimitSeconds: positive.max(
      MAX_AUTOMATIC_SECONDS,
      `is above ${MAX_AUTOMATIC_SECONDS}, and the day would not wait for it.`,
    ),
  }),
  mapTiles: z.object({ url: tileAddress.optional(), attribution: text.optional() }),
});
