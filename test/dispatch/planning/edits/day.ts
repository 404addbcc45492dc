// Work along one street through the depot, where every distance is a number of blocks.
import { expect } from 'vitest';
import type { Data } from '../../../support/client.ts';
import { addVans, type Day } from '../../../support/published-days.ts';
import { twoStreets } from '../../../support/scenarios.ts';

export const TO_DRIVER = 'mutation($input: DriverAssignmentInput!) { assignToDriver(input: $input) { id } }';
export const TO_VEHICLE = 'mutation($input: VehicleAssignmentInput!) { assignToVehicle(input: $input) { id cost } }';
export const SAVE = `mutation($input: StopChangesInput!, $revisions: [JobRevisionInput!]!) {
  changeStops(input: $input, revisions: $revisions) { id revision } }`;
const PREVIEW = `query($input: StopChangesInput!) { previewStopChanges(input: $input) {
  canSave costChange brokenRules { rule forbids message task { reference } }
  jobs { jobId revision pay leastExtraPay distanceChangeKm stops { id kind plannedAt lateMinutes tasks { reference } } } } }`;

export function withEdits(day: Day) {
  const { admin, db, taskId } = day;
  const ids = (references: string[]) => references.map((reference) => taskId[reference]);
  const preview = (changes: object[], more: object = {}) => admin.get(PREVIEW, { input: { changes, ...more } });
  const stopsOf = (jobId: string) =>
    db.jobStop.findMany({ where: { jobId }, orderBy: { position: 'asc' }, include: { task: true } });

  async function save(changes: object[], more: object = {}) {
    const seen = await preview(changes, more);
    expect(seen.brokenRules.filter(({ forbids }: Data) => forbids)).toEqual([]);
    const revisions = seen.jobs.map(({ jobId, revision }: Data) => ({ jobId, revision }));
    await admin.get(SAVE, { input: { changes, ...more }, revisions });
    return seen;
  }
  return {
    ...day,
    ids,
    preview,
    save,
    stopsOf,
    /** A delivery is its task's reference, and any other stop its kind. One that is skipped is in brackets. */
    order: async (jobId: string) =>
      (await stopsOf(jobId)).map(({ kind, task, status }) => {
        const name = kind === 'DELIVERY' ? task?.reference : kind;
        return status === 'SKIPPED' ? `(${name})` : name;
      }),
    stopId: async (reference: string) =>
      (await db.jobStop.findFirstOrThrow({ where: { kind: 'DELIVERY', status: 'PLANNED', task: { reference } } })).id,
    payOf: async (id: string) => (await db.job.findUniqueOrThrow({ where: { id } })).pay.toFixed(2),
    offer: async (references: string[], pay: string): Promise<string> =>
      (await admin.get(TO_DRIVER, { input: { driverId: day.north.id, taskIds: ids(references), pay } })).id,
  };
}

/** A van costs 2, and 1 a kilometre. The floor is 1, and 2 a task, and 1 a kilometre. */
export async function street(fields: Parameters<typeof addVans>[1] = {}) {
  const day = withEdits(await twoStreets());
  await day.db.setting.update({ where: { name: 'payFloor' }, data: { value: { base: 1, perTask: 2, perKm: 1 } } });
  const van = await addVans(day, fields);
  const route = async (references: string[], driverId?: string): Promise<string> =>
    (await day.admin.get(TO_VEHICLE, { input: { vehicleTypeId: van.id, taskIds: day.ids(references), driverId } })).id;
  return { ...day, van, route };
}
