import type { DriverImportReport, DriverPreview } from '../dispatch/records/imports/import-drivers.ts';
import { PREVIEW_ROWS } from '../dispatch/records/imports/report.ts';
import { builder } from './builder.ts';
import { DriverWithTokenType } from './driver.ts';
import { addSheetFields } from './import.ts';
import { LocationType } from './location.ts';
import { addVehicleRuleFields } from './vehicle-rules.ts';
import { WindowType, windowOf } from './window.ts';

const DriverPreviewType = builder.objectRef<DriverPreview>('DriverPreview');

DriverPreviewType.implement({
  description: 'A row of a spreadsheet, read as a driver and perhaps a trip.',
  fields: (t) => ({
    row: t.exposeInt('row', { description: "The number in the spreadsheet's margin." }),
    alreadyStored: t.exposeBoolean('alreadyStored', { description: 'Whether the driver was stored before.' }),
    reference: t.exposeString('reference', { description: "The operator's key for the driver, or else the name." }),
    name: t.exposeString('name', { description: "The driver's name." }),
    phone: t.exposeString('phone', { nullable: true, description: "The driver's phone number." }),
    capacity: t.exposeFloat('capacity', { nullable: true, description: 'The most load that they carry.' }),
    maxTasks: t.exposeInt('maxTasks', { nullable: true, description: 'The most tasks on one trip.' }),
    origin: t.field({
      type: LocationType,
      nullable: true,
      description: 'Where the trip starts.',
      resolve: ({ origin }) => origin,
    }),
    destination: t.field({
      type: LocationType,
      nullable: true,
      description: 'Where the trip ends.',
      resolve: ({ destination }) => destination,
    }),
    window: t.field({
      type: WindowType,
      nullable: true,
      description: 'When the driver travels.',
      resolve: ({ trip }) => trip && windowOf(trip),
    }),
  }),
});

addVehicleRuleFields(DriverPreviewType);

export const DriverImportReportType = builder.objectRef<DriverImportReport>('DriverImportReport');

DriverImportReportType.implement({
  description: 'What an import of drivers and their trips read and stored.',
  fields: (t) => ({
    created: t.exposeInt('created', { description: 'The drivers stored by this call: 0 after a dry run or an error.' }),
    newDrivers: t.exposeInt('newDrivers', { description: 'The drivers with a new reference, stored or not.' }),
    alreadyStored: t.exposeInt('alreadyStored', { description: 'The drivers who were stored before.' }),
    tripsCreated: t.exposeInt('tripsCreated', { description: 'The trips stored by this call.' }),
    newTrips: t.exposeInt('newTrips', { description: 'The trips that no earlier import had, stored or not.' }),
    tripsAlreadyStored: t.exposeInt('tripsAlreadyStored', { description: 'The trips that an earlier import stored.' }),
    drivers: t.expose('drivers', {
      type: [DriverWithTokenType],
      description: 'The drivers stored by this call, each with a token that is shown only this once.',
    }),
    preview: t.expose('preview', { type: [DriverPreviewType], description: `The first ${PREVIEW_ROWS} sound rows.` }),
  }),
});

addSheetFields(DriverImportReportType);
