import { MS_A_MINUTE } from '../../dispatch/common/minutes.ts';
import { greatCircleKm } from '../../dispatch/common/places.ts';
import type { TaskInput } from '../../dispatch/records/task-input.ts';
import { createRandom, type Random } from '../../solver/documents/random.ts';
import { addressNear, DEMO, DISTRICTS, SENDERS, STORE, VILLAGE } from './places.ts';
import { readyTime, taskSpan, windowIn } from './wave.ts';

/** The last four come from a sender. Without them a pickup bid would have nothing to fetch. */
const FROM_STORE = DEMO.tasks - 4;

const OUT_OF_TOWN = 20;
/** What the outside carrier adds for a parcel that is booked late, after a refusal. */
const LATE_BOOKING = 1;

const BULKY_LOAD = 30;
/** More than a trip of a van costs, so even a first, hasty plan sends vans. */
const BULKY_SURCHARGE = 25;
const CHILLED_SURCHARGE = 20;
const CHILLED_CRATES = 3;
const OUTER_ZONE_KM = 4.5;
const LATER_SLOT_SHARE = 0.4;
const NOTES = ['Ring twice.', 'Leave with the neighbours if nobody is in.', 'Third floor, no lift.', 'Fragile.'];

export function referenceOf(day: number, task: number): string {
  return `DEMO-${1000 * day + task + 1}`;
}

function pricesWith(surcharge: number): Pick<TaskInput, 'fallbackCost' | 'refusalCost' | 'price'> {
  return {
    fallbackCost: (6.95 + surcharge).toFixed(2),
    refusalCost: (6.95 + surcharge + LATE_BOOKING).toFixed(2),
    price: (6.5 + surcharge).toFixed(2),
  };
}

/** Every day has the same parcels, so that the models can be compared on them. */
export function demoTasks(day: number, start: number, hasColdVan: boolean): TaskInput[] {
  const random = createRandom(1);
  return Array.from({ length: DEMO.tasks }, (_, i) => {
    const district = i === OUT_OF_TOWN ? VILLAGE : DISTRICTS[i % DISTRICTS.length];
    const isBulky = i % 11 === 4;
    const load = isBulky ? BULKY_LOAD : 1 + Math.floor(10 * random());
    const packedAt = hasColdVan ? readyTime(start, i) : undefined;
    const forHandling = isBulky ? BULKY_SURCHARGE : packedAt ? CHILLED_SURCHARGE : load > 6 ? 1 : 0;
    const surcharge = forHandling + (greatCircleKm(STORE, district) > OUTER_ZONE_KM ? 3 : 0);
    return {
      reference: referenceOf(day, i),
      location: addressNear(district, random),
      address: district === VILLAGE ? district.name : `${district.name}, ${DEMO.city}`,
      notes: isBulky ? 'Bulky: needs a van.' : i % 5 === 0 ? NOTES[i % NOTES.length] : undefined,
      pickup: i < FROM_STORE ? undefined : { location: addressNear(SENDERS, random), serviceMinutes: 2 },
      window: windowIn(start, taskSpan(i)),
      serviceMinutes: 3,
      load,
      loads: [packedAt ? { name: 'chilled', value: CHILLED_CRATES } : { name: 'ambient', value: 1 }],
      skills: packedAt && ['cold'],
      readyAt: packedAt?.toISOString(),
      ...pricesWith(surcharge),
    };
  });
}

/** An order that comes in during the day. Most want it within the hour and a half, and some have a later slot. */
export function arrivingTask(number: number, now: Date, random: Random): TaskInput {
  const district = DISTRICTS[Math.floor(random() * DISTRICTS.length)];
  const surcharge = greatCircleKm(STORE, district) > OUTER_ZONE_KM ? 3 : 0;
  const minute = now.getTime() - (now.getTime() % MS_A_MINUTE);
  return {
    reference: `DEMO-N${number}`,
    location: addressNear(district, random),
    address: `${district.name}, ${DEMO.city}`,
    window: windowIn(minute, random() < LATER_SLOT_SHARE ? [60, 150] : [0, 90]),
    serviceMinutes: 3,
    load: 1 + Math.floor(6 * random()),
    loads: [{ name: 'ambient', value: 1 }],
    ...pricesWith(surcharge),
  };
}
