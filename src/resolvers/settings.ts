import { timeZoneChange } from '../dispatch/records/settings/time-zone-change.ts';
import { updateSettings } from '../dispatch/records/settings/update-settings.ts';
import { viewSettings } from '../dispatch/records/settings/view-settings.ts';
import { builder } from '../schema/builder.ts';
import { SettingsInput, SettingsType } from '../schema/settings.ts';

builder.queryField('settings', (t) =>
  t.field({
    type: SettingsType,
    description: "The operator's standing choices. A driver gets only the time zone and the currency.",
    resolve: (_, _args, { services, viewer }) => viewSettings(services, viewer),
  }),
);

builder.queryField('timeZoneChange', (t) =>
  t.stringList({
    description: 'Warnings of what choosing this zone would do to stored times. Empty if nothing. For an admin.',
    args: { timeZone: t.arg.string({ required: true, description: 'An IANA name.' }) },
    resolve: (_, { timeZone }, { services, viewer }) => timeZoneChange(services, viewer, timeZone),
  }),
);

builder.mutationField('updateSettings', (t) =>
  t.field({
    type: SettingsType,
    description: 'Changes the settings that are given. For an admin.',
    args: { input: t.arg({ type: SettingsInput, required: true }) },
    resolve: (_, { input }, { services, viewer }) => updateSettings(services, viewer, input),
  }),
);
