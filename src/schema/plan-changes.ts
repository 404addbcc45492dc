import { type Omission, omissionsOf } from '../dispatch/planning/publishing/omissions.ts';
import { changesOf, lateTasksOf, type RouteChange, type Shift } from '../dispatch/planning/solves/plan-changes.ts';
import { storedVersionsOf } from '../dispatch/planning/solves/record-versions.ts';
import { seenRouteOf } from '../dispatch/planning/solves/rest-of-day.ts';
import type { SolveRecord } from '../dispatch/planning/solves/solve-record.ts';
import { builder } from './builder.ts';
import { PlanRouteType } from './plan.ts';
import { RouteType } from './route.ts';
import { SolveType } from './solve.ts';
import { TaskType } from './task.ts';

const ShiftType = builder.objectRef<Shift>('TaskShift').implement({
  description: 'A task whose delivery a plan puts off or brings forward.',
  fields: (t) => ({
    task: t.field({
      type: TaskType,
      description: 'The task as it is now.',
      resolve: ({ taskId }, _, { related }) => related.task.load(taskId),
    }),
    minutes: t.exposeFloat('minutes', { description: 'How much later it starts. Negative for earlier.' }),
  }),
});

const RouteChangeType = builder.objectRef<RouteChange & { solve: SolveRecord }>('RouteChange').implement({
  description: 'What a plan changes of one published route.',
  fields: (t) => {
    const tasks = (ids: 'addedIds' | 'removedIds' | 'movedIds', description: string) =>
      t.field({
        type: [TaskType],
        description,
        resolve: (change, _, { related }) => change[ids].map((id) => related.task.load(id)),
      });
    return {
      route: t.field({
        type: RouteType,
        description: 'The route as it is now.',
        resolve: ({ routeId }, _, { related }) => related.route.load(routeId),
      }),
      planned: t.field({
        type: PlanRouteType,
        nullable: true,
        description: 'The rest of it in the plan. Null if its vehicle is left nothing more to do.',
        resolve: ({ planned, solve }) => planned && { ...planned, solve },
      }),
      added: tasks('addedIds', 'The tasks that join it.'),
      removed: tasks('removedIds', 'The tasks that leave it, for another route or none.'),
      moved: tasks('movedIds', 'The tasks that stay on it, at another place in its order.'),
      retimed: t.expose('retimed', {
        type: [ShiftType],
        description: 'The tasks that stay on it, and shift by a minute or more.',
      }),
      late: t.expose('late', { type: [ShiftType], description: "Its tasks that are late, by their windows' close." }),
      costChange: t.exposeFloat('costChange', {
        description: 'What it costs more than it would unchanged. Not rounded.',
      }),
    };
  },
});

const OmittedPartEnum = builder.enumType('OmittedPart', {
  description: 'What publishing left out.',
  values: {
    ROUTE: { description: 'A new route, or the change to a published one.' },
    STOP: { description: 'One task of a route that was published without it.' },
    BID: { description: 'A bid that was to win.' },
  } satisfies Record<Omission['part'], object>,
});

const OmissionType = builder.objectRef<Omission>('Omission').implement({
  description: 'A part of a plan that no longer held when the plan was published.',
  fields: (t) => ({
    part: t.expose('part', { type: OmittedPartEnum, description: 'What it is.' }),
    routeIndex: t.exposeInt('routeIndex', {
      nullable: true,
      description: "Its route's place in `Solve.routes`, from 0.",
    }),
    routeId: t.exposeID('routeId', { nullable: true, description: 'The published route that was to change.' }),
    bidId: t.exposeID('bidId', { nullable: true, description: 'The bid that was to win.' }),
    tasks: t.field({
      type: [TaskType],
      description: 'Its tasks as they are now. Publishing left them as they were.',
      resolve: ({ taskIds }, _, { related }) => taskIds.map((id) => related.task.load(id)),
    }),
    reason: t.exposeString('reason', { description: 'Why, in plain words.' }),
  }),
});

builder.objectFields(SolveType, (t) => ({
  day: t.string({
    nullable: true,
    description: "The date that it plans, in the operator's zone. Null for a problem document.",
    resolve: async (solve, _, { related }) => (await storedVersionsOf(related, solve))?.day?.date,
  }),
  replan: t.boolean({
    description: 'Whether it plans published routes again.',
    resolve: async (solve, _, { related }) => (await storedVersionsOf(related, solve))?.rest?.routes !== undefined,
  }),
  changes: t.field({
    type: [RouteChangeType],
    description:
      'The published routes that the best plan so far changes. Its other work is in `routes`, without `publishedRoute`.',
    resolve: async (solve, _, { related }) => (await changesOf(related, solve)).map((change) => ({ ...change, solve })),
  }),
  lateTasks: t.field({
    type: [ShiftType],
    description: 'The tasks that it delivers after their windows have closed, and by how much.',
    resolve: (solve, _, { related }) => lateTasksOf(related, solve),
  }),
  omitted: t.field({
    type: [OmissionType],
    description: 'What publishing left out of the plan, and why. Empty until it is published.',
    resolve: (solve, _, { related }) => omissionsOf(related, solve),
  }),
}));

builder.objectField(PlanRouteType, 'publishedRoute', (t) =>
  t.field({
    type: RouteType,
    nullable: true,
    description: 'The published route of which this is the rest. Its id is the `fleetId`. Null for new work.',
    resolve: async ({ solve, fleetId }, _, { related }) => {
      const seen = seenRouteOf((await storedVersionsOf(related, solve))?.rest, fleetId);
      return seen && related.route.load(seen.live.id);
    },
  }),
);
