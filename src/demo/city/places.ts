import type { Place } from '../../dispatch/common/places.ts';
import type { Random } from '../../solver/documents/random.ts';

export const DEMO = { city: 'Utrecht', tasks: 48, drivers: 20 } as const;

export const STORE: Place = { lat: 52.0907, lng: 5.117 };

export interface Site extends Place {
  name: string;
}

/** Roughly the middles of residential districts. Drivers live in the first five, which leaves the others to vans. */
export const DISTRICTS: Site[] = [
  { name: 'Tuindorp', lat: 52.1085, lng: 5.1365 },
  { name: 'Rijnsweerd', lat: 52.0855, lng: 5.1535 },
  { name: 'Lunetten', lat: 52.0625, lng: 5.1355 },
  { name: 'Kanaleneiland', lat: 52.0705, lng: 5.0975 },
  { name: 'Overvecht', lat: 52.1205, lng: 5.1075 },
  { name: 'Zuilen', lat: 52.1125, lng: 5.0795 },
  { name: 'Terwijde', lat: 52.1035, lng: 5.0445 },
  { name: 'De Meern', lat: 52.0805, lng: 5.0395 },
];

const HOME_DISTRICTS = 5;

/** Too far out for anyone but the outside carrier. */
export const VILLAGE: Site = { name: 'Maartensdijk', lat: 52.158, lng: 5.175 };

/** Where the parcels that are not in the store are fetched from. */
export const SENDERS: Site = { name: 'Maarssen', lat: 52.1355, lng: 5.0525 };

export const LOCKERS: Site[] = [
  { name: 'Leidsche Rijn locker', lat: 52.0935, lng: 5.0695 },
  { name: 'Ondiep locker', lat: 52.1065, lng: 5.0995 },
  { name: 'Galgenwaard locker', lat: 52.0785, lng: 5.1405 },
];

/** Within about 800 m of the middle. */
export function addressNear({ lat, lng }: Place, random: Random): Place {
  const scattered = (degrees: number, reach: number): number =>
    Number((degrees + reach * (2 * random() - 1)).toFixed(5));
  return { lat: scattered(lat, 0.007), lng: scattered(lng, 0.011) };
}

/** From work to home. Work lies a little way out of town, so calling at the store is a real detour. */
export function commuteOf(driver: number, random: Random): { origin: Place; destination: Place } {
  const destination = addressNear(DISTRICTS[driver % HOME_DISTRICTS], random);
  const share = 0.2 + 0.15 * random();
  const along = (axis: keyof Place): number =>
    Number((STORE[axis] + share * (destination[axis] - STORE[axis]) + 0.004 * (random() - 0.5)).toFixed(5));
  return { origin: { lat: along('lat'), lng: along('lng') }, destination };
}
