import { compareSolve } from '../dispatch/planning/comparisons/request-comparison.ts';
import { cancelSolve } from '../dispatch/planning/solves/cancel-solve.ts';
import { findSolve, listSolves } from '../dispatch/planning/solves/read-solves.ts';
import { requestSolve } from '../dispatch/planning/solves/request-solve.ts';
import { watchSolve } from '../dispatch/planning/solves/watch-solve.ts';
import { builder } from '../schema/builder.ts';
import { ComparisonType } from '../schema/comparison.ts';
import { pageArgs } from '../schema/connection.ts';
import {
  ModelEnum,
  SolveConnection,
  SolveInput,
  SolvePurposeEnum,
  SolveSourceEnum,
  SolveStatusEnum,
  SolveType,
} from '../schema/solve.ts';
import '../schema/plan-carriers.ts';
import '../schema/plan-changes.ts';
import '../schema/solve-trace.ts';

builder.queryFields((t) => ({
  solve: t.field({
    type: SolveType,
    nullable: true,
    description: 'One solve, or null if there is none with this id. For an admin.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { services, viewer }) => findSolve(services, viewer, id),
  }),
  solves: t.field({
    type: SolveConnection,
    description: 'All solves, newest first. For an admin.',
    args: {
      ...pageArgs,
      status: t.arg({ type: SolveStatusEnum, description: 'Only those with this status.' }),
      model: t.arg({ type: ModelEnum, description: 'Only those of this model.' }),
      purpose: t.arg({
        type: SolvePurposeEnum,
        description: 'Only those with this purpose. Without it, comparisons and automatic solves are left out.',
      }),
      source: t.arg({ type: SolveSourceEnum, description: 'Only those whose problem came from here.' }),
      published: t.arg.boolean({ description: 'Only those that are published, or only those that are not.' }),
    },
    resolve: (_, args, { services, viewer }) => listSolves(services, viewer, args),
  }),
}));

builder.mutationFields((t) => ({
  requestSolve: t.field({
    type: SolveType,
    description: 'Queues a solve and returns at once. For an admin.',
    args: { input: t.arg({ type: SolveInput, required: true }) },
    resolve: (_, { input }, { services, viewer }) => requestSolve(services, viewer, input),
  }),
  cancelSolve: t.field({
    type: SolveType,
    description:
      'Stops a solve within a second and keeps its best plan. One that has ended stays as it is. For an admin.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { services, viewer }) => cancelSolve(services, viewer, id),
  }),
  compareSolve: t.field({
    type: ComparisonType,
    description:
      "Queues the comparison of an ended solve's plan with simpler ways to plan. Asking again returns the same one. For an admin.",
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { services, viewer }) => compareSolve(services, viewer, id),
  }),
}));

builder.subscriptionField('solveUpdated', (t) =>
  t.field({
    type: SolveType,
    description:
      'Sends the present state first, then each better plan or bound, and ends with the solve. For an admin.',
    args: { id: t.arg.id({ required: true }) },
    subscribe: async (_, { id }, { services, viewer, follow }) => follow(await watchSolve(services, viewer, id)),
    resolve: (solve) => solve,
  }),
);
