import type { Database } from '../../../../adapters/database.ts';
import type { Acceptance } from '../../../../solver/index.ts';
import { presentClasses } from '../../../records/present-classes.ts';
import { type Answer, utilityOf } from './answer.ts';
import { type Calibration, type ForecastScore, scoreForecasts } from './calibration.ts';
import {
  answersByDriver,
  answersOfClass,
  fitPopulation,
  type Member,
  type Population,
  type Pulls,
} from './fit-population.ts';
import { readAnswers } from './read-answers.ts';
import type { AcceptanceResult, DriverFit, Refit } from './result.ts';
import { acceptanceWarnings } from './warnings.ts';

export interface AcceptanceOptions extends Pulls {
  since: Date;
  heldOutShare: number;
}

function coefficientsOf({ drivers }: Population, driverId: string): Acceptance {
  return (drivers.get(driverId) as Member).acceptance;
}

function tally(answers: Answer[]): Pick<Refit, 'answers' | 'accepted'> {
  return { answers: answers.length, accepted: answers.filter(({ accepted }) => accepted).length };
}

function score(population: Population, answers: Answer[]): ForecastScore {
  return scoreForecasts(
    answers.map((answer) => ({
      logOdds: utilityOf(coefficientsOf(population, answer.driverId), answer),
      accepted: answer.accepted,
    })),
  );
}

/** Holds out the latest answers rather than random ones, because a fit is used to predict later days. */
async function calibrate(
  answers: Answer[],
  present: Population,
  options: AcceptanceOptions,
): Promise<Calibration | null> {
  const heldOut = Math.min(Math.round(answers.length * options.heldOutShare), answers.length - 1);
  if (heldOut <= 0) return null;
  const trial = await fitPopulation(answers.slice(0, -heldOut), present, options);
  const latest = answers.slice(-heldOut);
  return { heldOut, before: score(present, latest), after: score(trial, latest) };
}

/** Scores a fit to the earlier answers on the later ones, then fits to all of them. Changes nothing. */
export async function learnAcceptance(db: Database, options: AcceptanceOptions): Promise<AcceptanceResult> {
  // In this order, a fit applied meanwhile outdates this one, and every answer's driver is found.
  const { fitId, classes } = await presentClasses(db);
  const answers = await readAnswers(db, options.since);
  const drivers = await db.driver.findMany({
    select: { id: true, acceptanceClass: true, acceptance: true, cancelledAt: true },
    orderBy: { id: 'asc' },
  });
  const members = drivers.map(({ id, acceptanceClass, acceptance }): [string, Member] => [
    id,
    { acceptanceClass, acceptance: acceptance as Acceptance },
  ]);
  const present: Population = { classes, drivers: new Map(members) };

  const calibration = await calibrate(answers, present, options);
  const fitted = await fitPopulation(answers, present, options);
  const byDriver = answersByDriver(answers);
  const result = {
    basisId: fitId,
    ...tally(answers),
    calibration,
    classes: classes.map((before, i) => ({
      acceptanceClass: i + 1,
      ...tally(answersOfClass(answers, present, i + 1)),
      before,
      after: fitted.classes[i],
    })),
    drivers: drivers.flatMap(({ id, acceptanceClass, cancelledAt }): DriverFit[] => {
      const own = byDriver.get(id);
      if (!own || cancelledAt) return [];
      return [
        { id, acceptanceClass, ...tally(own), before: coefficientsOf(present, id), after: coefficientsOf(fitted, id) },
      ];
    }),
  };
  return { ...result, warnings: [...acceptanceWarnings(result)] };
}
