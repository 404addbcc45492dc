import { importDrivers } from '../dispatch/records/imports/import-drivers.ts';
import { importTasks } from '../dispatch/records/imports/import-tasks.ts';
import { builder } from '../schema/builder.ts';
import { DriverImportReportType } from '../schema/driver-import.ts';
import { ColumnMappingInput, DateOrderEnum, DecimalMarkEnum, IfChangedEnum } from '../schema/import.ts';
import { ImportReportType } from '../schema/task-import.ts';

const importArgs = builder.args((t) => ({
  fileName: t.string({ required: true, description: 'For the report. The kind of file is told from its content.' }),
  contentBase64: t.string({ required: true, description: "The file's bytes in base64, or a data URL of them." }),
  dryRun: t.boolean({ description: 'Checks and previews, and stores nothing.' }),
  sheet: t.string({
    description: "A workbook's sheet by name or number. Default: the one with the most known columns.",
  }),
  columns: t.field({ type: [ColumnMappingInput], description: 'Columns mapped by hand. Others go by their headings.' }),
  dateOrder: t.field({ type: DateOrderEnum, description: 'Needed only where no date in the file shows it.' }),
  decimalMark: t.field({ type: DecimalMarkEnum, description: 'Needed only where no number in the file shows it.' }),
  date: t.string({
    description: "The day of clock times in rows without a date, such as `2030-01-31`. Default: the operator's today.",
  }),
  ifChanged: t.field({
    type: IfChangedEnum,
    description: 'For rows that differ from what is stored. Default: REFUSE.',
  }),
}));

builder.mutationFields((t) => ({
  importTasks: t.field({
    type: ImportReportType,
    description:
      'Reads a CSV or xlsx file. With any error in the report, nothing is stored. Stored references are passed over. For an admin.',
    args: {
      ...importArgs,
      fallbackCost: t.arg({ type: 'Money', description: 'The fallback cost of the rows that have none.' }),
    },
    resolve: (_, args, { services, viewer }) => importTasks(services, viewer, args),
  }),
  importDrivers: t.field({
    type: DriverImportReportType,
    description:
      'Reads drivers from a CSV or xlsx file, one trip a row. With any error in the report, nothing is stored. For an admin.',
    args: importArgs,
    resolve: (_, args, { services, viewer }) => importDrivers(services, viewer, args),
  }),
}));
