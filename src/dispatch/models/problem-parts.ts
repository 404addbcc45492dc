// The parts of a Problem that every model builds in the same way.
import type { Task as TaskRecord } from '../../generated/prisma/client.ts';
import type { Driver, Problem, Task } from '../../solver/index.ts';
import { windowInMinutes } from '../minutes.ts';
import { destinationOf, originOf } from '../places.ts';
import { featuresOf } from '../tasks.ts';
import type { OpenRecords, TripWithDriver } from './dispatch-model.ts';

function problemTask(start: Date, task: TaskRecord): Task {
  const features = featuresOf(task);
  return {
    id: task.id,
    location: { lat: task.lat, lng: task.lng },
    load: task.load,
    service: task.serviceMinutes,
    window: windowInMinutes(start, task),
    depotIds: task.depotIds.length > 0 ? task.depotIds : undefined,
    fallbackCost: task.fallbackCost?.toNumber(),
    price: task.price?.toNumber(),
    features: Object.keys(features).length > 0 ? features : undefined,
  };
}

export function problemDriver(start: Date, trip: TripWithDriver): Driver {
  return {
    id: trip.driverId,
    origin: originOf(trip),
    destination: destinationOf(trip),
    window: windowInMinutes(start, trip),
    capacity: trip.driver.capacity ?? undefined,
    maxTasks: trip.driver.maxTasks ?? undefined,
  };
}

export function problemGeography({ start, depots, tasks }: OpenRecords): Pick<Problem, 'travel' | 'depots' | 'tasks'> {
  return {
    travel: { kind: 'haversine' },
    depots: depots.map(({ id, lat, lng }) => ({ id, location: { lat, lng } })),
    tasks: tasks.map((task) => problemTask(start, task)),
  };
}
