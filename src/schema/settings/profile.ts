import type { Profile } from '../../dispatch/records/settings/settings.ts';
import { builder } from '../builder.ts';

const ABOUT = {
  profile: 'A way to travel other than by car, such as by bike.',
  name: 'What drivers and vehicle types call it. It is stored in lower case, without extra spaces.',
  speedKmh: 'The average speed.',
  circuity: 'The distance by road over that in a straight line.',
};

export const ProfileType = builder.objectRef<Profile>('Profile').implement({
  description: ABOUT.profile,
  fields: (t) => ({
    name: t.exposeString('name', { description: ABOUT.name }),
    speedKmh: t.exposeFloat('speedKmh', { description: ABOUT.speedKmh }),
    circuity: t.exposeFloat('circuity', { description: ABOUT.circuity }),
  }),
});

export const ProfileInput = builder.inputType('ProfileInput', {
  description: ABOUT.profile,
  fields: (t) => ({
    name: t.string({ required: true, description: ABOUT.name }),
    speedKmh: t.float({ required: true, description: ABOUT.speedKmh }),
    circuity: t.float({ description: `${ABOUT.circuity} Default 1.3.` }),
  }),
});
