import { DateTime } from 'luxon';
import { planCsv } from '../../../importers/exports/plan-csv.ts';
import { type FeatureCollection, NoLatitudesError, planGeoJson } from '../../../importers/exports/plan-geojson.ts';
import type { ExportOptions } from '../../../importers/exports/plan-places.ts';
import { type Plan, type Problem, parseProblem } from '../../../solver/index.ts';
import { conflict } from '../../common/errors.ts';
import { minutesAfter } from '../../common/minutes.ts';
import type { Link, Relations } from '../../common/relations.ts';
import { driverIdOf } from '../../planning/models/problem-vehicles.ts';
import { vehicleNamesOf } from '../../planning/publishing/plan-vehicles.ts';
import { planOf, problemOf } from '../../planning/solves/read-solves.ts';
import type { SolveRecord } from '../../planning/solves/solve-record.ts';
import { readSettings } from '../../records/settings/settings.ts';

type Writer<Output> = (problem: Problem, plan: Plan, options: ExportOptions) => Output;

const nameOfRecord: Link<string | undefined> = async (db, ids) => {
  const rows = await db.$queryRaw<{ id: string; name: string }[]>`
    SELECT id, name FROM (
      SELECT id, reference AS name FROM "Task"
      UNION ALL SELECT id, name FROM "Driver"
      UNION ALL SELECT id, name FROM "Depot"
      UNION ALL SELECT id, name FROM "Facility"
      UNION ALL SELECT id, name FROM "VehicleType"
    ) named WHERE id = ANY(${[...new Set(ids)]}::uuid[])`;
  const names = new Map(rows.map(({ id, name }) => [id, name]));
  return ids.map((id) => names.get(id));
};

const timeZoneOfSolve: Link<string> = async (db, ids) => {
  const { timeZone } = await readSettings(db);
  return ids.map(() => timeZone);
};

async function recordOptions(related: Relations, solve: SolveRecord, problem: Problem): Promise<ExportOptions> {
  const { tasks, depots, drivers = [], facilities = [], fleet = [], bids = [] } = problem;
  const ids = [...tasks, ...depots, ...drivers, ...facilities, ...fleet]
    .map(({ id }) => id)
    .concat(bids.flatMap(({ driverId }) => driverId ?? []));
  const [zone, ...names] = await Promise.all([
    related.follow(timeZoneOfSolve).load(solve.id),
    ...ids.map((id) => related.follow(nameOfRecord).load(driverIdOf(id))),
  ]);
  const byId = new Map(ids.map((id, i) => [id, names[i]]));
  return {
    nameOf: (id) => byId.get(id),
    timeAt: (minute) =>
      DateTime.fromJSDate(minutesAfter(solve.createdAt, minute), { zone }).toFormat("yyyy-MM-dd'T'HH:mm:ssZZ"),
  };
}

async function exportPlan<Output>(
  related: Relations,
  solve: SolveRecord,
  write: Writer<Output>,
): Promise<Output | null> {
  const plan = await planOf(related, solve);
  if (!plan) return null;
  // A document is stored as it was sent, where a null stands for a field that is left out.
  const problem = parseProblem(await problemOf(related, solve));
  if (solve.source !== 'RECORDS') return write(problem, plan, {});
  const vehicles = await vehicleNamesOf(related, solve);
  const options = await recordOptions(related, solve, problem);
  return write(problem, plan, { ...options, vehicleNameOf: ({ stops }) => vehicles.get(stops) });
}

export function exportPlanCsv(related: Relations, solve: SolveRecord): Promise<string | null> {
  return exportPlan(related, solve, planCsv);
}

export async function exportPlanGeoJson(related: Relations, solve: SolveRecord): Promise<FeatureCollection | null> {
  try {
    return await exportPlan(related, solve, planGeoJson);
  } catch (error) {
    throw error instanceof NoLatitudesError ? conflict(error.message) : error;
  }
}
