import { minutesAfter } from '../dispatch/common/minutes.ts';
import type { Relations } from '../dispatch/common/relations.ts';
import { driverIdOf } from '../dispatch/planning/models/problem-vehicles.ts';
import { withGeography } from '../dispatch/planning/solves/geography.ts';
import {
  minutesOfStop,
  placeOfStop,
  placeOfTask,
  placesOfRoute,
  type StopOfRoute,
} from '../dispatch/planning/solves/plan-places.ts';
import { explanationOf, ownWindowOf, vehicleTypeIdOf } from '../dispatch/planning/solves/read-solves.ts';
import { type OutOfScopeTask, SCOPE_REASONS } from '../dispatch/planning/solves/scope.ts';
import type { SolveRecord } from '../dispatch/planning/solves/solve-record.ts';
import { depotIdOf } from '../dispatch/work/routes/journeys.ts';
import type { Facility } from '../generated/prisma/client.ts';
import type { PlanStatus, Route, Stop, Unserved } from '../solver/index.ts';
import { builder } from './builder.ts';
import { DepotType } from './depot.ts';
import { DriverType } from './driver.ts';
import { FacilityType } from './facility.ts';
import { LocationType } from './location.ts';
import { TaskType } from './task.ts';
import { VehicleTypeType } from './vehicle-type.ts';
import { WindowType, windowOf } from './window.ts';

/** A part of a plan needs its solve to tell the time, and to know whether its ids are those of stored records. */
type OfSolve<Part> = Part & { solve: SolveRecord };

const STORED_ONLY = 'Null in the solve of a problem document.';
const AS_PLANNED = 'as the problem has it. Null without `lat` and `lng`.';

export function partsOf<Part>(solve: SolveRecord, parts: Part[] = []): OfSolve<Part>[] {
  return parts.map((part) => ({ ...part, solve }));
}

function stored<Row>(solve: SolveRecord, loader: { load(id: string): Promise<Row> }, id?: string): Promise<Row> | null {
  return solve.source === 'RECORDS' && id !== undefined ? loader.load(id) : null;
}

async function facilityOfBid(related: Relations, solve: SolveRecord, bidId: string): Promise<Facility | null> {
  return stored(
    solve,
    related.facility,
    await withGeography(related, solve, ({ bids }) => bids.get(bidId)?.facilityId),
  );
}

function depotIdOfRoute(related: Relations, route: OfSolve<Route>): string | Promise<string> {
  return route.depotId ?? withGeography(related, route.solve, (known) => depotIdOf(known, route));
}

export const PlanStatusEnum = builder.enumType('PlanStatus', {
  description: 'What is known of a plan.',
  values: {
    OPTIMAL: { value: 'optimal', description: 'Proven to be the best.' },
    FEASIBLE: { value: 'feasible', description: 'Valid, but not proven to be the best.' },
    INFEASIBLE: {
      value: 'infeasible',
      description: 'No plan can serve every required task, within the budget if there is one.',
    },
    UNKNOWN: {
      value: 'unknown',
      description: 'Time ran out before every required task was served, within the budget if there is one.',
    },
  } as const satisfies Record<Uppercase<PlanStatus>, object>,
});

const StopKindEnum = builder.enumType('StopKind', {
  description: 'What happens at a stop.',
  values: {
    DELIVERY: { value: 'delivery', description: 'A task is handed over.' },
    PICKUP: { value: 'pickup', description: 'A task is loaded at its sender.' },
    COLLECT: { value: 'collect', description: "A bidder's tasks are loaded at a facility." },
    DROP: { value: 'drop', description: "A bidder's tasks are left at a facility." },
    LOAD: { value: 'load', description: 'Tasks are loaded at a depot, after the route has begun.' },
    BREAK: { value: 'break', description: 'A break, taken where the vehicle is.' },
  } as const satisfies Record<Uppercase<Stop['kind']>, object>,
});

const DelayEnvelopeType = builder.objectRef<NonNullable<Stop['delayEnvelope']>>('DelayEnvelope').implement({
  description: 'In the samples, the chance of a delay over t minutes is at most `gamma * exp(-t / scale)`.',
  fields: (t) => ({
    gamma: t.exposeFloat('gamma', { description: "The problem's limit on the chance of any delay." }),
    scale: t.exposeFloat('scale', { description: 'In minutes. 0 for a stop that is never late.' }),
  }),
});

const PlanStopType = builder.objectRef<OfSolve<Stop & StopOfRoute>>('PlanStop').implement({
  description: 'One stop of a planned route.',
  fields: (t) => ({
    kind: t.expose('kind', { type: StopKindEnum, description: 'What happens here.' }),
    taskId: t.exposeID('taskId', { nullable: true, description: "The task's id in the problem." }),
    task: t.field({
      type: TaskType,
      nullable: true,
      description: `The task as it is now. ${STORED_ONLY}`,
      resolve: ({ solve, taskId }, _, { related }) => stored(solve, related.task, taskId),
    }),
    bidId: t.exposeID('bidId', { nullable: true, description: "At a COLLECT or a DROP: the bid's id in the problem." }),
    depotId: t.exposeID('depotId', { nullable: true, description: "At a LOAD: the depot's id in the problem." }),
    depot: t.field({
      type: DepotType,
      nullable: true,
      description: `At a LOAD: the depot as it is now. ${STORED_ONLY}`,
      resolve: ({ solve, depotId }, _, { related }) => stored(solve, related.depot, depotId),
    }),
    minutes: t.float({
      description: 'How long the service, the load or the break takes, from `startAt`.',
      resolve: (stop, _, { related }) => withGeography(related, stop.solve, (known) => minutesOfStop(known, stop)),
    }),
    breakId: t.exposeID('breakId', { nullable: true, description: "At a BREAK: the break's id in the problem." }),
    facility: t.field({
      type: FacilityType,
      nullable: true,
      description: `At a COLLECT or a DROP: the facility that the bid had in the problem, as it is now. ${STORED_ONLY}`,
      resolve: ({ solve, bidId }, _, { related }) =>
        bidId === undefined ? null : facilityOfBid(related, solve, bidId),
    }),
    location: t.field({
      type: LocationType,
      nullable: true,
      description: `Where it is, ${AS_PLANNED}`,
      resolve: (stop, _, { related }) => withGeography(related, stop.solve, (known) => placeOfStop(known, stop)),
    }),
    window: t.field({
      type: WindowType,
      nullable: true,
      description:
        'When service may start, as its customer or the problem has it; of several windows, the one used. One that had opened by minute 0 has no `from`.',
      resolve: async (stop, _, { related }) => windowOf(await ownWindowOf(related, stop.solve, stop)),
    }),
    arrivalAt: t.field({
      type: 'DateTime',
      description: 'When the route gets here.',
      resolve: ({ solve, arrival }) => minutesAfter(solve.createdAt, arrival),
    }),
    startAt: t.field({
      type: 'DateTime',
      description: 'When service starts, after any wait for the window.',
      resolve: ({ solve, start }) => minutesAfter(solve.createdAt, start),
    }),
    pay: t.exposeFloat('pay', { nullable: true, description: 'In MARGIN_MENUS, the pay that the menu shows for it.' }),
    lateProbability: t.exposeFloat('lateProbability', {
      nullable: true,
      description: 'In ON_TIME, the share of samples in which service starts after the deadline.',
    }),
    expectedDelay: t.exposeFloat('expectedDelay', {
      nullable: true,
      description: 'The mean minutes by which it does, counting 0 when on time.',
    }),
    delayEnvelope: t.expose('delayEnvelope', {
      type: DelayEnvelopeType,
      nullable: true,
      description: 'A limit on long delays. Null in ON_TIME only for a stop that is late too often for gamma.',
    }),
  }),
});

export const PlanRouteType = builder.objectRef<OfSolve<Route>>('PlanRoute').implement({
  description: 'One route of a plan. Its figures are not rounded.',
  fields: (t) => ({
    driverId: t.exposeID('driverId', { nullable: true, description: "The driver's id in the problem." }),
    driver: t.field({
      type: DriverType,
      nullable: true,
      description: `Who would drive it. ${STORED_ONLY}`,
      resolve: ({ solve, driverId }, _, { related }) => stored(solve, related.driver, driverId && driverIdOf(driverId)),
    }),
    fleetId: t.exposeID('fleetId', {
      nullable: true,
      description: "The id of its type of vehicle in the problem's fleet.",
    }),
    vehicleType: t.field({
      type: VehicleTypeType,
      nullable: true,
      description: `The type of vehicle that would drive it. ${STORED_ONLY}`,
      resolve: async ({ solve, fleetId }, _, { related }) =>
        stored(solve, related.vehicleType, fleetId && (await vehicleTypeIdOf(related, solve, fleetId))),
    }),
    priority: t.exposeInt('priority', {
      nullable: true,
      description: 'On a pool route: 1 goes to the first driver who turns up, 2 to the second.',
    }),
    depotId: t.id({
      description:
        "The depot's id in the problem. Unless `beginsWithLoad`, it is that of the first LOAD, or else the vehicle's own depot, or the problem's first.",
      resolve: (route, _, { related }) => depotIdOfRoute(related, route),
    }),
    beginsWithLoad: t.boolean({
      description: 'Whether it loads at `depotId` before its stops.',
      resolve: ({ depotId }) => depotId !== null,
    }),
    depot: t.field({
      type: DepotType,
      nullable: true,
      description: `Where it loads. ${STORED_ONLY}`,
      resolve: async (route, _, { related }) =>
        stored(route.solve, related.depot, await depotIdOfRoute(related, route)),
    }),
    departureAt: t.field({
      type: 'DateTime',
      nullable: true,
      description: 'When it leaves its start. Null in a plan that does not say, where it leaves as early as allowed.',
      resolve: ({ solve, departure }) => (departure === undefined ? null : minutesAfter(solve.createdAt, departure)),
    }),
    span: t.exposeFloat('span', { nullable: true, description: 'The minutes from then to its end.' }),
    stops: t.field({
      type: [PlanStopType],
      description: 'The stops, in driving order.',
      resolve: (route) => route.stops.map((stop, position) => ({ ...stop, solve: route.solve, route, position })),
    }),
    path: t.field({
      type: [LocationType],
      description:
        "Origin, depot, stops and destination in driving order, as the problem has them, less those without `lat` and `lng`. By default a vehicle's or a pool route starts and ends at its depot.",
      resolve: (route, _, { related }) => withGeography(related, route.solve, (known) => placesOfRoute(known, route)),
    }),
    distance: t.exposeFloat('distance', { description: "Its length in kilometres, or in the document's own unit." }),
    detour: t.exposeFloat('detour', { nullable: true, description: 'How much longer that is than the trip alone.' }),
    cost: t.exposeFloat('cost', { nullable: true, description: 'What it costs; on a pool route, on average.' }),
    pay: t.exposeFloat('pay', { nullable: true, description: 'The pay to offer.' }),
    acceptProbability: t.exposeFloat('acceptProbability', { nullable: true, description: 'The chance of a yes.' }),
    expectedSaving: t.exposeFloat('expectedSaving', {
      nullable: true,
      description: 'That chance times the fallback costs less the pay.',
    }),
    missProbability: t.exposeFloat('missProbability', {
      nullable: true,
      description: 'The chance that a pool route finds no driver.',
    }),
    recourseCost: t.exposeFloat('recourseCost', {
      nullable: true,
      description: 'That chance times what the backup fleet costs extra. Part of `cost`.',
    }),
    lateness: t.exposeFloat('lateness', { nullable: true, description: 'In ON_TIME, its share of the objective.' }),
    overloadProbability: t.exposeFloat('overloadProbability', {
      nullable: true,
      description: 'The share of load samples that do not fit.',
    }),
  }),
});

export const UnservedTaskType = builder.objectRef<OfSolve<Unserved>>('UnservedTask').implement({
  description: 'A task that a plan leaves out.',
  fields: (t) => ({
    taskId: t.exposeID('taskId', { description: "The task's id in the problem." }),
    task: t.field({
      type: TaskType,
      nullable: true,
      description: `The task as it is now. ${STORED_ONLY}`,
      resolve: ({ solve, taskId }, _, { related }) => stored(solve, related.task, taskId),
    }),
    location: t.field({
      type: LocationType,
      nullable: true,
      description: `Where it was to be delivered, ${AS_PLANNED}`,
      resolve: ({ solve, taskId }, _, { related }) =>
        withGeography(related, solve, (known) => placeOfTask(known, taskId)),
    }),
    reason: t.exposeString('reason', { description: 'Why, such as `too-heavy`, `window` or `not-worthwhile`.' }),
    explanation: t.string({
      description: 'Why, in plain words. It names a vehicle outside the plan that could carry it.',
      resolve: (unserved, _, { related }) => explanationOf(related, unserved.solve, unserved),
    }),
  }),
});

export const OutOfScopeTaskType = builder.objectRef<OutOfScopeTask>('OutOfScopeTask').implement({
  description: 'A task that was open when a solve was requested, and is not in its problem.',
  fields: (t) => ({
    task: t.field({
      type: TaskType,
      description: 'The task as it is now.',
      resolve: ({ taskId }, _, { related }) => related.task.load(taskId),
    }),
    reason: t.exposeString('reason', {
      description: `Why: one of ${SCOPE_REASONS.map((reason) => `\`${reason}\``).join(', ')}.`,
    }),
    explanation: t.exposeString('explanation', { description: 'Why, in plain words.' }),
  }),
});
