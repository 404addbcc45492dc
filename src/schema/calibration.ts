import type {
  Calibration,
  ForecastScore,
  ReliabilityBin,
} from '../dispatch/reporting/learning/acceptance/calibration.ts';
import { builder } from './builder.ts';

const ReliabilityBinType = builder.objectRef<ReliabilityBin>('ReliabilityBin').implement({
  description: 'The held-out offers whose predicted chance of a yes lies in one tenth of the range.',
  fields: (t) => ({
    from: t.exposeFloat('from', { description: 'The lower end of the tenth.' }),
    until: t.exposeFloat('until', { description: 'The upper end of the tenth.' }),
    offers: t.exposeInt('offers', { description: 'How many offers it has.' }),
    predicted: t.exposeFloat('predicted', { description: 'Their mean predicted chance.' }),
    observed: t.exposeFloat('observed', { description: 'The share of them that was accepted.' }),
  }),
});

const ForecastScoreType = builder.objectRef<ForecastScore>('ForecastScore').implement({
  description: 'How well a set of coefficients predicts the held-out answers.',
  fields: (t) => ({
    logLoss: t.exposeFloat('logLoss', {
      description:
        'The mean of minus the logarithm of the chance given to the answer. A coin scores 0.693, and 0 is best.',
    }),
    brierScore: t.exposeFloat('brierScore', {
      description: 'The mean squared error of the chance of a yes. A coin scores 0.25, and 0 is best.',
    }),
    reliability: t.expose('reliability', {
      type: [ReliabilityBinType],
      description: 'Predicted against observed acceptance, for each tenth that has offers.',
    }),
  }),
});

export const CalibrationType = builder.objectRef<Calibration>('Calibration').implement({
  description: 'A trial on the latest offers, of a fit to the earlier ones alone.',
  fields: (t) => ({
    heldOut: t.exposeInt('heldOut', { description: 'How many answers were held out.' }),
    before: t.expose('before', { type: ForecastScoreType, description: 'With the coefficients that the drivers had.' }),
    after: t.expose('after', { type: ForecastScoreType, description: 'With those fitted to the earlier answers.' }),
  }),
});
