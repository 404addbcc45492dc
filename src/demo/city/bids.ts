import type { BidInput } from '../../dispatch/work/bids/bid-input.ts';
import type { BidKind } from '../../generated/prisma/client.ts';
import { timeIn } from './wave.ts';

/** Drivers, tasks and lockers by their place in the city's lists; `minute` counts from the start of the wave. */
export interface DemoBid {
  driver: number;
  kind: BidKind;
  tasks: number[];
  price: string;
  locker?: number;
  minute?: number;
}

/** Each kind has bids that beat the vans, rivals for the same parcels, and some that ask too much. */
export const BIDS: DemoBid[] = [
  { driver: 0, kind: 'REQUEST', tasks: [0, 8, 16], price: '16.25' },
  { driver: 5, kind: 'REQUEST', tasks: [0, 8], price: '14.50' },
  { driver: 10, kind: 'REQUEST', tasks: [24, 32, 40], price: '13.75' },
  { driver: 1, kind: 'REQUEST', tasks: [1, 9, 17], price: '6.00' },
  { driver: 6, kind: 'REQUEST', tasks: [25, 33], price: '8.50' },
  { driver: 2, kind: 'REQUEST', tasks: [2, 10], price: '9.00' },
  { driver: 3, kind: 'REQUEST', tasks: [3, 11, 19], price: '15.50' },
  { driver: 8, kind: 'REQUEST', tasks: [27, 35], price: '18.75' },
  { driver: 4, kind: 'REQUEST', tasks: [12], price: '8.00' },
  { driver: 9, kind: 'PICKUP', tasks: [44, 45, 46, 47], price: '6.00', locker: 1, minute: -20 },
  { driver: 14, kind: 'PICKUP', tasks: [44, 45], price: '4.50', locker: 1, minute: -20 },
  { driver: 19, kind: 'PICKUP', tasks: [46, 47], price: '5.00', locker: 0, minute: -15 },
  { driver: 11, kind: 'DELIVERY', tasks: [6, 14, 22, 30, 38], price: '5.50', locker: 0, minute: -5 },
  { driver: 12, kind: 'DELIVERY', tasks: [7, 23, 31, 39], price: '5.00', locker: 0, minute: -5 },
  { driver: 13, kind: 'DELIVERY', tasks: [6, 14], price: '4.75', locker: 0, minute: -5 },
  { driver: 7, kind: 'DELIVERY', tasks: [2, 10, 18, 34, 42], price: '13.00', locker: 2, minute: -5 },
  { driver: 16, kind: 'DELIVERY', tasks: [25, 33, 41], price: '9.50', locker: 2, minute: 30 },
  { driver: 15, kind: 'DELIVERY', tasks: [5, 13, 21], price: '7.00', locker: 1, minute: -5 },
];

export function bidInputOf(bid: DemoBid, start: number, taskIds: string[], facilityIds: string[]): BidInput {
  const { kind, price, tasks, locker, minute = 0 } = bid;
  const terms = { kind, price, taskIds: tasks.map((task) => taskIds[task]) };
  if (locker === undefined) return terms;
  return { ...terms, facilityId: facilityIds[locker], time: timeIn(start, minute).toISOString() };
}
