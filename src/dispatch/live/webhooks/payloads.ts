import type { Database } from '../../../adapters/database.ts';
import { type LoggedEvent, readEventStates } from '../../../adapters/event-log.ts';
import type { SubjectState } from '../../../adapters/event-states.ts';
import { vehicleName } from '../../work/routes/vehicle-numbers.ts';
import { eventTypeOf } from './event-types.ts';

function fieldsOf({ vehicleTypeName, vehicleNumber, taskIdsAhead, ...fields }: SubjectState): SubjectState {
  const name = vehicleTypeName && vehicleName(String(vehicleTypeName), Number(vehicleNumber));
  return { ...fields, vehicleName: name, taskIdsAhead: taskIdsAhead ?? undefined };
}

/** The body of each event's message, with its subject as it was at that event. */
export async function payloadsOf(db: Database, events: LoggedEvent[]): Promise<string[]> {
  const states = await readEventStates(db, events);
  return events.map((event) => {
    const { id: sequence, kind, subjectId: id, status, driverId, createdAt } = event;
    const driver = kind === 'solve' || kind === 'task' ? {} : { driverId };
    const data = { id, status, ...driver, ...fieldsOf(states.get(sequence) ?? {}) };
    return JSON.stringify({ type: eventTypeOf(event), timestamp: new Date(createdAt), sequence, data });
  });
}
