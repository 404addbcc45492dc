import { setImmediate } from 'node:timers/promises';
import type { Acceptance } from '../../../../solver/index.ts';
import type { Answer } from './answer.ts';
import { fitCoefficients, type Spread } from './fit-coefficients.ts';
import { chooseFeatures, termsOf } from './terms.ts';

export interface Member {
  acceptanceClass: number | null;
  acceptance: Acceptance;
}

/** The coefficients of classes 1, 2, … in order, and of drivers by id. */
export interface Population {
  classes: Acceptance[];
  drivers: Map<string, Member>;
}

/** Multiplies the precision of the priors: 4 takes four times the answers to move as far. */
export interface Pulls {
  classPull: number;
  driverPull: number;
}

/** A class starts from a guess that may be far off, whereas a driver is probably much like their class. */
const CLASS_SPREAD: Spread = { logOdds: 1.5, share: 0.3 };
const DRIVER_SPREAD: Spread = { logOdds: 0.5, share: 0.1 };

function tightened({ logOdds, share }: Spread, pull: number): Spread {
  return { logOdds: logOdds / Math.sqrt(pull), share: share / Math.sqrt(pull) };
}

export function answersByDriver(answers: Answer[]): Map<string, Answer[]> {
  const byDriver = new Map<string, Answer[]>();
  for (const answer of answers) {
    const own = byDriver.get(answer.driverId);
    if (own) own.push(answer);
    else byDriver.set(answer.driverId, [answer]);
  }
  return byDriver;
}

export function answersOfClass(answers: Answer[], { drivers }: Population, acceptanceClass: number): Answer[] {
  return answers.filter(({ driverId }) => drivers.get(driverId)?.acceptanceClass === acceptanceClass);
}

/**
 * Fits each class to all its drivers' answers, then each driver to their own, drawn toward the fitted class or, without
 * a class, toward their present coefficients. It yields between regressions, so that other requests are served.
 */
export async function fitPopulation(answers: Answer[], present: Population, pulls: Pulls): Promise<Population> {
  const ofDrivers = [...present.drivers.values()].map(({ acceptance }) => acceptance);
  const features = chooseFeatures(answers, [...present.classes, ...ofDrivers]);
  const classes = [];
  for (const [i, prior] of present.classes.entries()) {
    await setImmediate();
    const pooled = answersOfClass(answers, present, i + 1);
    const terms = termsOf(pooled, features);
    classes.push({ terms, fitted: fitCoefficients(pooled, terms, prior, tightened(CLASS_SPREAD, pulls.classPull)) });
  }

  const byDriver = answersByDriver(answers);
  const spread = tightened(DRIVER_SPREAD, pulls.driverPull);
  const drivers = new Map<string, Member>();
  for (const [id, { acceptanceClass, acceptance }] of present.drivers) {
    const own = byDriver.get(id) ?? [];
    if (own.length > 0) await setImmediate();
    const { terms, fitted: prior } =
      acceptanceClass === null ? { terms: termsOf(own, features), fitted: acceptance } : classes[acceptanceClass - 1];
    drivers.set(id, { acceptanceClass, acceptance: fitCoefficients(own, terms, prior, spread) });
  }
  return { classes: classes.map(({ fitted }) => fitted), drivers };
}
