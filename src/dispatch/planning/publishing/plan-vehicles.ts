import type { Plan, Route } from '../../../solver/index.ts';
import type { Link, Relations } from '../../common/relations.ts';
import { fleetIdsOf, numberVehicles, vehicleName } from '../../work/routes/vehicle-numbers.ts';
import { planOf } from '../solves/read-solves.ts';
import type { SolveRecord } from '../solves/solve-record.ts';

/** A plan's vehicles, as JSON of this. The plan of a running solve changes, so its id alone would not do. */
type Question = { solveId: string; plannedAt: string; typeIds: string[] };

const namesOfVehicles: Link<string[]> = async (db, questions) => {
  const answers = new Map<string, string[]>();
  for (const question of new Set(questions)) {
    const { solveId, plannedAt, typeIds }: Question = JSON.parse(question);
    const types = await db.vehicleType.findMany({ where: { id: { in: [...new Set(typeIds)] } } });
    const published = await db.route.findMany({ where: { solveId, planRank: { not: null } } });
    const planned = await numberVehicles(db, typeIds, new Date(plannedAt));
    const names = typeIds.map((typeId, rank) => {
      const number = published.find(({ planRank }) => planRank === rank)?.vehicleNumber ?? planned[rank];
      return vehicleName(types.find(({ id }) => id === typeId)?.name ?? typeId, number);
    });
    answers.set(question, names);
  }
  return questions.map((question) => answers.get(question) as string[]);
};

const named = new WeakMap<Plan, Promise<Map<Route['stops'], string>>>();

async function nameVehicles(related: Relations, solve: SolveRecord, plan: Plan): Promise<Map<Route['stops'], string>> {
  const typeIds = fleetIdsOf(plan.routes);
  const question: Question = { solveId: solve.id, plannedAt: solve.createdAt.toISOString(), typeIds };
  const names =
    solve.source === 'RECORDS' && typeIds.length > 0
      ? await related.follow(namesOfVehicles).load(JSON.stringify(question))
      : typeIds.map((typeId, rank) =>
          vehicleName(typeId, typeIds.slice(0, rank + 1).filter((id) => id === typeId).length),
        );
  return new Map(plan.routes.filter(({ fleetId }) => fleetId !== undefined).map(({ stops }, i) => [stops, names[i]]));
}

/** The names that a solve's vehicles have or will have on the road. Each route is known by its list of stops. */
export async function vehicleNamesOf(related: Relations, solve: SolveRecord): Promise<Map<Route['stops'], string>> {
  const plan = await planOf(related, solve);
  if (!plan) return new Map();
  const names = named.get(plan) ?? nameVehicles(related, solve, plan);
  named.set(plan, names);
  return names;
}
