import { expect, it } from 'vitest';
import { type Answer, utilityOf } from '../../../../src/dispatch/reporting/learning/acceptance/answer.ts';
import { scoreForecasts } from '../../../../src/dispatch/reporting/learning/acceptance/calibration.ts';
import { fitPopulation, type Member } from '../../../../src/dispatch/reporting/learning/acceptance/fit-population.ts';
import { fitLogistic } from '../../../../src/dispatch/reporting/learning/logistic/regression.ts';
import { createRandom } from '../../../../src/solver/documents/random.ts';
import { type Acceptance, DRIVER_CLASSES } from '../../../../src/solver/index.ts';
import { simulateAnswers, TRUE_TASTE } from '../../../support/simulated-answers.ts';

const IN_CLASS_2: Member = { acceptanceClass: 2, acceptance: DRIVER_CLASSES[1] };
const BUNDLE = { driverId: 'a', detour: 2, size: 2, pay: 8, load: 0, features: {} };

async function learn(answers: Answer[], members: Record<string, Member> = { a: IN_CLASS_2 }) {
  const present = { classes: [...DRIVER_CLASSES], drivers: new Map(Object.entries(members)) };
  const { classes, drivers } = await fitPopulation(answers, present, { classPull: 1, driverPull: 1 });
  return { classes, ofClass: classes[1], of: (id: string) => drivers.get(id)?.acceptance as Acceptance };
}

function expectNear(fitted: Acceptance, truth: Acceptance, share: number) {
  for (const name of ['detour', 'size', 'pay'] as const) {
    expect(Math.abs(fitted[name] / truth[name] - 1), name).toBeLessThan(share);
  }
}

it('recovers known coefficients, and leaves a class without answers as it is', async () => {
  const { classes, ofClass } = await learn(simulateAnswers(createRandom(1), 'a', 20_000));
  expectNear(ofClass, TRUE_TASTE, 0.05);
  expect(Math.abs(ofClass.intercept + 1)).toBeLessThan(0.15);
  expect(Math.abs((ofClass.load ?? 0) + 0.1)).toBeLessThan(0.015);
  expect(ofClass.features?.stairs).toBeCloseTo(-0.8, 1);
  expect(classes[0]).toEqual(DRIVER_CLASSES[0]);
});

it('recovers them in a currency whose amounts are a hundred times as large', async () => {
  const answers = simulateAnswers(createRandom(2), 'a', 5000).map((answer) => ({ ...answer, pay: 100 * answer.pay }));
  expectNear((await learn(answers)).ofClass, { ...TRUE_TASTE, pay: 0.009 }, 0.1);
});

it('keeps a driver with few answers near their class, and lets one with many leave it', async () => {
  const random = createRandom(3);
  const reluctant = { ...TRUE_TASTE, intercept: -4 };
  const answers = [
    ...simulateAnswers(random, 'a', 8000),
    ...simulateAnswers(random, 'many', 800, reluctant),
    ...[1, 2].map(() => ({ ...BUNDLE, driverId: 'few', accepted: false })),
  ];
  const { ofClass, of } = await learn(answers, { a: IN_CLASS_2, many: IN_CLASS_2, few: IN_CLASS_2, none: IN_CLASS_2 });
  const drop = utilityOf(ofClass, BUNDLE) - utilityOf(of('few'), BUNDLE);
  expect(drop).toBeGreaterThan(0);
  expect(drop).toBeLessThan(1);
  expectNear(of('few'), ofClass, 0.1);
  expect(Math.abs(utilityOf(of('many'), BUNDLE) - utilityOf(reluctant, BUNDLE))).toBeLessThan(0.5);
  expect(of('none')).toEqual(ofClass);
});

it('draws a driver without a class toward their own coefficients, and keeps them out of the classes', async () => {
  const own = { intercept: 0, detour: -0.5, size: -1, pay: 0.4, features: { fragile: -2 } };
  const answer = { ...BUNDLE, features: { constructor: 1 }, accepted: true };
  const { classes, of } = await learn([answer], { a: { acceptanceClass: null, acceptance: own } });
  expectNear(of('a'), own, 0.05);
  expect(utilityOf(of('a'), answer)).toBeGreaterThan(0.2);
  expect(of('a').features?.fragile).toBe(-2);
  expect(classes).toEqual(DRIVER_CLASSES);
});

it('keeps the signs valid where the answers say otherwise', async () => {
  const contrary = { intercept: 2, detour: 1, size: 0, pay: -0.5 };
  const likesDetours = { ...TRUE_TASTE, intercept: -6, detour: 1 };
  expect((await learn(simulateAnswers(createRandom(4), 'a', 2000, contrary))).of('a').pay).toBe(1e-6);
  expect((await learn(simulateAnswers(createRandom(4), 'a', 2000, likesDetours))).of('a').detour).toBe(0);
});

it('refits the other weights when one is on its bound', () => {
  // Three in four say yes at 1 and one in four at 0, so with the slope held at 0 the log-odds are even, not log(1/3).
  const observations = [0, 1].flatMap((x) =>
    [0, 1, 2, 3].map((i) => ({ predictors: [1, x], offset: 0, yes: i <= 2 * x })),
  );
  const prior = { means: [3, -2], deviations: [1e4, 1e4] };
  const close = (weights: number[]) => weights.map((weight) => expect.closeTo(weight, 3));
  expect(fitLogistic({ observations, prior, bounds: [] })).toEqual(close([-Math.log(3), Math.log(9)]));
  expect(fitLogistic({ observations, prior, bounds: [{ at: 1, limit: 0, side: -1 }] })).toEqual(close([0, 0]));
});

it('stays moderate where pay separates the answers, or all are yes', async () => {
  const offers = Array.from({ length: 200 }, (_, i) => ({ ...BUNDLE, pay: i < 100 ? 5 : 7 }));
  const { ofClass: separated } = await learn(offers.map((offer) => ({ ...offer, accepted: offer.pay > 6 })));
  expect(utilityOf(separated, offers[0])).toBeLessThan(-2);
  expect(utilityOf(separated, offers[199])).toBeGreaterThan(2);
  expect(separated.pay).toBeLessThan(6);
  const { ofClass: eager } = await learn(offers.map((offer) => ({ ...offer, accepted: true })));
  expect(utilityOf(eager, offers[0])).toBeGreaterThan(2);
  expect(utilityOf(eager, offers[199])).toBeLessThan(12);
});

it('finds the joint effect of pay and detour that move together, and splits it much as before', async () => {
  const random = createRandom(5);
  const answers = Array.from({ length: 4000 }, () => {
    const detour = 6 * random();
    return { ...BUNDLE, detour, pay: 2 * detour, accepted: random() * (1 + Math.exp(2 - 0.7 * detour)) < 1 };
  });
  const { detour, pay, size } = (await learn(answers)).ofClass;
  expect(Math.abs(detour + 2 * pay - 0.7)).toBeLessThan(0.07);
  expectNear({ intercept: 0, detour, pay, size }, DRIVER_CLASSES[1], 0.2);
  expect(size).toBe(-3.5);
});

it('scores forecasts as a sum by hand does', () => {
  const forecasts = [true, false].map((accepted) => ({ logOdds: Math.log(3), accepted }));
  expect(scoreForecasts([...forecasts, { logOdds: 1000, accepted: false }])).toEqual({
    logLoss: expect.closeTo((-Math.log(0.75) - Math.log(0.25) + 1000) / 3, 9),
    brierScore: expect.closeTo((0.25 ** 2 + 0.75 ** 2 + 1) / 3, 9),
    reliability: [
      { from: 0.7, until: 0.8, offers: 2, predicted: expect.closeTo(0.75, 9), observed: 0.5 },
      { from: 0.9, until: 1, offers: 1, predicted: 1, observed: 0 },
    ],
  });
});
