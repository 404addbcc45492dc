import { applyFit } from '../dispatch/reporting/learning/apply-fit.ts';
import { fitAcceptance, fitSupply } from '../dispatch/reporting/learning/make-fits.ts';
import { findFit, listFits } from '../dispatch/reporting/learning/read-fits.ts';
import { AcceptanceFitInput } from '../schema/acceptance-fit.ts';
import { builder } from '../schema/builder.ts';
import { pageArgs } from '../schema/connection.ts';
import { FitConnection, FitKindEnum, FitType } from '../schema/fit.ts';
import { SupplyFitInput } from '../schema/supply-fit.ts';

builder.queryFields((t) => ({
  fit: t.field({
    type: FitType,
    nullable: true,
    description: 'One fit, or null if there is none with this id. For an admin.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { services, viewer }) => findFit(services, viewer, id),
  }),
  fits: t.field({
    type: FitConnection,
    description: 'The stored fits, newest first. For an admin.',
    args: {
      kind: t.arg({ type: FitKindEnum, description: 'Only those of this kind.' }),
      applied: t.arg.boolean({ description: 'Only those that were applied, or only those that were not.' }),
      ...pageArgs,
    },
    resolve: (_, args, { services, viewer }) => listFits(services, viewer, args),
  }),
}));

builder.mutationFields((t) => ({
  fitAcceptance: t.field({
    type: FitType,
    description:
      'Learns acceptance coefficients from the answers to bundle offers, without applying them. For an admin.',
    args: { input: t.arg({ type: AcceptanceFitInput }) },
    resolve: (_, { input }, { services, viewer }) => fitAcceptance(services, viewer, input),
  }),
  fitSupply: t.field({
    type: FitType,
    description:
      "Learns the pool's supply from past days, without applying it. CONFLICT if no day has ended. For an admin.",
    args: { input: t.arg({ type: SupplyFitInput }) },
    resolve: (_, { input }, { services, viewer }) => fitSupply(services, viewer, input),
  }),
  applyFit: t.field({
    type: FitType,
    description:
      'Makes later solves use a fit. Applying it again is harmless. CONFLICT for an acceptance fit if another was applied after it was made. For an admin.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { services, viewer }) => applyFit(services, viewer, id),
  }),
}));
