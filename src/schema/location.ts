import type { Place } from '../dispatch/common/places.ts';
import { builder } from './builder.ts';

const LAT = 'Degrees north, from -90 to 90.';
const LNG = 'Degrees east, from -180 to 180.';

export const LocationType = builder.objectRef<Place>('Location').implement({
  description: 'A point on the earth.',
  fields: (t) => ({
    lat: t.exposeFloat('lat', { description: LAT }),
    lng: t.exposeFloat('lng', { description: LNG }),
  }),
});

export const LocationInput = builder.inputType('LocationInput', {
  description: 'A point on the earth. 0, 0 is refused, because that is how a blank position gets saved.',
  fields: (t) => ({
    lat: t.float({ required: true, description: LAT }),
    lng: t.float({ required: true, description: LNG }),
  }),
});
