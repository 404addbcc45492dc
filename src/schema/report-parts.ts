import type { Answers } from '../dispatch/reporting/reports/acceptance.ts';
import type { PunctualityReport } from '../dispatch/reporting/reports/punctuality.ts';
import type { Cost, TaskCounts } from '../dispatch/reporting/reports/report.ts';
import { builder } from './builder.ts';
import { OfferKindEnum } from './offer.ts';

export const ReportCostType = builder.objectRef<Cost>('ReportCost').implement({
  description: 'What the work of a report costs, whether it is completed or still under way.',
  fields: (t) => ({
    drivers: t.expose('drivers', { type: 'Money', description: 'The pay of accepted and completed offers.' }),
    bids: t.expose('bids', { type: 'Money', description: 'The prices of winning bids, without no-shows.' }),
    fleet: t.expose('fleet', { type: 'Money', description: 'The routes that are not cancelled.' }),
    outside: t.expose('outside', { type: 'Money', description: 'The fallback costs of outsourced tasks.' }),
    total: t.expose('total', { type: 'Money', description: 'The exact sum of the four.' }),
  }),
});

export const ReportTasksType = builder.objectRef<TaskCounts>('ReportTasks').implement({
  description:
    'The tasks that the work of a report has delivered or is still to deliver. A failed delivery is not one.',
  fields: (t) => ({
    total: t.exposeInt('total', { description: 'The sum of `delivered`, `outsourced` and `underWay`.' }),
    delivered: t.exposeInt('delivered', { description: 'Delivered by a driver or the fleet.' }),
    outsourced: t.exposeInt('outsourced', { description: 'Given to the outside carrier.' }),
    underWay: t.exposeInt('underWay', { description: 'Assigned or picked up.' }),
    withoutFallbackCost: t.exposeInt('withoutFallbackCost', { description: 'These add nothing to `fallbackCost`.' }),
    withoutPrice: t.exposeInt('withoutPrice', { description: 'These add nothing to `revenue`.' }),
  }),
});

export const ReportAcceptanceType = builder.objectRef<Answers>('ReportAcceptance').implement({
  description: 'What has become of the offers published on the days of a report, without work given by hand.',
  fields: (t) => ({
    kind: t.expose('kind', { type: OfferKindEnum, nullable: true, description: 'Null for all kinds together.' }),
    offered: t.exposeInt('offered', { description: 'The sum of the five counts after it.' }),
    accepted: t.exposeInt('accepted', { description: 'Accepted, in whole or in part, or completed.' }),
    declined: t.exposeInt('declined', { description: 'Turned down.' }),
    expired: t.exposeInt('expired', { description: 'Not answered or claimed in time.' }),
    withdrawn: t.exposeInt('withdrawn', { description: 'Taken back by the operator.' }),
    pending: t.exposeInt('pending', { description: 'Still waiting for an answer.' }),
    rate: t.exposeFloat('rate', {
      nullable: true,
      description: '`accepted / (accepted + declined + expired)`. Null if there are none.',
    }),
  }),
});

export const ReportPunctualityType = builder.objectRef<PunctualityReport>('ReportPunctuality').implement({
  description: 'The deliveries reported on the days of a report, against their windows.',
  fields: (t) => ({
    delivered: t.exposeInt('delivered', { description: 'All of them, with or without a deadline.' }),
    onTime: t.exposeInt('onTime', { description: "Reported by the window's end plus the task's service minutes." }),
    late: t.exposeInt('late', { description: 'Reported after that.' }),
    rate: t.exposeFloat('rate', { nullable: true, description: '`onTime / (onTime + late)`. Null if there are none.' }),
    meanMinutesLate: t.exposeFloat('meanMinutesLate', { nullable: true, description: 'Over the late ones.' }),
    maxMinutesLate: t.exposeFloat('maxMinutesLate', { nullable: true, description: 'Of the latest one.' }),
  }),
});
