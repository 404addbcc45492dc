import type { Fields } from './headings.ts';
import { dimensionFields, SKILL_FIELDS } from './named-fields.ts';
import { DATE, FROM, LAT, LNG, PHONE, POSITION, qualified, SKILLS, UNTIL, WINDOW, words } from './vocabulary.ts';

const ORIGIN = 'origin start from src';
const DESTINATION = 'destination dest dst end to';
const BREAK = 'break lunch pauze pause descanso';
const MAX_SHIFT = words('maxshift maxspan maxshiftlength maxdienst maxschicht turnomax');

const FIXED_FIELDS = {
  reference: { names: ['reference'], vague: words('driverid driverref driverreference driverno ref externalid id') },
  name: { names: ['name'], vague: words('drivername fullname driver courier naam') },
  phone: { names: ['phone'], vague: [...PHONE.slice(1), 'driverphone'] },
  capacity: { names: ['capacity'], vague: words('capacitykg capacity1 vehiclecapacity maxload maxweight') },
  maxTasks: { names: ['maxtasks'], vague: words('maxstops maxorders maxparcels maxdeliveries') },
  acceptanceClass: { names: ['acceptanceclass'], vague: words('driverclass class') },
  detourRate: { names: ['detourrate'] },
  distanceCost: { names: ['distancecost'], vague: ['costperkm'] },
  originLat: { names: qualified(ORIGIN, LAT) },
  originLng: { names: qualified(ORIGIN, LNG) },
  origin: { names: ['origin', ...qualified(ORIGIN, POSITION)] },
  // A driver with one position is taken to be going there from the depot.
  destinationLat: { names: qualified(DESTINATION, LAT), vague: [...qualified('home', LAT), ...LAT] },
  destinationLng: { names: qualified(DESTINATION, LNG), vague: [...qualified('home', LNG), ...LNG] },
  destination: { names: ['destination', ...qualified(DESTINATION, POSITION)], vague: POSITION },
  date: { names: [...DATE, 'tripdate'], vague: ['day'] },
  window: { names: [...WINDOW, ...words('shift availability available')] },
  windowFrom: {
    names: [...FROM, ...words('availablefrom shiftstart workstart departure departuretime earliestdeparture')],
    vague: words('from start leaves'),
  },
  windowUntil: {
    names: [
      ...UNTIL,
      ...words('availableuntil availableto shiftend workend arrival arrivaltime arriveby latestarrival'),
    ],
    vague: words('until to end'),
  },
  skills: { names: SKILLS, isExtra: true },
  profile: { names: words('profile travelprofile vehicleprofile profiel profil perfil'), isExtra: true },
  maxLoads: {
    names: words('maxloads maxladingen maxladungen maxcargas'),
    vague: words('maxtrips maxritten maxtouren'),
    isExtra: true,
  },
  loadDepots: { names: words('loaddepots loaddepot loaddepotids loadsat laaddepots ladedepots'), isExtra: true },
  maxKm: {
    names: words('maxkm kmmax maxkilometres maxkilometers'),
    vague: words('maxdistance maxafstand maxstrecke distanciamax'),
    isExtra: true,
  },
  maxSpanMinutes: {
    names: [...MAX_SHIFT, ...qualified('min minutes minuten minutos h hrs hours uren stunden horas', MAX_SHIFT)],
    vague: words('maxhours maxuren maxstunden'),
    isExtra: true,
  },
  breakFrom: { names: [], vague: qualified(BREAK, words('from earliest start van von desde')), isExtra: true },
  breakUntil: { names: [], vague: qualified(BREAK, words('until latest to tot bis hasta')), isExtra: true },
  breakMinutes: {
    names: [],
    vague: qualified(BREAK, words('minutes min duration length minuten duur dauer minutos')),
    isExtra: true,
  },
  // Last, so that "Break (min)" is not taken for "Break".
  breaks: {
    names: [],
    vague: [...words(`breaks pauzes pausen ${BREAK} lunchbreak`), ...qualified(BREAK, ['window'])],
    isExtra: true,
  },
} satisfies Fields<string>;

export type DriverField = keyof typeof FIXED_FIELDS | `${'capacities' | 'skills'}.${string}`;

export const DRIVER_FIELDS: Fields<DriverField> = {
  ...FIXED_FIELDS,
  ...dimensionFields('capacities'),
  ...SKILL_FIELDS,
};
