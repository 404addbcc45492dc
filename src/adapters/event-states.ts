// What an event keeps of its subject. Every field that a webhook is sent is named here, so a new column never leaks.
import { Prisma } from '../generated/prisma/client.ts';

export type PublicKind = 'solve' | 'offer' | 'bid' | 'route' | 'task';

export type SubjectState = Record<string, unknown>;

/** As JavaScript writes a time. */
function iso(column: string): string {
  return `to_char(${column} AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;
}

const TASK_IDS = `ARRAY(
  SELECT ride."taskId" FROM "JobTask" ride JOIN "JobStop" stop ON stop.id = "offStopId"
  WHERE ride."jobId" = job.id GROUP BY ride."taskId" ORDER BY min(stop.position), min(ride.position)) AS "taskIds",
  CASE WHEN event.occasion = 'changed' THEN ARRAY(
  SELECT ride."taskId" FROM "JobTask" ride JOIN "JobStop" stop ON stop.id = "offStopId"
  WHERE ride."jobId" = job.id AND ride.status = 'PLANNED' ORDER BY stop.position, ride.position) END AS "taskIdsAhead"`;

const STATES: Record<PublicKind, string> = {
  solve: `SELECT model, purpose, objective, bound, gap, error FROM "Solve" subject`,
  offer: `SELECT kind, "solveId", ${iso('"expiresAt"')} AS "expiresAt", job.pay::text, ${TASK_IDS}
    FROM "Offer" subject JOIN "Job" job USING (id)`,
  bid: `SELECT kind, "solveId", "facilityId", price::text, ${iso('"noShowAt"')} AS "noShowAt",
      ${iso('job."completedAt"')} AS "completedAt",
      ARRAY(SELECT "taskId" FROM "BidTask" WHERE "bidId" = subject.id ORDER BY position) AS "taskIds"
    FROM "Bid" subject LEFT JOIN "Job" job USING (id)`,
  route: `SELECT origin, "solveId", "vehicleTypeId", type.name AS "vehicleTypeName", "vehicleNumber", job.pay::text AS cost, ${TASK_IDS}
    FROM "Route" subject JOIN "Job" job USING (id) JOIN "VehicleType" type ON type.id = "vehicleTypeId"`,
  task: `SELECT reference, whereabouts, failures, ${iso('"pickedUpAt"')} AS "pickedUpAt", ${iso('"deliveredAt"')} AS "deliveredAt"
    FROM "Task" subject`,
};

/** The present state of the subject of the row named `event`, as JSON. Null for a kind that is not public. */
export function stateOfSubject(kinds: string[]): Prisma.Sql {
  const cases = Object.entries(STATES)
    .filter(([kind]) => kinds.includes(kind))
    .map(
      ([kind, query]) =>
        `WHEN '${kind}' THEN (SELECT to_jsonb(state) FROM (${query} WHERE subject.id = event."subjectId") state)`,
    );
  return Prisma.raw(cases.length > 0 ? `CASE event.kind ${cases.join(' ')} END` : 'NULL::jsonb');
}
