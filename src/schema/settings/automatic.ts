import type { Settings } from '../../dispatch/records/settings/settings.ts';
import { builder } from '../builder.ts';

const ABOUT = {
  enabled: 'Whether it runs. While it does, rounds stand aside.',
  intervalMinutes: 'The least time between two plans, so that orders which come close together are planned together.',
  delayMinutes: 'A vehicle that has fallen this much behind is a reason to plan again.',
  noticeMinutes: "A vehicle's route is published this long before it leaves.",
  marginMinutes: 'A stop is planned this long before its window closes, where it can be.',
  cutOffMinutes: 'What the outside carrier needs before a window closes. Offers have run out by then too.',
  timeLimitSeconds: 'The time limit of each solve.',
};

export const AutomaticSettingsType = builder.objectRef<Settings['automatic']>('AutomaticSettings').implement({
  description: 'The policy of automatic dispatch, with the settings `offerMinutes` and `minSaving`.',
  fields: (t) => ({
    enabled: t.exposeBoolean('enabled', { description: ABOUT.enabled }),
    intervalMinutes: t.exposeFloat('intervalMinutes', { description: ABOUT.intervalMinutes }),
    delayMinutes: t.exposeFloat('delayMinutes', { description: ABOUT.delayMinutes }),
    noticeMinutes: t.exposeFloat('noticeMinutes', { description: ABOUT.noticeMinutes }),
    marginMinutes: t.exposeFloat('marginMinutes', { description: ABOUT.marginMinutes }),
    cutOffMinutes: t.exposeFloat('cutOffMinutes', { description: ABOUT.cutOffMinutes }),
    timeLimitSeconds: t.exposeFloat('timeLimitSeconds', { description: ABOUT.timeLimitSeconds }),
  }),
});

export const AutomaticSettingsInput = builder.inputType('AutomaticSettingsInput', {
  description: 'Changes to the policy of automatic dispatch.',
  fields: (t) => ({
    enabled: t.boolean({ description: ABOUT.enabled }),
    intervalMinutes: t.float({ description: ABOUT.intervalMinutes }),
    delayMinutes: t.float({ description: ABOUT.delayMinutes }),
    noticeMinutes: t.float({ description: ABOUT.noticeMinutes }),
    marginMinutes: t.float({ description: ABOUT.marginMinutes }),
    cutOffMinutes: t.float({ description: ABOUT.cutOffMinutes }),
    timeLimitSeconds: t.float({ description: ABOUT.timeLimitSeconds }),
  }),
});
