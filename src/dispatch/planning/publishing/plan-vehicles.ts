import type { Plan, Route } from '../../../solver/index.ts';
import type { Link, Relations } from '../../common/relations.ts';
import { readVehicleUse, type Span } from '../../records/vehicle-use.ts';
import { fleetIdsOf, numberVehicles, spansByType, vehicleName } from '../../work/routes/vehicle-numbers.ts';
import { planOf } from '../solves/read-solves.ts';
import { storedVersionsOf } from '../solves/record-versions.ts';
import { seenRouteOf } from '../solves/rest-of-day.ts';
import type { SolveRecord } from '../solves/solve-record.ts';

/** A plan's vehicles, as JSON of this. The plan of a running solve changes, so its id alone would not do. */
type Question = { solveId: string; plannedAt: number; typeIds: string[]; spans: Record<string, Span> };

const namesOfVehicles: Link<string[]> = async (db, keys) => {
  const questions = keys.map((key): Question => JSON.parse(key));
  const allTypeIds = [...new Set(questions.flatMap(({ typeIds }) => typeIds))];
  const since = new Date(Math.min(...questions.map(({ plannedAt }) => plannedAt)));
  const types = await db.vehicleType.findMany({ where: { id: { in: allTypeIds } } });
  const out = await readVehicleUse(db, allTypeIds, since);
  const published = await db.route.findMany({ where: { solveId: { in: questions.map(({ solveId }) => solveId) } } });
  const numbers = new Map(
    published.map(({ solveId, planRank, vehicleNumber }) => [`${solveId} ${planRank}`, vehicleNumber]),
  );
  return questions.map(({ solveId, plannedAt, typeIds, spans }) =>
    numberVehicles(out, typeIds, spans, new Date(plannedAt)).map((planned, rank) => {
      const typeName = types.find(({ id }) => id === typeIds[rank])?.name ?? typeIds[rank];
      return vehicleName(typeName, numbers.get(`${solveId} ${rank}`) ?? planned);
    }),
  );
};

const named = new WeakMap<Plan, Promise<Map<Route['stops'], string>>>();

async function nameVehicles(related: Relations, solve: SolveRecord, plan: Plan): Promise<Map<Route['stops'], string>> {
  const rest = (await storedVersionsOf(related, solve))?.rest;
  const fresh = plan.routes.filter(({ fleetId }) => fleetId !== undefined && !seenRouteOf(rest, fleetId));
  const typeIds = fleetIdsOf(fresh);
  const spans = spansByType(solve.createdAt, fresh);
  const question: Question = { solveId: solve.id, plannedAt: solve.createdAt.getTime(), typeIds, spans };
  const names =
    solve.source === 'RECORDS' && typeIds.length > 0
      ? await related.follow(namesOfVehicles).load(JSON.stringify(question))
      : typeIds.map((typeId, rank) =>
          vehicleName(typeId, typeIds.slice(0, rank + 1).filter((id) => id === typeId).length),
        );
  const byStops = new Map(fresh.map(({ stops }, i) => [stops, names[i]]));
  for (const { fleetId, stops } of plan.routes) {
    const seen = seenRouteOf(rest, fleetId);
    if (seen)
      byStops.set(stops, vehicleName((await related.vehicleType.load(seen.live.fleetId)).name, seen.vehicleNumber));
  }
  return byStops;
}

/** The names that a solve's vehicles have or will have on the road. Each route is known by its list of stops. */
export async function vehicleNamesOf(related: Relations, solve: SolveRecord): Promise<Map<Route['stops'], string>> {
  const plan = await planOf(related, solve);
  if (!plan) return new Map();
  const names = named.get(plan) ?? nameVehicles(related, solve, plan);
  named.set(plan, names);
  return names;
}
