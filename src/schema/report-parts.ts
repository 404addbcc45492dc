import type { Answers } from '../dispatch/reporting/reports/acceptance.ts';
import type { PunctualityReport } from '../dispatch/reporting/reports/punctuality.ts';
import type { Cost, TaskCounts } from '../dispatch/reporting/reports/report.ts';
import { builder } from './builder.ts';
import { OfferKindEnum } from './offer.ts';

export const ReportCostType = builder.objectRef<Cost>('ReportCost').implement({
  description: 'What the work of a report costs, whether it is completed or still under way.',
  fields: (t) => ({
    drivers: t.expose('drivers', { type: 'Money', description: 'What offers have earned and are still to earn.' }),
    bids: t.expose('bids', { type: 'Money', description: 'The same for winning bids.' }),
    fleet: t.expose('fleet', { type: 'Money', description: 'The routes that are not cancelled.' }),
    outside: t.expose('outside', { type: 'Money', description: 'What the outside carrier charges.' }),
    cancellations: t.expose('cancellations', {
      type: 'Money',
      description: 'Pay for parcels that the operator took away.',
    }),
    adjustments: t.expose('adjustments', {
      type: 'Money',
      description: 'What admins have added to pay, less what they took off.',
    }),
    total: t.expose('total', { type: 'Money', description: 'The exact sum of the six.' }),
  }),
});

export const ReportTasksType = builder.objectRef<TaskCounts>('ReportTasks').implement({
  description:
    'The tasks that the work of a report has delivered or is still to deliver, and those that are left over.',
  fields: (t) => ({
    total: t.exposeInt('total', { description: 'The sum of `delivered`, `outsourced` and `underWay`.' }),
    delivered: t.exposeInt('delivered', { description: 'Delivered by a driver or the fleet.' }),
    outsourced: t.exposeInt('outsourced', { description: 'Given to the outside carrier.' }),
    underWay: t.exposeInt('underWay', { description: 'Assigned or picked up.' }),
    open: t.exposeInt('open', {
      description: 'Due on these days or before, and still with nobody. Not in `total` or `failed`.',
    }),
    failed: t.exposeInt('failed', {
      description: 'Failed on these days, and not in `total`, as no work of theirs made up for it.',
    }),
    failedAttempts: t.exposeInt('failedAttempts', { description: 'All failures on these days, made up for or not.' }),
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
    delivered: t.exposeInt('delivered', { description: 'All of them, with or without a window.' }),
    onTime: t.exposeInt('onTime', {
      description: "Reported within a window, or within the task's service minutes after it.",
    }),
    early: t.exposeInt('early', { description: 'Reported before the nearest window.' }),
    late: t.exposeInt('late', { description: 'Reported after the nearest window.' }),
    overdue: t.exposeInt('overdue', {
      description: 'Not delivered by the end of these days, though their last window closed on one.',
    }),
    failed: t.exposeInt('failed', {
      description: 'Others with a window that failed on these days, and were not delivered by their end.',
    }),
    rate: t.exposeFloat('rate', {
      nullable: true,
      description: '`onTime / (onTime + early + late + overdue + failed)`. Null if there are none.',
    }),
    meanMinutesLate: t.exposeFloat('meanMinutesLate', { nullable: true, description: 'Over the late ones.' }),
    maxMinutesLate: t.exposeFloat('maxMinutesLate', { nullable: true, description: 'Of the latest one.' }),
  }),
});
