import { acceptanceFitOf, type FitRecord, supplyFitOf, warningsOf } from '../dispatch/reporting/learning/read-fits.ts';
import type { FitKind } from '../generated/prisma/client.ts';
import { AcceptanceFitType } from './acceptance-fit.ts';
import { builder } from './builder.ts';
import { connectionOf } from './connection.ts';
import { SupplyFitType } from './supply-fit.ts';

export const FitKindEnum = builder.enumType('FitKind', {
  description: 'What a fit learned.',
  values: {
    ACCEPTANCE: { description: 'How drivers weigh bundle offers.' },
    SUPPLY: { description: 'How many drivers come for pool routes.' },
  } satisfies Record<FitKind, object>,
});

export const FitType = builder.objectRef<FitRecord>('Fit').implement({
  description: 'Something learned from past days. Solves use it only once it is applied.',
  fields: (t) => ({
    id: t.exposeID('id', { description: "The fit's id." }),
    kind: t.expose('kind', { type: FitKindEnum, description: 'What it learned.' }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was made.' }),
    appliedAt: t.expose('appliedAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When it was applied, if it was.',
    }),
    warnings: t.stringList({
      description: 'What to know before applying it.',
      resolve: (fit, _, { related }) => warningsOf(related, fit),
    }),
    acceptance: t.field({
      type: AcceptanceFitType,
      nullable: true,
      description: 'Null unless the kind is ACCEPTANCE.',
      resolve: (fit, _, { related }) => acceptanceFitOf(related, fit),
    }),
    supply: t.field({
      type: SupplyFitType,
      nullable: true,
      description: 'Null unless the kind is SUPPLY.',
      resolve: (fit, _, { related }) => supplyFitOf(related, fit),
    }),
  }),
});

export const FitConnection = connectionOf(FitType);
