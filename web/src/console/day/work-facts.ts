import type { Format } from '../../ui/format.ts';
import { references } from '../../ui/job-stops.ts';
import type { DayBid, DayOffer, DayRoute } from './day-queries.ts';
import type { Work } from './work.ts';
import { kindOf } from './work-columns.tsx';

type Fact = string | false | null;

function offerFacts(offer: DayOffer, format: Format): Fact[] {
  const { pay, offeredPay, status, acceptProbability: chance, detourKm, answeredAt } = offer;
  return [
    `Pays ${format.money(pay)}${offeredPay && offeredPay !== pay ? ` of ${format.money(offeredPay)} offered` : ''}`,
    format.km(offer.distanceKm),
    detourKm !== null && `${format.km(detourKm)} detour`,
    status === 'PENDING' && chance !== null && `${format.percent(chance)} chance of a yes`,
    answeredAt && `Answered ${format.time(answeredAt)}`,
    status === 'EXPIRED' && `Expired ${format.time(offer.expiresAt)}`,
    offer.backupRoute && 'A backup vehicle took it over',
  ];
}

function bidFacts({ kind, price, facility, time, noShowAt, job, tasks }: DayBid, format: Format): Fact[] {
  return [
    `Asks ${format.money(price)}${job ? '' : ` for ${references(tasks)}`}`,
    facility ? `${kind === 'PICKUP' ? 'To' : 'From'} ${facility.name} at ${format.time(time)}` : 'Door to door',
    noShowAt && `No-show reported ${format.time(noShowAt)}`,
  ];
}

function routeFacts({ cost, distanceKm, driver }: DayRoute, format: Format): Fact[] {
  return [`Costs ${format.money(cost)}`, format.km(distanceKm), !driver && 'No driver named'];
}

export function factsOf(work: Work, format: Format): Fact[] {
  const phone = work.source.driver?.phone;
  const kind = kindOf(work);
  const around = (facts: Fact[]): Fact[] => [
    { 'By hand': 'Given by hand', Plan: 'From a plan' }[kind] ?? `${kind} ${work.type}`,
    ...facts,
    phone ? `Phone ${phone}` : null,
  ];
  if (work.type === 'offer') return around(offerFacts(work.source, format));
  return around(work.type === 'bid' ? bidFacts(work.source, format) : routeFacts(work.source, format));
}
