import type { BaselineVariant, Comparison, Variant } from '../../solver/analysis/compare.ts';
import type { PlanStatus } from '../../solver/documents/plan.ts';
import { modelOf } from '../../solver/models/models.ts';
import { twoDecimals } from './figures.ts';
import { punctualitySummary } from './punctuality-summary.ts';
import { type TableColumn, table } from './table.ts';

type Row = Variant & Partial<BaselineVariant>;

const CAVEATS: Partial<Record<PlanStatus, string>> = {
  feasible: 'is not proven optimal',
  infeasible: 'cannot serve every required task',
  unknown: 'stopped with required tasks unserved',
};

function percent(value: number | null | undefined): string | undefined {
  return value == null ? undefined : `${twoDecimals(value)}%`;
}

function columnsFor(objectiveName: string): TableColumn<Row>[] {
  return [
    { heading: 'variant', align: 'left', cell: ({ name }) => name },
    { heading: 'status', align: 'left', cell: ({ status }) => status },
    { heading: 'predicted', align: 'right', cell: ({ predictedObjective }) => twoDecimals(predictedObjective) },
    { heading: objectiveName, align: 'right', cell: ({ objective }) => twoDecimals(objective) },
    { heading: 'gap', align: 'right', cell: ({ gap }) => percent(gap === null ? null : 100 * gap) ?? '-' },
    { heading: 'routes', align: 'right', cell: ({ plan }) => String(plan.routes.length) },
    { heading: 'unserved', align: 'right', cell: ({ plan }) => String(plan.unserved.length) },
    { heading: 'gain', align: 'right', cell: ({ gain }) => (gain === null ? '-' : twoDecimals(gain)) },
    { heading: 'gain %', align: 'right', cell: ({ gainPercent: share }) => (share === null ? '-' : percent(share)) },
    { heading: '', align: 'left', cell: ({ gainName }) => gainName },
  ];
}

function* notesOn({ full, baselines, skipped }: Comparison): Generator<string> {
  const caveat = CAVEATS[full.status];
  if (caveat) yield `The full plan ${caveat}, so no gain is claimed.`;
  for (const { name, status, gain, difference, objective, predictedObjective } of baselines) {
    if (predictedObjective !== undefined) {
      yield `${name} predicts ${twoDecimals(predictedObjective)}, and is left with ${twoDecimals(objective)} once drivers choose.`;
    }
    if (CAVEATS[status]) yield `${name} ${CAVEATS[status]}, so no gain over it is claimed.`;
    if (gain === null && difference !== null) {
      yield `As found, the full plan is ${twoDecimals(difference)} better than ${name}. A proof could change that.`;
    }
  }
  if (skipped.length > 0) yield `Interrupted before: ${skipped.join(', ')}.`;
}

export function comparisonSummary(comparison: Comparison): string[] {
  const { model, full, baselines, punctuality, skipped } = comparison;
  if (punctuality) return punctualitySummary(punctuality, skipped);
  const notes = [...notesOn(comparison)];
  return [
    `What the full ${model} plan gains over each baseline:`,
    '',
    ...table<Row>(columnsFor(modelOf(model).rules.objectiveName), [full, ...baselines]),
    ...(notes.length > 0 ? ['', ...notes] : []),
  ];
}
