import { senseOf } from '../dispatch/planning/solves/read-solves.ts';
import { MAX_POINTS, type SolvePoint, tracesOfSolves } from '../dispatch/planning/solves/trace.ts';
import { builder } from './builder.ts';
import { SolveType } from './solve.ts';

const SenseEnum = builder.enumType('Sense', {
  description: 'Which way an objective gets better.',
  values: {
    MINIMISE: { value: 'minimise', description: 'Less is better, and the bound lies below.' },
    MAXIMISE: { value: 'maximise', description: 'More is better, and the bound lies above.' },
  } as const,
});

const SolvePointType = builder.objectRef<SolvePoint>('SolvePoint').implement({
  description: 'A moment at which a solve found a better plan or bound.',
  fields: (t) => ({
    seconds: t.exposeFloat('seconds', { description: "The solve's `secondsSpent` at that moment." }),
    objective: t.exposeFloat('objective', { description: 'The value of the best plan then.' }),
    bound: t.exposeFloat('bound', { nullable: true, description: 'The proven limit then, if there was one.' }),
  }),
});

builder.objectFields(SolveType, (t) => ({
  sense: t.field({ type: SenseEnum, description: 'Which way its objective gets better.', resolve: senseOf }),
  trace: t.field({
    type: [SolvePointType],
    description: `Each better complete plan or bound, oldest first, thinned to ${MAX_POINTS} points.`,
    resolve: ({ id }, _, { related }) => related.follow(tracesOfSolves).load(id),
  }),
}));
