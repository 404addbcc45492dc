import { LIMITS } from '../dispatch/common/limits.ts';
import { openTaskCountOf, outOfScopeOf, planOf, problemOf, travelOf } from '../dispatch/planning/solves/read-solves.ts';
import { DEFAULT_TIME_LIMIT_SECONDS } from '../dispatch/planning/solves/request-solve.ts';
import type { SolveRecord } from '../dispatch/planning/solves/solve-record.ts';
import { warningsOf } from '../dispatch/planning/solves/stale-plans.ts';
import type { Model, SolvePurpose, SolveSource, SolveStatus, TravelSource } from '../generated/prisma/enums.ts';
import { builder } from './builder.ts';
import { connectionOf } from './connection.ts';
import { OutOfScopeTaskType, PlanRouteType, PlanStatusEnum, partsOf, UnservedTaskType } from './plan.ts';

export const ModelEnum = builder.enumType('Model', {
  description: 'What a solve optimises. Each model plans the stored records or a problem document.',
  values: {
    COMBINED: {
      description: 'The least expected cost of the whole day: vans, offers, pool, bids and outside carrier.',
    },
    BUNDLE_OFFERS: { description: 'The greatest expected saving from take-it-or-leave-it bundles.' },
    MIXED_FLEET: { description: 'The least cost with drivers and an own fleet.' },
    ON_TIME: { description: 'The least lateness within a budget.' },
    CROWD_POOL: { description: 'The least expected cost with drivers who may not turn up.' },
    BID_SELECTION: { description: 'The least cost of fleet routes and winning bids.' },
    MARGIN_MENUS: { description: 'The greatest margin from menus that drivers choose from.' },
  } satisfies Record<Model, object>,
});

export const SolveStatusEnum = builder.enumType('SolveStatus', {
  description: 'How far a solve has come. SUCCEEDED, FAILED and CANCELLED are final.',
  values: {
    QUEUED: { description: 'Waiting for a worker, at first or after an interruption.' },
    RUNNING: { description: 'A worker is searching.' },
    SUCCEEDED: { description: 'The plan is proven to be the best, or the time limit was reached.' },
    FAILED: { description: 'Given up; `error` says why.' },
    CANCELLED: { description: 'Stopped on request, keeping its best plan.' },
  } satisfies Record<SolveStatus, object>,
});

export const SolveSourceEnum = builder.enumType('SolveSource', {
  description: "Where a solve's problem came from.",
  values: {
    RECORDS: { description: 'The stored records and settings. The plan can be published.' },
    DOCUMENT: { description: 'A Problem document in the request.' },
  } satisfies Record<SolveSource, object>,
});

export const SolvePurposeEnum = builder.enumType('SolvePurpose', {
  description: 'Why a solve was started.',
  values: {
    REQUEST: { description: 'An admin asked for it, and decides whether to publish it.' },
    ROUND: { description: 'It plans returned tasks again, and is published by itself.' },
    REPAIR: { description: 'It plans backup routes after a no-show, and is published by itself.' },
    COMPARISON: { description: "It plans another solve's baselines, and has no plan of its own." },
    AUTOMATIC: { description: 'Automatic dispatch started it, and publishes what is due of it.' },
  } satisfies Record<SolvePurpose, object>,
});

const TravelSourceEnum = builder.enumType('TravelSource', {
  description: "Where a solve's distances and driving times come from.",
  values: {
    DOCUMENT: { description: 'The `travel` of the problem document in the request.' },
    GREAT_CIRCLE: { description: 'Estimates: 1.3 times the great circle, at 25 km/h.' },
    ROADS: { description: "The OSRM server's table." },
  } satisfies Record<TravelSource, object>,
});

export const SolveType = builder.objectRef<SolveRecord>('Solve');

SolveType.implement({
  description: 'One run of the solver. Only an admin can reach it.',
  fields: (t) => ({
    id: t.exposeID('id', { description: "The solve's id." }),
    model: t.expose('model', { type: ModelEnum, description: 'What it optimises.' }),
    source: t.expose('source', { type: SolveSourceEnum, description: 'Where its problem came from.' }),
    purpose: t.expose('purpose', { type: SolvePurposeEnum, description: 'Why it was started.' }),
    round: t.exposeInt('round', {
      description: 'In a ROUND: 1 for the first after a request, and so on. Otherwise 0.',
    }),
    travel: t.field({
      type: TravelSourceEnum,
      nullable: true,
      description: 'Where its distances come from. With stored records, null until a worker has them.',
      resolve: travelOf,
    }),
    status: t.expose('status', { type: SolveStatusEnum, description: 'How far it has come.' }),
    objective: t.exposeFloat('objective', { nullable: true, description: 'The value of the best plan so far.' }),
    bound: t.exposeFloat('bound', { nullable: true, description: 'A proven limit on the value of any plan.' }),
    gap: t.exposeFloat('gap', { nullable: true, description: '`abs(bound - objective) / max(1, abs(objective))`.' }),
    error: t.exposeString('error', { nullable: true, description: 'Why it FAILED, or why a ROUND was not published.' }),
    problem: t.field({
      type: 'JSON',
      description: 'The Problem document that was solved.',
      resolve: (solve, _, { related }) => problemOf(related, solve),
    }),
    plan: t.field({
      type: 'JSON',
      nullable: true,
      description: 'The best Plan document so far. Typed fields for routes and stops stand beside it.',
      resolve: (solve, _, { related }) => planOf(related, solve),
    }),
    planStatus: t.field({
      type: PlanStatusEnum,
      nullable: true,
      description: 'What is known of the best plan so far.',
      resolve: async (solve, _, { related }) => (await planOf(related, solve))?.status,
    }),
    expectedRecourseCost: t.float({
      nullable: true,
      description:
        'In COMBINED and CROWD_POOL, the part of `objective` that is due to pool routes that find no driver.',
      resolve: async (solve, _, { related }) => (await planOf(related, solve))?.expectedRecourseCost,
    }),
    budget: t.float({
      nullable: true,
      description: 'In ON_TIME, the cap on cost that applied.',
      resolve: async (solve, _, { related }) => (await planOf(related, solve))?.budget,
    }),
    cost: t.float({
      nullable: true,
      description: 'In ON_TIME, what the best plan so far costs, fallbacks included.',
      resolve: async (solve, _, { related }) => (await planOf(related, solve))?.cost,
    }),
    leastBudget: t.float({
      nullable: true,
      description: 'Where no plan was found within the budget: the least found that would do.',
      resolve: async (solve, _, { related }) => (await planOf(related, solve))?.leastBudget,
    }),
    bidIds: t.idList({
      description:
        'In COMBINED and BID_SELECTION, the winning bids of the best plan so far. A request bid is on no route.',
      resolve: async (solve, _, { related }) => (await planOf(related, solve))?.bidIds ?? [],
    }),
    routes: t.field({
      type: [PlanRouteType],
      description: 'The routes of the best plan so far.',
      resolve: async (solve, _, { related }) => partsOf(solve, (await planOf(related, solve))?.routes),
    }),
    unserved: t.field({
      type: [UnservedTaskType],
      description: 'The tasks that the best plan so far leaves out.',
      resolve: async (solve, _, { related }) => partsOf(solve, (await planOf(related, solve))?.unserved),
    }),
    outOfScope: t.field({
      type: [OutOfScopeTaskType],
      description: 'The open tasks that it did not try to plan.',
      resolve: (solve, _, { related }) => outOfScopeOf(related, solve),
    }),
    openTaskCount: t.int({
      description: 'How many tasks were open when it was requested. Each is planned, unserved or out of scope.',
      resolve: (solve, _, { related }) => openTaskCountOf(related, solve),
    }),
    warnings: t.stringList({
      description: 'How the records and settings have changed since it was requested. Empty once it is published.',
      resolve: (solve, _, { related }) => warningsOf(related, solve),
    }),
    timeLimitSeconds: t.exposeFloat('timeLimitSeconds', { description: 'How long it may search.' }),
    secondsSpent: t.exposeFloat('secondsSpent', { description: 'How long it has searched.' }),
    attempts: t.exposeInt('attempts', { description: 'How often a worker has taken it up, shutdowns aside.' }),
    createdAt: t.expose('createdAt', {
      type: 'DateTime',
      description: 'When it was requested, which is minute 0 of its problem and plan.',
    }),
    finishedAt: t.expose('finishedAt', { type: 'DateTime', nullable: true, description: 'When it ended.' }),
    publishedAt: t.expose('publishedAt', { type: 'DateTime', nullable: true, description: 'When it was published.' }),
  }),
});

export const SolveConnection = connectionOf(SolveType);

const PayFloorInput = builder.inputType('PayFloorInput', {
  description: 'The least pay of an offer: the sum of these parts, each 0 unless given.',
  fields: (t) => ({
    base: t.field({ type: 'Money', description: 'For the offer as such.' }),
    perTask: t.field({ type: 'Money', description: 'For each task.' }),
    perKm: t.field({ type: 'Money', description: 'For each kilometre of detour.' }),
    perHour: t.field({
      type: 'Money',
      description: "For each hour of driving and service beyond the driver's own way.",
    }),
    probability: t.float({
      description: 'No part of the sum: the least chance of a yes that the pay must give. Below 1.',
    }),
  }),
});

export const SolveInput = builder.inputType('SolveInput', {
  description: 'What to solve: give `model` or `problem`.',
  fields: (t) => ({
    model: t.field({
      type: ModelEnum,
      description: 'Plans the open tasks, trips and bids in the database with this model.',
    }),
    problem: t.field({ type: 'JSON', description: 'Or solves this Problem document as it stands.' }),
    day: t.string({
      description: "A date in the operator's zone, such as 2030-01-31. Default: the first that has work.",
    }),
    depotIds: t.idList({ description: 'Plans only the tasks and the vehicles of these depots.' }),
    taskIds: t.idList({ description: 'Plans only these of the open tasks.' }),
    replan: t.boolean({
      description:
        "Plans the day's published routes again too, from where their vehicles are. `model` is then COMBINED unless given.",
    }),
    timeLimitSeconds: t.float({
      description: `${DEFAULT_TIME_LIMIT_SECONDS} unless given, or less where few tasks join published routes. ${LIMITS.timeLimitSeconds} at most.`,
    }),
    idempotencyKey: t.string({ description: 'The same key returns the same solve.' }),
    payFloor: t.field({
      type: PayFloorInput,
      description: 'The least pay of an offer, in place of the setting, when planning with `model`.',
    }),
  }),
});
