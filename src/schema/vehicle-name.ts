import { vehicleNamesOf } from '../dispatch/planning/publishing/plan-vehicles.ts';
import { vehicleNameOf } from '../dispatch/work/routes/vehicle-numbers.ts';
import { builder } from './builder.ts';
import { PlanRouteType } from './plan.ts';
import { RouteType } from './route.ts';

builder.objectField(RouteType, 'vehicleName', (t) =>
  t.string({
    description: 'The name of its type and a number, such as "Van 2". No other unfinished route has it.',
    resolve: (route, _, { related }) => vehicleNameOf(related, route),
  }),
);

builder.objectField(PlanRouteType, 'vehicleName', (t) =>
  t.string({
    nullable: true,
    description:
      'On a fleet route: the `vehicleName` that publishing gives it, which changes only if that vehicle goes out first.',
    resolve: async ({ solve, fleetId, stops }, _, { related }) =>
      fleetId === undefined ? null : (await vehicleNamesOf(related, solve)).get(stops),
  }),
);
