// Who carries what in a plan, and who else could.
import { splitOfValid } from '../../../solver/analysis/split.ts';
import {
  type Alternative,
  alternativesFor,
  type Carrier,
  type CarrierShare,
  type Problem,
  parseProblem,
} from '../../../solver/index.ts';
import { problemError } from '../../common/errors.ts';
import type { Relations } from '../../common/relations.ts';
import { driverIdOf } from '../models/problem-vehicles.ts';
import { planOf, vehicleTypeIdOf } from './read-solves.ts';
import type { SolveRecord } from './solve-record.ts';
import { storedProblemOf } from './stored-problem.ts';

export type NamedAlternative = Alternative & { name: string };

const UNNAMED: Partial<Record<Carrier, string>> = { pool: 'Pool', 'outside-carrier': 'Outside carrier' };

/** A solve is read every second, and a split takes its whole problem. So those of the latest plans are kept. */
const KEPT_SPLITS = 100;
const splits = new Map<string, CarrierShare[]>();

export async function splitOfSolve(related: Relations, solve: SolveRecord): Promise<CarrierShare[]> {
  const key = `${solve.id} ${solve.revision}`;
  const kept = splits.get(key);
  if (kept) return kept;
  const plan = await planOf(related, solve);
  if (!plan) return [];
  const { problem } = await storedProblemOf(related, solve);
  const split = splitOfValid(parseProblem(problem), plan) ?? [];
  splits.set(key, split);
  for (const oldest of [...splits.keys()].slice(0, -KEPT_SPLITS)) splits.delete(oldest);
  return split;
}

/** A bid goes by the name of its driver. A problem document has only ids. */
async function nameOf(related: Relations, solve: SolveRecord, { bids }: Problem, who: Alternative): Promise<string> {
  const { carrier, bidId } = who;
  const driverId = bidId === undefined ? who.driverId : bids?.find(({ id }) => id === bidId)?.driverId;
  const id = carrier === 'fleet' ? who.fleetId : driverId;
  if (id == null || solve.source === 'DOCUMENT') return UNNAMED[carrier] ?? id ?? bidId ?? carrier;
  if (carrier !== 'fleet') return (await related.driver.load(driverIdOf(id))).name;
  return (await related.vehicleType.load(await vehicleTypeIdOf(related, solve, id))).name;
}

export async function alternativesOf(
  related: Relations,
  solve: SolveRecord,
  taskId: string,
): Promise<NamedAlternative[]> {
  const plan = await planOf(related, solve);
  if (!plan) return [];
  const { problem } = await storedProblemOf(related, solve);
  let found: Alternative[];
  try {
    found = alternativesFor(problem, plan, taskId) ?? [];
  } catch (error) {
    throw problemError(error, (issue) => issue);
  }
  return Promise.all(found.map(async (who) => ({ ...who, name: await nameOf(related, solve, problem, who) })));
}
