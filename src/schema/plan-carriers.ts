import { alternativesOf, type NamedAlternative, splitOfSolve } from '../dispatch/planning/solves/plan-carriers.ts';
import type { CarrierShare } from '../solver/index.ts';
import { builder } from './builder.ts';
import { SolveType } from './solve.ts';

/** They set up the solver's whole problem within the request. A query has room for some twenty. */
const ALTERNATIVES_COMPLEXITY = 60_000;

const CarrierEnum = builder.enumType('Carrier', {
  description: 'Who can carry a task.',
  values: {
    FLEET: { value: 'fleet', description: "The operator's own vehicles." },
    OFFERS: { value: 'offers', description: 'Drivers who are offered a route on their trip.' },
    POOL: { value: 'pool', description: 'Whichever drivers turn up.' },
    BIDS: { value: 'bids', description: 'Drivers who have named their price.' },
    OUTSIDE_CARRIER: { value: 'outside-carrier', description: 'Takes what the plan leaves, at its fallback cost.' },
  } as const,
});

const PlanShareType = builder.objectRef<CarrierShare>('PlanShare').implement({
  description: 'What one kind of carrier does in a plan.',
  fields: (t) => ({
    carrier: t.expose('carrier', { type: CarrierEnum, description: 'Whose share it is.' }),
    tasks: t.exposeInt('tasks', {
      description: "How many tasks it takes to the door. The outside carrier's are all that are unserved.",
    }),
    unpricedTasks: t.exposeInt('unpriced', {
      description: 'How many of those have no fallback cost. Nobody carries them, and `cost` leaves them out.',
    }),
    routes: t.exposeInt('routes', { description: 'How many routes it drives, or how many bids win.' }),
    cost: t.exposeFloat('cost', {
      description: 'What it is expected to cost, with refused offers and with pool routes that find no driver.',
    }),
  }),
});

const AlternativeType = builder.objectRef<NamedAlternative>('Alternative').implement({
  description: 'Another way to carry a task, with the rest of the plan left in its order.',
  fields: (t) => ({
    carrier: t.expose('carrier', { type: CarrierEnum, description: 'Who would carry it.' }),
    name: t.exposeString('name', {
      description: 'The name of the driver, the bidder or the vehicle type; in a problem document, the id.',
    }),
    extraCost: t.exposeFloat('extraCost', {
      description: "What the move would add to the plan's expected cost. Below 0, it would save.",
    }),
    routeIndex: t.exposeInt('routeIndex', {
      nullable: true,
      description: 'The position in `Solve.routes` of the route that it would join. Null for a new route.',
    }),
    alsoMoves: t.idList({
      description: 'The ids of the tasks that share a bid with it, and so move too. `extraCost` counts them.',
      resolve: ({ alsoMoves = [] }) => alsoMoves,
    }),
  }),
});

builder.objectFields(SolveType, (t) => ({
  split: t.field({
    type: [PlanShareType],
    description: 'Who carries how much of the best plan so far. Empty without a plan, and in MARGIN_MENUS.',
    resolve: (solve, _, { related }) => splitOfSolve(related, solve),
  }),
  alternatives: t.field({
    type: [AlternativeType],
    description:
      'The other ways to carry a planned or unserved task, cheapest first. Empty without a plan, and in ON_TIME and MARGIN_MENUS.',
    args: { taskId: t.arg.id({ required: true, description: "The task's id in the problem." }) },
    extensions: { complexity: ALTERNATIVES_COMPLEXITY },
    resolve: (solve, { taskId }, { related }) => alternativesOf(related, solve, taskId),
  }),
}));
