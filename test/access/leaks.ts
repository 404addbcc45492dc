import type { Data, Reply } from '../support/client.ts';
import type { Day, Driver } from './day.ts';
import { FIELDS } from './fields.ts';
import { CONTACT, OPERATOR_AMOUNT } from './seed.ts';

/** Each field of each object in a reply, as `Type.field`. */
export function* valuesIn(data: Data): Generator<{ field: string; value: Data; parent: Data }> {
  if (data === null || typeof data !== 'object') return;
  for (const [key, value] of Object.entries(data)) {
    if (data.__typename && key !== '__typename') yield { field: `${data.__typename}.${key}`, value, parent: data };
    yield* valuesIn(value);
  }
}

/** The ids, names and amounts that belong to other drivers or to the operator. */
async function secretsFrom({ db, owner, other }: Day, driver?: Driver): Promise<string[]> {
  const id = driver?.id ?? null;
  const rows = await db.$queryRaw<{ secret: string | null }[]>`
    SELECT unnest(ARRAY[id::text, name, reference, phone, "oidcSubject"]) AS secret
      FROM "Driver" WHERE id IS DISTINCT FROM ${id}::uuid
    UNION SELECT id::text FROM "Trip" WHERE "driverId" IS DISTINCT FROM ${id}::uuid
    UNION SELECT id::text FROM "Bid" WHERE "driverId" IS DISTINCT FROM ${id}::uuid
    UNION SELECT id::text FROM "Route" JOIN "Job" USING (id) WHERE "driverId" IS DISTINCT FROM ${id}::uuid
    UNION SELECT id::text FROM "Token" WHERE "driverId" IS DISTINCT FROM ${id}::uuid
    UNION SELECT id::text FROM "Offer"
      WHERE "driverId" IS DISTINCT FROM ${id}::uuid AND ("driverId" IS NOT NULL OR status <> 'PENDING')
    UNION SELECT hash FROM "Token"
    UNION SELECT id::text FROM "Solve"
    UNION SELECT id::text FROM "Fit"
    UNION SELECT unnest(ARRAY[id::text, url, secret]) FROM "Webhook"`;
  const amounts = [owner, other].filter((person) => person !== driver).map(({ amount }) => amount);
  return [...rows.flatMap(({ secret }) => secret ?? []), ...amounts, OPERATOR_AMOUNT];
}

/**
 * What a reply gives away to a driver or, without one, to a stranger. `known` has the ids that the caller already
 * had, which may be repeated to them.
 */
export async function leaksIn(day: Day, driver: Driver | undefined, reply: Reply, known: object = {}) {
  const [text, knownText] = [reply, known].map((value) => JSON.stringify(value));
  const leaks = (await secretsFrom(day, driver)).filter(
    (secret) => text.includes(secret) && !knownText.includes(secret),
  );
  if (JSON.stringify(reply.errors ?? []).includes(CONTACT)) leaks.push('a contact detail in an error');
  for (const { field, value, parent } of valuesIn(reply.data)) {
    const isCarrier = driver && day.seed.carriers.get(parent.id)?.includes(driver.id);
    const isAllowed = FIELDS.get(field) === 'shown' || (FIELDS.get(field) === 'carried' && isCarrier);
    if (value !== null && !isAllowed) leaks.push(field);
  }
  return [...new Set(leaks)];
}
