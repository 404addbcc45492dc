import { type Cell, csvLines } from '../../importers/exports/write-csv.ts';
import { type Variation, type VariationRow, valueText } from '../../solver/analysis/vary.ts';
import { isComplete } from '../../solver/documents/plan.ts';
import { modelOf } from '../../solver/models/models.ts';
import { simulationOf } from '../../solver/models/simulation.ts';
import { figure, twoDecimals } from './figures.ts';
import { INDICATOR_NAMES, MAIN_INDICATORS } from './indicator-columns.ts';
import { type TableColumn, table } from './table.ts';

function crowdRoutes({ plan }: VariationRow): number {
  return plan.routes.filter(({ fleetId }) => fleetId === undefined).length;
}

function columnsFor({ model, field }: Variation): TableColumn<VariationRow>[] {
  return [
    { heading: field, align: 'left', cell: ({ value }) => valueText(value) },
    { heading: 'status', align: 'left', cell: ({ plan }) => plan.status },
    { heading: modelOf(model).rules.objectiveName, align: 'right', cell: ({ plan }) => figure(plan.objective) },
    {
      heading: 'gap',
      align: 'right',
      cell: ({ plan: { gap } }) => (gap === null ? '-' : `${twoDecimals(100 * gap)}%`),
    },
    { heading: 'cost', align: 'right', cell: ({ plan }) => twoDecimals(plan.cost) },
    { heading: 'routes', align: 'right', cell: ({ plan }) => String(plan.routes.length) },
    { heading: 'by crowd', align: 'right', cell: (row) => (row.plan.bidIds ? undefined : String(crowdRoutes(row))) },
    { heading: 'bids won', align: 'right', cell: ({ plan }) => plan.bidIds?.length.toString() },
    { heading: 'unserved', align: 'right', cell: ({ plan }) => String(plan.unserved.length) },
    ...MAIN_INDICATORS,
  ];
}

export function variationNotes({ rows, skipped }: Variation): string[] {
  const notes: string[] = [];
  if (rows.some(({ lateness }) => lateness))
    notes.push('Missed deadlines and minutes late are daily means on 10,000 fresh samples.');
  if (rows.some(({ plan }) => !isComplete(plan))) {
    notes.push('An infeasible or unknown row has only a partial plan, so its figures do not compare with the others.');
  }
  if (skipped.length > 0) notes.push(`Interrupted before: ${skipped.map(valueText).join(', ')}.`);
  return notes;
}

export function variationSummary(variation: Variation): string[] {
  const { model, field, rows } = variation;
  const notes = variationNotes(variation);
  if (rows.length === 0) return notes;
  return [
    `The ${model} plan for each value of ${field}:`,
    '',
    ...table(columnsFor(variation), rows),
    ...(notes.length > 0 ? ['', ...notes] : []),
  ];
}

/** The columns depend on the model alone, so that the files of several runs line up. */
export function variationCsv({ model, field, rows }: Variation): string[] {
  const { scoreBids } = modelOf(model).rules;
  const simulation = simulationOf(model);
  const columns: [string, (row: VariationRow) => Cell][] = [
    [field, ({ value }) => (Number.isFinite(Number(valueText(value))) ? Number(valueText(value)) : valueText(value))],
    ['status', ({ plan }) => plan.status],
    ['objective', ({ plan }) => plan.objective],
    ['bound', ({ plan }) => plan.bound],
    ['gap', ({ plan }) => plan.gap],
    ['routes', ({ plan }) => plan.routes.length],
    scoreBids ? ['bidsWon', ({ plan }) => plan.bidIds?.length] : ['crowdRoutes', crowdRoutes],
    ['unserved', ({ plan }) => plan.unserved.length],
    ['seconds', ({ plan }) => plan.seconds],
  ];
  if (simulation.isAboutLateness) {
    columns.push(['budget', ({ plan }) => plan.budget], ['cost', ({ plan }) => plan.cost]);
    for (const { key } of INDICATOR_NAMES) columns.push([key, ({ lateness }) => lateness?.[key]]);
    columns.push(['overloads', ({ overload }) => overload?.totalLateProbability]);
  }
  return csvLines([columns.map(([heading]) => heading), ...rows.map((row) => columns.map(([, cell]) => cell(row)))]);
}
