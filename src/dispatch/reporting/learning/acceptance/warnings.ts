import { LEAST_PAY } from './fit-coefficients.ts';
import { MAX_ANSWERS } from './read-answers.ts';
import type { AcceptanceResult } from './result.ts';

const FEW_ANSWERS = 100;

/** What an operator should know before applying the fit. */
export function* acceptanceWarnings(result: Omit<AcceptanceResult, 'warnings'>): Generator<string> {
  const { answers, classes, drivers, calibration } = result;
  if (answers === 0) yield 'No bundle offer has been answered, so there was nothing to learn from.';
  else if (answers < FEW_ANSWERS) yield `There are fewer than ${FEW_ANSWERS} answers, so the scores say little.`;
  if (answers === MAX_ANSWERS) yield `Only the latest ${MAX_ANSWERS} answers were used.`;
  if (calibration && calibration.after.logLoss > calibration.before.logLoss) {
    yield 'The present coefficients predict the held-out offers better than the fitted ones.';
  }
  for (const { acceptanceClass, answers, accepted, after } of classes.filter(({ answers }) => answers > 0)) {
    if (accepted === 0 || accepted === answers) {
      yield `Class ${acceptanceClass} accepted ${accepted === 0 ? 'no' : 'every'} offer, so the pay at which it changes its mind is unknown.`;
    }
    if (after.pay <= LEAST_PAY) {
      yield `More pay did not make class ${acceptanceClass} accept more often, so it would be offered only the pay floor.`;
    }
  }
  const unmoved = drivers.filter(({ after }) => after.pay <= LEAST_PAY).length;
  if (unmoved > 0) yield `More pay does not sway ${unmoved} of the drivers, who would be offered only the pay floor.`;
}
