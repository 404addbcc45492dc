import type { TaskRow } from '../../dispatch/records/imports/check-tasks.ts';
import type { SheetIssue } from '../../importers/spreadsheets/sheet.ts';
import type { ModelName } from '../../solver/documents/problem.ts';
import { describesVans } from './flag-terms.ts';
import type { SheetFlags } from './flags.ts';
import { SHEET_MODELS } from './models.ts';

export function chooseModel(rows: TaskRow[], flags: SheetFlags): ModelName {
  const { model, drivers, vehicles, vehicleCapacity } = flags;
  if (model) return model;
  if (rows.some(({ task }) => task.pickupLat !== null)) return 'bid-selection';
  const hasVans = (vehicles ?? vehicleCapacity ?? Number(describesVans(flags))) > 0;
  const hasCosts = rows.some(({ task }) => task.fallbackCost !== null);
  return drivers !== undefined && hasCosts && !hasVans ? 'bundle-offers' : 'mixed-fleet';
}

function lacking(rows: TaskRow[], field: 'fallbackCost' | 'price', need: string): SheetIssue[] {
  const without = rows.filter(({ task }) => task[field] === null);
  if (without.length === 0) return [];
  if (!without[0].row.table.columns.has(field)) return [{ message: `There is no column for ${field}. ${need}` }];
  return without.map(({ row }) => row.issue([field], `is empty. ${need}`));
}

/** What the model needs and the rows do not give, said by row and with the flag to add. */
export function modelIssues(model: ModelName, rows: TaskRow[]): SheetIssue[] {
  const { pickups: plansPickups, required } = SHEET_MODELS[model];
  const pickups = plansPickups ? [] : rows.filter(({ task }) => task.pickupLat !== null);
  const refusal = `is a pickup, which ${model} does not plan. Use --model combined or bid-selection.`;
  const issues = pickups.map(({ row }) => row.issue(['pickupLat', 'pickupLng', 'pickupPosition'], refusal));
  return required ? [...issues, ...lacking(rows, required.field, required.reason)] : issues;
}
