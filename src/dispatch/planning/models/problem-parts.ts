// The parts of a Problem that every model builds in the same way.
import type { Task as TaskRecord } from '../../../generated/prisma/client.ts';
import type { Problem, Task } from '../../../solver/index.ts';
import { windowInMinutes } from '../../common/minutes.ts';
import { featuresOf } from '../../records/tasks.ts';
import type { OpenRecords } from './dispatch-model.ts';
import { hoursOfPlan } from './plan-hours.ts';

function problemTask({ start, depots }: OpenRecords, task: TaskRecord): Task {
  const features = featuresOf(task);
  const isInUse = (depotId: string): boolean => depots.some(({ id }) => id === depotId);
  return {
    id: task.id,
    location: { lat: task.lat, lng: task.lng },
    load: task.load,
    service: task.serviceMinutes,
    window: windowInMinutes(start, task),
    depotIds: task.depotIds.length > 0 ? task.depotIds.filter(isInUse) : undefined,
    fallbackCost: task.fallbackCost?.toNumber(),
    price: task.price?.toNumber(),
    pay: task.pay?.toNumber(),
    features: Object.keys(features).length > 0 ? features : undefined,
  };
}

/** Only bundle-offers searches under the pay floor. The others carry it so that publishing knows which applied. */
export function commonParts(records: OpenRecords): Pick<Problem, 'travel' | 'depots' | 'tasks' | 'payFloor'> {
  const { base, perTask, perKm } = records.settings.payFloor;
  const windowOf = hoursOfPlan(records);
  return {
    travel: { kind: 'haversine' },
    depots: records.depots.map(({ id, lat, lng, ...hours }) => ({
      id,
      location: { lat, lng },
      window: windowOf(hours),
    })),
    tasks: records.tasks.map((task) => problemTask(records, task)),
    payFloor: { base, perTask, perDistance: perKm },
  };
}
