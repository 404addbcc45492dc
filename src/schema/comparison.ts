import { type Baseline, type Comparison, comparisonsOfSolves } from '../dispatch/planning/comparisons/comparison.ts';
import { builder } from './builder.ts';
import { SolveStatusEnum, SolveType } from './solve.ts';

const BaselineType = builder.objectRef<Baseline>('Baseline').implement({
  description: "A simpler way to plan a solve's problem, and what it gave.",
  fields: (t) => ({
    name: t.exposeString('name', { description: 'Such as `own-fleet-only` or `outside-carrier-only`.' }),
    description: t.exposeString('description', { description: 'What it does, in plain words.' }),
    objective: t.exposeFloat('objective', { description: "The value of its plan, measured as the solve's is." }),
    cost: t.exposeFloat('cost', {
      nullable: true,
      description: 'What its plan is expected to cost, fallbacks included. Null in MARGIN_MENUS.',
    }),
    routes: t.exposeInt('routes', { description: 'How many routes its plan has.' }),
    unserved: t.exposeInt('unserved', { description: 'How many tasks its plan leaves out or to the outside carrier.' }),
    optimal: t.exposeBoolean('optimal', { description: 'Whether its plan is proven to be the best of its kind.' }),
    difference: t.exposeFloat('difference', {
      nullable: true,
      description:
        "How much better the solve's plan is, in its objective; negative if worse. Null if either leaves a required task, or if a lateness is beyond measure.",
    }),
  }),
});

export const ComparisonType = builder.objectRef<Comparison>('Comparison').implement({
  description: "A solve's plan against simpler ways to plan the same problem.",
  fields: (t) => ({
    status: t.expose('status', { type: SolveStatusEnum, description: 'How far it has come.' }),
    error: t.exposeString('error', { nullable: true, description: 'Why it FAILED, or why a baseline is missing.' }),
    baselines: t.expose('baselines', { type: [BaselineType], description: 'Those that have ended so far.' }),
  }),
});

builder.objectField(SolveType, 'comparison', (t) =>
  t.field({
    type: ComparisonType,
    nullable: true,
    description: 'Null until `compareSolve` asks for it.',
    resolve: ({ id }, _, { related }) => related.follow(comparisonsOfSolves).load(id),
  }),
);
