import { amountList } from '../dispatch/common/input/fields.ts';
import { pickupOf } from '../dispatch/common/places.ts';
import type { TaskImportReport, TaskPreview } from '../dispatch/records/imports/import-tasks.ts';
import { PREVIEW_ROWS } from '../dispatch/records/imports/report.ts';
import { pickupWindowsOf, windowsOf } from '../dispatch/records/task-windows.ts';
import { Prisma } from '../generated/prisma/client.ts';
import { AmountType } from './amount.ts';
import { builder } from './builder.ts';
import { addSheetFields } from './import.ts';
import { LocationType } from './location.ts';
import { WindowType, windowOf } from './window.ts';

function decimal(amount: string | null): Prisma.Decimal | null {
  return amount === null ? null : new Prisma.Decimal(amount);
}

const TaskPreviewType = builder.objectRef<TaskPreview>('TaskPreview').implement({
  description: 'A row of a spreadsheet, read as a task.',
  fields: (t) => ({
    row: t.exposeInt('row', { description: "The number in the spreadsheet's margin." }),
    alreadyStored: t.exposeBoolean('alreadyStored', { description: 'Whether its reference was stored before.' }),
    reference: t.exposeString('reference', { description: "The operator's own order number." }),
    location: t.field({ type: LocationType, description: 'Where it goes.', resolve: (task) => task }),
    load: t.exposeFloat('load', { description: 'In the unit of the capacities.' }),
    serviceMinutes: t.exposeFloat('serviceMinutes', { description: 'Time spent at the door.' }),
    window: t.field({ type: WindowType, nullable: true, description: 'When it may be delivered.', resolve: windowOf }),
    windows: t.field({
      type: [WindowType],
      description: 'Each of the windows that `window` spans.',
      resolve: windowsOf,
    }),
    loads: t.field({
      type: [AmountType],
      description: 'Its size in further dimensions.',
      resolve: ({ loads }) => amountList(loads),
    }),
    skills: t.exposeStringList('skills', { description: 'What its vehicle must offer.' }),
    readyAt: t.expose('readyAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When it can be loaded at a depot.',
    }),
    refusalCost: t.field({
      type: 'Money',
      nullable: true,
      description: 'What it is expected to cost if its offer is refused.',
      resolve: (task) => decimal(task.refusalCost),
    }),
    fallbackCost: t.field({
      type: 'Money',
      nullable: true,
      description: 'What an outside carrier charges for it.',
      resolve: (task) => decimal(task.fallbackCost),
    }),
    price: t.field({
      type: 'Money',
      nullable: true,
      description: 'What the customer pays.',
      resolve: (task) => decimal(task.price),
    }),
    pay: t.field({
      type: 'Money',
      nullable: true,
      description: 'A fixed pay for it in a menu.',
      resolve: (task) => decimal(task.pay),
    }),
    pickupLocation: t.field({
      type: LocationType,
      nullable: true,
      description: 'Where it is picked up, if not at a depot.',
      resolve: pickupOf,
    }),
    pickupWindow: t.field({
      type: WindowType,
      nullable: true,
      description: 'When it may be picked up.',
      resolve: (task) => windowOf({ windowFrom: task.pickupWindowFrom, windowUntil: task.pickupWindowUntil }),
    }),
    pickupWindows: t.field({
      type: [WindowType],
      description: 'Each of the windows that `pickupWindow` spans.',
      resolve: pickupWindowsOf,
    }),
    address: t.exposeString('address', { nullable: true, description: 'The address, as text.' }),
    recipient: t.exposeString('recipient', { nullable: true, description: 'Who receives it.' }),
    phone: t.exposeString('phone', { nullable: true, description: "The recipient's phone number." }),
    notes: t.exposeString('notes', { nullable: true, description: 'Notes for the driver.' }),
  }),
});

export const ImportReportType = builder.objectRef<TaskImportReport>('ImportReport');

ImportReportType.implement({
  description: 'What an import of tasks read and stored.',
  fields: (t) => ({
    created: t.exposeInt('created', { description: 'The tasks stored by this call: 0 after a dry run or an error.' }),
    newRows: t.exposeInt('newRows', { description: 'The sound rows with a new reference, stored or not.' }),
    alreadyStored: t.exposeInt('alreadyStored', { description: 'The rows whose reference was stored before.' }),
    withoutFallbackCost: t.exposeInt('withoutFallbackCost', {
      description: 'How many of `newRows` have no fallback cost, which BUNDLE_OFFERS needs.',
    }),
    preview: t.expose('preview', { type: [TaskPreviewType], description: `The first ${PREVIEW_ROWS} sound rows.` }),
  }),
});

addSheetFields(ImportReportType);
