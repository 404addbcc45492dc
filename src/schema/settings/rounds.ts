import type { Settings } from '../../dispatch/records/settings/settings.ts';
import { builder } from '../builder.ts';

const ABOUT = {
  enabled: 'Whether they run. They stand aside while automatic dispatch is on.',
  maxRounds:
    'After this many, a returned task waits for its cut-off. One without a deadline goes to the outside carrier.',
  cutOffMinutes: 'A returned task goes to the outside carrier this long before its window ends.',
  timeLimitSeconds: "The time limit of each round's solve.",
};

export const RoundSettingsType = builder.objectRef<Settings['rounds']>('RoundSettings').implement({
  description: 'The rounds in which returned tasks are offered again.',
  fields: (t) => ({
    enabled: t.exposeBoolean('enabled', { description: ABOUT.enabled }),
    maxRounds: t.exposeInt('maxRounds', { description: ABOUT.maxRounds }),
    cutOffMinutes: t.exposeFloat('cutOffMinutes', { description: ABOUT.cutOffMinutes }),
    timeLimitSeconds: t.exposeFloat('timeLimitSeconds', { description: ABOUT.timeLimitSeconds }),
  }),
});

export const RoundSettingsInput = builder.inputType('RoundSettingsInput', {
  description: 'Changes to the rounds in which returned tasks are offered again.',
  fields: (t) => ({
    enabled: t.boolean({ description: ABOUT.enabled }),
    maxRounds: t.int({ description: ABOUT.maxRounds }),
    cutOffMinutes: t.float({ description: ABOUT.cutOffMinutes }),
    timeLimitSeconds: t.float({ description: ABOUT.timeLimitSeconds }),
  }),
});
