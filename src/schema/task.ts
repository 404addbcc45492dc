import { amountList } from '../dispatch/common/input/fields.ts';
import { adminOnly } from '../dispatch/common/viewer.ts';
import { contactDetail } from '../dispatch/records/task-contact.ts';
import { loadsOf } from '../dispatch/records/task-input.ts';
import { windowsOf } from '../dispatch/records/task-windows.ts';
import { featuresOf } from '../dispatch/records/tasks.ts';
import { pickupDepotOf } from '../dispatch/work/bids/pickup-depot.ts';
import type { Task, TaskStatus } from '../generated/prisma/client.ts';
import { FeatureInput, FeatureType, featureList } from './acceptance.ts';
import { AmountInput, AmountType } from './amount.ts';
import { builder } from './builder.ts';
import { connectionOf } from './connection.ts';
import { DepotType } from './depot.ts';
import { LocationInput, LocationType } from './location.ts';
import { PickupInput, PickupType, pickupFields } from './pickup.ts';
import { kept } from './record-args.ts';
import { WindowInput, WindowType, windowOf } from './window.ts';

const ABOUT = {
  reference: "The operator's own order number, unique.",
  location: 'Where it is delivered.',
  load: "Its weight or volume, in the unit of the drivers' capacities.",
  serviceMinutes: 'The time that the handover takes.',
  window: 'When the handover may start. With several `windows`, their span.',
  windows: 'Every window in which the handover may start, sorted and apart.',
  loads: "Its size in further dimensions, which vehicles' `capacities` limit.",
  skills: 'What its vehicle must offer, such as `chilled`. Case and extra spaces do not count.',
  readyAt: 'The earliest start of its load at a depot. Not with `pickup`.',
  refusalCost: 'What it is expected to cost if its offer is refused. Its `fallbackCost` if null.',
  fallbackCost: 'What an outside carrier charges for it.',
  price: 'What the customer pays for the delivery.',
  depotIds: 'The depots that stock it. All of them if null.',
  features: "Amounts that drivers' acceptance coefficients of the same name apply to.",
  pickup: 'Where it is fetched from its sender. If null, it is loaded at a depot.',
  pay: 'A fixed pay for it on a menu, in place of a share of its price.',
  address: 'The address in words. It is not looked up.',
  recipient: 'Who receives it.',
  phone: "The recipient's phone number.",
  notes: 'Instructions for the driver.',
};
const FOR_CARRIER = 'Null for a driver, unless it is theirs to carry.';

export const TaskStatusEnum = builder.enumType('TaskStatus', {
  description: 'How far a task has come.',
  values: {
    OPEN: { description: 'Waiting to be planned.' },
    OFFERED: { description: 'In an offer that has no answer yet.' },
    ASSIGNED: { description: 'In an accepted offer, a winning bid or a route of the fleet.' },
    PICKED_UP: { description: 'On board.' },
    DELIVERED: { description: 'Handed over.' },
    OUTSOURCED: { description: 'Given to the outside carrier.' },
    CANCELLED: { description: 'No longer to be delivered.' },
  } satisfies Record<TaskStatus, object>,
});

export const TaskType = builder.objectRef<Task>('Task');

TaskType.implement({
  description: 'One parcel to deliver.',
  fields: (t) => ({
    id: t.exposeID('id', { description: "The task's id." }),
    reference: t.exposeString('reference', { description: ABOUT.reference }),
    status: t.expose('status', { type: TaskStatusEnum, description: 'How far it has come.' }),
    location: t.field({ type: LocationType, description: ABOUT.location, resolve: (task) => task }),
    load: t.exposeFloat('load', { description: ABOUT.load }),
    serviceMinutes: t.exposeFloat('serviceMinutes', { description: ABOUT.serviceMinutes }),
    window: t.field({ type: WindowType, nullable: true, description: ABOUT.window, resolve: windowOf }),
    windows: t.field({ type: [WindowType], description: ABOUT.windows, resolve: windowsOf }),
    loads: t.field({ type: [AmountType], description: ABOUT.loads, resolve: (task) => amountList(loadsOf(task)) }),
    skills: t.exposeStringList('skills', { description: ABOUT.skills }),
    readyAt: t.expose('readyAt', { type: 'DateTime', nullable: true, description: ABOUT.readyAt }),
    refusalCost: t.field({
      type: 'Money',
      nullable: true,
      description: `${ABOUT.refusalCost} Null for a driver.`,
      resolve: (task, _, { viewer }) => adminOnly(viewer, task.refusalCost),
    }),
    depotIds: t.idList({
      nullable: true,
      description: ABOUT.depotIds,
      resolve: ({ depotIds }) => (depotIds.length > 0 ? depotIds : null),
    }),
    fallbackCost: t.field({
      type: 'Money',
      nullable: true,
      description: `${ABOUT.fallbackCost} Null for a driver.`,
      resolve: (task, _, { viewer }) => adminOnly(viewer, task.outsidePrice ?? task.fallbackCost),
    }),
    price: t.field({
      type: 'Money',
      nullable: true,
      description: `${ABOUT.price} Null for a driver.`,
      resolve: (task, _, { viewer }) => adminOnly(viewer, task.price),
    }),
    features: t.field({
      type: [FeatureType],
      nullable: true,
      description: `${ABOUT.features} Null for a driver.`,
      resolve: (task, _, { viewer }) => adminOnly(viewer, featureList(featuresOf(task))),
    }),
    pickup: t.field({ type: PickupType, nullable: true, description: ABOUT.pickup, resolve: pickupFields }),
    pickupDepot: t.field({
      type: DepotType,
      nullable: true,
      description: 'Where a bidder fetches it if it has no `pickup`: the nearest depot that stocks it.',
      resolve: (task, _, { related }) => pickupDepotOf(related, task),
    }),
    pay: t.field({
      type: 'Money',
      nullable: true,
      description: `${ABOUT.pay} Null for a driver.`,
      resolve: (task, _, { viewer }) => adminOnly(viewer, task.pay),
    }),
    address: t.string({
      nullable: true,
      description: `${ABOUT.address} ${FOR_CARRIER}`,
      resolve: (task, _, { related, viewer }) => contactDetail(related, viewer, task, 'address'),
    }),
    recipient: t.string({
      nullable: true,
      description: `${ABOUT.recipient} ${FOR_CARRIER}`,
      resolve: (task, _, { related, viewer }) => contactDetail(related, viewer, task, 'recipient'),
    }),
    phone: t.string({
      nullable: true,
      description: `${ABOUT.phone} ${FOR_CARRIER}`,
      resolve: (task, _, { related, viewer }) => contactDetail(related, viewer, task, 'phone'),
    }),
    notes: t.string({
      nullable: true,
      description: `${ABOUT.notes} ${FOR_CARRIER}`,
      resolve: (task, _, { related, viewer }) => contactDetail(related, viewer, task, 'notes'),
    }),
    failures: t.exposeInt('failures', { description: 'How often its delivery has failed.' }),
    returnedAt: t.field({
      type: 'DateTime',
      nullable: true,
      description: 'When it last came back from an offer that was not taken. Null for a driver.',
      resolve: (task, _, { viewer }) => adminOnly(viewer, task.returnedAt),
    }),
    pickedUpAt: t.expose('pickedUpAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When it was taken on board.',
    }),
    outsourcedAt: t.expose('outsourcedAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When it went to the outside carrier.',
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was stored.' }),
    deliveredAt: t.expose('deliveredAt', { type: 'DateTime', nullable: true, description: 'When it was completed.' }),
  }),
});

export const TaskConnection = connectionOf(TaskType);

export const TaskInput = builder.inputType('TaskInput', {
  description: 'Everything about a task.',
  fields: (t) => ({
    reference: t.string({ required: true, description: ABOUT.reference }),
    location: t.field({ type: LocationInput, required: true, description: ABOUT.location }),
    load: t.float({ description: `${ABOUT.load} Default 0.` }),
    serviceMinutes: t.float({ description: `${ABOUT.serviceMinutes} Default 0.` }),
    window: t.field({ type: WindowInput, description: ABOUT.window }),
    windows: t.field({
      type: [WindowInput],
      description: kept(`${ABOUT.windows} A different \`window\` replaces them.`),
    }),
    loads: t.field({ type: [AmountInput], description: kept(ABOUT.loads) }),
    skills: t.stringList({ description: kept(ABOUT.skills) }),
    readyAt: t.field({ type: 'DateTime', description: kept(ABOUT.readyAt) }),
    refusalCost: t.field({ type: 'Money', description: kept(ABOUT.refusalCost) }),
    fallbackCost: t.field({ type: 'Money', description: `${ABOUT.fallbackCost} BUNDLE_OFFERS needs it.` }),
    price: t.field({ type: 'Money', description: ABOUT.price }),
    depotIds: t.idList({ description: ABOUT.depotIds }),
    features: t.field({ type: [FeatureInput], description: ABOUT.features }),
    pickup: t.field({ type: PickupInput, description: ABOUT.pickup }),
    pay: t.field({ type: 'Money', description: ABOUT.pay }),
    address: t.string({ description: ABOUT.address }),
    recipient: t.string({ description: ABOUT.recipient }),
    phone: t.string({ description: ABOUT.phone }),
    notes: t.string({ description: ABOUT.notes }),
  }),
});

export const TaskChangesInput = builder.inputType('TaskChanges', {
  description: 'The fields of a task to change. What is left out stays; null clears.',
  fields: (t) => ({
    reference: t.string({ description: ABOUT.reference }),
    location: t.field({ type: LocationInput, description: ABOUT.location }),
    load: t.float({ description: ABOUT.load }),
    serviceMinutes: t.float({ description: ABOUT.serviceMinutes }),
    window: t.field({ type: WindowInput, description: ABOUT.window }),
    windows: t.field({ type: [WindowInput], description: `${ABOUT.windows} A different \`window\` replaces them.` }),
    loads: t.field({ type: [AmountInput], description: ABOUT.loads }),
    skills: t.stringList({ description: ABOUT.skills }),
    readyAt: t.field({ type: 'DateTime', description: ABOUT.readyAt }),
    refusalCost: t.field({ type: 'Money', description: ABOUT.refusalCost }),
    fallbackCost: t.field({ type: 'Money', description: ABOUT.fallbackCost }),
    price: t.field({ type: 'Money', description: ABOUT.price }),
    depotIds: t.idList({ description: ABOUT.depotIds }),
    features: t.field({ type: [FeatureInput], description: ABOUT.features }),
    pickup: t.field({ type: PickupInput, description: `${ABOUT.pickup} It is replaced whole.` }),
    pay: t.field({ type: 'Money', description: ABOUT.pay }),
    address: t.string({ description: ABOUT.address }),
    recipient: t.string({ description: ABOUT.recipient }),
    phone: t.string({ description: ABOUT.phone }),
    notes: t.string({ description: ABOUT.notes }),
  }),
});
