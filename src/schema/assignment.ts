import { builder } from './builder.ts';

const TASK_IDS = 'Open tasks, in driving order.';

export const DriverAssignmentInput = builder.inputType('DriverAssignmentInput', {
  description: 'Tasks that a dispatcher has agreed with a driver.',
  fields: (t) => ({
    taskIds: t.idList({ required: true, description: TASK_IDS }),
    driverId: t.id({ required: true, description: 'Who delivers them.' }),
    pay: t.field({ type: 'Money', required: true, description: 'For all of them, and not below the pay floor.' }),
    depotId: t.id({
      description: 'Where they are loaded. Default: the nearest to the first task that stocks them all.',
    }),
  }),
});

export const VehicleAssignmentInput = builder.inputType('VehicleAssignmentInput', {
  description: 'Tasks that a dispatcher gives to one vehicle of the fleet.',
  fields: (t) => ({
    taskIds: t.idList({ required: true, description: TASK_IDS }),
    vehicleTypeId: t.id({ description: 'A type that has a vehicle free. Give this or `routeId`.' }),
    routeId: t.id({ description: 'A route that they join, each where it fits best, in place of a new one.' }),
    driverId: t.id({ description: 'Who drives it.' }),
  }),
});
