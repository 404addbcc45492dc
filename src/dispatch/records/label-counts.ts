// The solver limits the names of dimensions and skills in a whole problem, so one name too many would hold up every solve.
import type { Transaction } from '../../adapters/database.ts';
import { SIZE_LIMITS } from '../../solver/documents/limits.ts';
import { fieldError } from '../common/errors.ts';
import type { Amounts } from '../common/input/fields.ts';

interface Labelled {
  loads?: Amounts;
  capacities?: Amounts;
  skills?: string[];
}

function hasLabels({ loads, capacities, skills = [] }: Labelled): boolean {
  return skills.length > 0 || Object.keys(loads ?? capacities ?? {}).length > 0;
}

/** To be called once `written` are stored, in their transaction. `path` is the argument that held them. */
export async function checkLabelCounts(tx: Transaction, written: Labelled[], path: string): Promise<void> {
  if (!written.some(hasLabels)) return;
  const [names] = await tx.$queryRaw<Record<'dimensions' | 'skills', string[]>[]>`
    WITH labelled (amounts, skills) AS (
      SELECT loads, to_jsonb(skills) FROM "Task" WHERE status IN ('OPEN', 'OFFERED', 'ASSIGNED', 'PICKED_UP')
      UNION ALL SELECT capacities, to_jsonb(skills) FROM "Driver" WHERE "cancelledAt" IS NULL
      UNION ALL SELECT capacities, to_jsonb(skills) FROM "VehicleType" WHERE "cancelledAt" IS NULL
      UNION ALL SELECT value -> 'capacities', value -> 'skills' FROM "Setting" WHERE name = 'pool')
    SELECT ARRAY(SELECT DISTINCT jsonb_object_keys(amounts) FROM labelled ORDER BY 1) AS dimensions,
      ARRAY(SELECT DISTINCT jsonb_array_elements_text(skills) FROM labelled ORDER BY 1) AS skills`;
  for (const kind of ['dimensions', 'skills'] as const) {
    const { length } = names[kind];
    if (length <= SIZE_LIMITS[kind]) continue;
    const some = names[kind].slice(0, 20).join(', ');
    const message = `would bring the ${kind} in use to ${length}, and the limit is ${SIZE_LIMITS[kind]}. Among them are: ${some}.`;
    throw fieldError([{ path, message }], 'LIMIT_EXCEEDED');
  }
}
