import { offerIssues } from '../../documents/checks/offers.ts';
import { scoreBySaving } from '../../verifier/offer.ts';
import type { ModelRules } from '../rules.ts';

export const bundleOffersRules: ModelRules = {
  sense: 'maximise',
  objectiveName: 'expected saving',
  requirements: offerIssues,
  scoreRoute: scoreBySaving,
  // A task left to the outside carrier saves nothing.
  scoreUnserved: () => 0,
};
