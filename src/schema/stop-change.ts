import type { BrokenRule } from '../dispatch/planning/edits/broken-rules.ts';
import type { ChangePreview, JobPreview, PreviewStop } from '../dispatch/planning/edits/change-stops.ts';
import type { StopChange } from '../dispatch/planning/edits/draft-changes.ts';
import { payAfter } from '../dispatch/work/jobs/revise-job.ts';
import { builder } from './builder.ts';
import { DepotType } from './depot.ts';
import { JobStopKindEnum } from './job.ts';
import { LocationType } from './location.ts';
import { TaskType } from './task.ts';

const StopActionEnum = builder.enumType('StopAction', {
  description: 'What a change does.',
  values: {
    MOVE: { description: 'Adds an open task to a job, or moves a task or a stop within its job or to another.' },
    REMOVE: { description: 'Takes a task off its job. It is open again.' },
    PIN: { description: 'Keeps a task on its job when the day is planned again.' },
    UNPIN: { description: 'Lets a plan move it again.' },
  } satisfies Record<StopChange['action'], object>,
});

const StopChangeInput = builder.inputType('StopChangeInput', {
  description: 'One change to a task or a stop. Loads, pickups and breaks follow by themselves.',
  fields: (t) => ({
    action: t.field({ type: StopActionEnum, required: true, description: 'What to do.' }),
    taskId: t.id({ description: 'The task, which stands for its delivery. Give this or `stopId`.' }),
    stopId: t.id({ description: 'A stop that is still ahead.' }),
    jobId: t.id({
      description: 'The route or accepted offer that it goes to. Default: that of `beforeStopId`, or its own.',
    }),
    beforeStopId: t.id({
      description: 'The stop that it goes before. Without this and `last`, it goes where it is best.',
    }),
    last: t.boolean({ description: 'Puts it after every other stop.' }),
  }),
});

const ExtraPayInput = builder.inputType('ExtraPayInput', {
  description: 'What a driver gets for the work that is added to their accepted offer.',
  fields: (t) => ({
    jobId: t.id({ required: true, description: "The offer's id." }),
    amount: t.field({ type: 'Money', required: true, description: "At least the preview's `leastExtraPay`." }),
  }),
});

export const StopChangesInput = builder.inputType('StopChangesInput', {
  description: 'Changes to published work, made in order and saved together.',
  fields: (t) => ({
    changes: t.field({ type: [StopChangeInput], required: true, description: 'At most 50.' }),
    extraPays: t.field({ type: [ExtraPayInput], description: 'An offer that is not named gets its `leastExtraPay`.' }),
  }),
});

export const JobRevisionInput = builder.inputType('JobRevisionInput', {
  description: 'A job as the caller last saw it.',
  fields: (t) => ({
    jobId: t.id({ required: true, description: "The job's id." }),
    revision: t.int({ required: true, description: 'Its revision then.' }),
  }),
});

const RouteRuleEnum = builder.enumType('RouteRule', {
  description: 'A rule that a change to stops can break.',
  values: {
    FIXED: {
      value: 'fixed',
      description: 'The change cannot be made at all, as for a parcel aboard or a stop that is done.',
    },
    PAY: { value: 'pay', description: 'The extra pay is below the floor.' },
    DRIVER: { value: 'driver', description: 'The driver has other work at the same time.' },
    SKILLS: { value: 'skills', description: 'The vehicle lacks a skill.' },
    STOCK: { value: 'stock', description: 'No depot where the vehicle may load has the task.' },
    CAPACITY: { value: 'capacity', description: 'The load is too great.' },
    CAPACITIES: { value: 'capacities', description: 'The load is too great in a named dimension.' },
    MAX_TASKS: { value: 'maxTasks', description: 'There are too many tasks.' },
    MAX_LOADS: { value: 'maxLoads', description: 'The vehicle loads too often.' },
    BREAKS: { value: 'breaks', description: 'A break is missed.' },
    MAX_KM: { value: 'maxDistance', description: 'The route is too long.' },
    MAX_SPAN: { value: 'maxSpan', description: 'The vehicle is out too long.' },
    NO_ROAD: { value: 'way', description: 'No road joins two of the stops.' },
    WINDOW: { value: 'window', description: 'A stop is late. It only warns.' },
    HOURS: {
      value: 'hours',
      description: "The job ends after its vehicle's hours or its driver's trip. It only warns.",
    },
    MAX_MINUTES: { value: 'maxDuration', description: 'There is too much driving and service. It only warns.' },
  } as const satisfies Record<string, { value: BrokenRule['rule']; description: string }>,
});

const BrokenRuleType = builder.objectRef<BrokenRule>('BrokenRule').implement({
  description: 'A rule that a job would break.',
  fields: (t) => ({
    rule: t.expose('rule', { type: RouteRuleEnum, description: 'Which.' }),
    forbids: t.exposeBoolean('forbids', {
      description: 'Whether it prevents saving. A rule that the job already broke as badly only warns.',
    }),
    message: t.exposeString('message', { description: 'The same in plain words.' }),
    jobId: t.exposeID('jobId', { nullable: true, description: 'The job that breaks it.' }),
    task: t.field({
      type: TaskType,
      nullable: true,
      description: 'The task that it is about.',
      resolve: ({ taskId }, _, { related }) => (taskId ? related.task.load(taskId) : null),
    }),
  }),
});

const PreviewStopType = builder.objectRef<PreviewStop>('PreviewStop').implement({
  description: 'A stop ahead, as it would be.',
  fields: (t) => ({
    id: t.id({
      nullable: true,
      description: 'Null for a stop that is new to the job.',
      resolve: ({ id, isNew }) => (isNew ? null : id),
    }),
    kind: t.expose('kind', { type: JobStopKindEnum, description: 'What happens here.' }),
    location: t.field({ type: LocationType, description: 'Where it is.', resolve: (stop) => stop }),
    tasks: t.field({
      type: [TaskType],
      description: 'The parcels that go on or off here.',
      resolve: ({ taskIds }, _, { related }) => Promise.all(taskIds.map((id) => related.task.load(id))),
    }),
    depot: t.field({
      type: DepotType,
      nullable: true,
      description: 'The depot that it is at.',
      resolve: ({ depotId }, _, { related }) => (depotId ? related.depot.load(depotId) : null),
    }),
    minutes: t.exposeFloat('minutes', { description: 'How long its service or break takes.' }),
    pinned: t.exposeBoolean('pinned', { description: 'Whether it would be pinned.' }),
    arrivalAt: t.expose('arrivalAt', { type: 'DateTime', description: 'When the vehicle would get there.' }),
    plannedAt: t.expose('startAt', { type: 'DateTime', description: 'When its service would start.' }),
    lateMinutes: t.exposeFloat('lateMinutes', { description: 'How long after its window that is; 0 if on time.' }),
  }),
});

const JobPreviewType = builder.objectRef<JobPreview>('JobPreview').implement({
  description: 'A job as it would be.',
  fields: (t) => ({
    jobId: t.id({ description: "The job's id.", resolve: ({ job }) => job.id }),
    revision: t.int({ description: 'Its present revision, to save with.', resolve: ({ job }) => job.revision }),
    stops: t.expose('stops', { type: [PreviewStopType], description: 'The stops ahead, in driving order.' }),
    endAt: t.field({ type: 'DateTime', description: 'When it would end.', resolve: ({ trial }) => trial.endAt }),
    distanceKm: t.float({ description: 'Its whole length.', resolve: ({ trial }) => trial.distance }),
    distanceChangeKm: t.float({
      description: 'How much longer that is. Negative if shorter.',
      resolve: ({ job, trial }) => trial.distance - job.distanceKm,
    }),
    pay: t.field({
      type: 'Money',
      description: "The route's `cost` or the offer's `pay`.",
      resolve: ({ trial }) => Number(payAfter(trial)),
    }),
    leastExtraPay: t.field({
      type: 'Money',
      description: "The pay floor for the work that a driver's offer gains. 0 for a route.",
      resolve: ({ leastExtraPay }) => Number(leastExtraPay),
    }),
    extraPay: t.field({
      type: 'Money',
      description: 'What its driver would get for that.',
      resolve: ({ extraPay }) => Number(extraPay),
    }),
    costChange: t.field({
      type: 'Money',
      description:
        'How much more it would cost the operator, after any pay for cancelled tasks. Negative for a saving.',
      resolve: ({ costChange }) => Number(costChange),
    }),
  }),
});

export const StopChangePreviewType = builder.objectRef<ChangePreview>('StopChangePreview').implement({
  description: 'What changes to stops would do.',
  fields: (t) => ({
    canSave: t.boolean({
      description: 'Whether no broken rule forbids them.',
      resolve: ({ brokenRules }) => !brokenRules.some(({ forbids }) => forbids),
    }),
    jobs: t.expose('jobs', { type: [JobPreviewType], description: 'Each job that they touch.' }),
    costChange: t.field({
      type: 'Money',
      description: 'The sum over those jobs.',
      resolve: ({ costChange }) => Number(costChange),
    }),
    brokenRules: t.expose('brokenRules', { type: [BrokenRuleType], description: 'Those that forbid come first.' }),
  }),
});
