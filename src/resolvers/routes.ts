import { assignToVehicle } from '../dispatch/planning/publishing/assign-to-vehicle.ts';
import { cancelRoute, setRouteDriver } from '../dispatch/work/routes/change-routes.ts';
import { findRoute, listOwnRoutes, listRoutes } from '../dispatch/work/routes/read-routes.ts';
import { watchRoutes } from '../dispatch/work/routes/watch-routes.ts';
import { activeSinceArgs } from '../schema/active-since.ts';
import { VehicleAssignmentInput } from '../schema/assignment.ts';
import { builder } from '../schema/builder.ts';
import { pageArgs } from '../schema/connection.ts';
import { RouteConnection, RouteOriginEnum, RouteStatusEnum, RouteType } from '../schema/route.ts';
import '../schema/vehicle-name.ts';

const listArgs = builder.args((t) => ({
  ...pageArgs,
  ...activeSinceArgs,
  status: t.field({ type: RouteStatusEnum, description: 'Only those with this status.' }),
}));

builder.queryFields((t) => ({
  route: t.field({
    type: RouteType,
    nullable: true,
    description: "One fleet route, or null if there is none with this id or it is not the calling driver's.",
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { services, viewer }) => findRoute(services, viewer, id),
  }),
  routes: t.field({
    type: RouteConnection,
    description: 'All fleet routes, newest first. For an admin.',
    args: {
      ...listArgs,
      origin: t.arg({ type: RouteOriginEnum, description: 'Only those that came about in this way.' }),
      driverId: t.arg.id({ description: "Only this driver's." }),
      solveId: t.arg.id({ description: "Only those from this solve's plan." }),
      vehicleTypeId: t.arg.id({ description: 'Only those of this type of vehicle.' }),
    },
    resolve: (_, args, { services, viewer }) => listRoutes(services, viewer, args),
  }),
  myRoutes: t.field({
    type: RouteConnection,
    description: 'The fleet routes that the calling driver drives, newest first.',
    args: listArgs,
    resolve: (_, args, { services, viewer }) => listOwnRoutes(services, viewer, args),
  }),
}));

builder.mutationFields((t) => ({
  assignToVehicle: t.field({
    type: RouteType,
    description: 'Makes a fleet route of open tasks by hand, or adds them to one. For an admin.',
    args: { input: t.arg({ type: VehicleAssignmentInput, required: true }) },
    resolve: (_, { input }, { services, viewer }) => assignToVehicle(services, viewer, input),
  }),
  setRouteDriver: t.field({
    type: RouteType,
    description: 'Names who drives a route and reports its stops. For an admin.',
    args: {
      id: t.arg.id({ required: true }),
      driverId: t.arg.id({ description: 'Leave it out to take the driver off the route.' }),
    },
    resolve: (_, { id, driverId }, { services, viewer }) => setRouteDriver(services, viewer, id, driverId),
  }),
  cancelRoute: t.field({
    type: RouteType,
    description: 'Cancels a route of which no parcel is on its way yet, and reopens its tasks. For an admin.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { services, viewer }) => cancelRoute(services, viewer, id),
  }),
}));

builder.subscriptionField('routeUpdated', (t) =>
  t.field({
    type: RouteType,
    description: 'Each new route and each change of status or driver. A driver hears of their own, an admin of all.',
    subscribe: (_, _args, { viewer, follow }) => follow(watchRoutes(viewer)),
    resolve: (route) => route,
  }),
);
