import type { MappedColumn, SheetReport } from '../dispatch/records/imports/report.ts';
import { MAX_ISSUES, PREVIEW_ROWS } from '../dispatch/records/imports/report.ts';
import type { SheetIssue } from '../importers/spreadsheets/sheet.ts';
import { builder } from './builder.ts';

export const DateOrderEnum = builder.enumType('DateOrder', {
  description: 'How a date such as 01/02/2030 is read.',
  values: { DMY: { description: 'The day comes first.' }, MDY: { description: 'The month comes first.' } } as const,
});

export const DecimalMarkEnum = builder.enumType('DecimalMark', {
  description: 'How a number such as 1,250 is read.',
  values: {
    POINT: { value: '.', description: '1,250 is over a thousand, and 1.250 is 1.25.' },
    COMMA: { value: ',', description: '1.250 is over a thousand, and 1,250 is 1.25.' },
  } as const,
});

export const IfChangedEnum = builder.enumType('IfChanged', {
  description: 'What to do with a row whose reference is stored with other values. The stored record never changes.',
  values: {
    REFUSE: { description: 'Report each differing cell as an error, so that nothing is stored.' },
    KEEP: { description: 'Report each differing cell as a warning, and store the new rows.' },
  } as const,
});

export const ColumnMappingInput = builder.inputType('ColumnMappingInput', {
  description: 'Says which column holds a field, where its heading is not recognised.',
  fields: (t) => ({
    field: t.string({
      required: true,
      description:
        "One of the report's `fields`, such as `lat`; or `loads.`, `capacities.` or `skills.` with a name of your own.",
    }),
    column: t.string({ description: "A heading, or a column's letters such as `C`. Null leaves the field unread." }),
  }),
});

const ColumnMappingType = builder.objectRef<MappedColumn>('ColumnMapping').implement({
  description: 'A column, and the field that it was read as.',
  fields: (t) => ({
    field: t.exposeString('field', { description: 'The field.' }),
    column: t.exposeString('column', { description: 'The heading.' }),
    letters: t.exposeString('letters', { description: "The column's letters, as a spreadsheet shows them." }),
  }),
});

const ImportErrorType = builder.objectRef<SheetIssue>('ImportError').implement({
  description: 'A fault of a cell, a row or the whole file, or a warning about one.',
  fields: (t) => ({
    row: t.exposeInt('row', { nullable: true, description: "The number in the spreadsheet's margin, from 1." }),
    column: t.exposeString('column', { nullable: true, description: 'The heading, or the letters if it has none.' }),
    value: t.exposeString('value', { nullable: true, description: 'What the cell holds.' }),
    message: t.exposeString('message', { description: 'What is wrong, and the way out.' }),
    argument: t.exposeString('option', {
      nullable: true,
      description: 'The argument of the import that would settle it, such as `dateOrder` or `columns`.',
    }),
  }),
});

/** Adds the fields that every kind of import reports. */
export function addSheetFields<Report extends SheetReport>(type: ReturnType<typeof builder.objectRef<Report>>): void {
  builder.objectFields(type as unknown as ReturnType<typeof builder.objectRef<SheetReport>>, (t) => ({
    fileName: t.exposeString('fileName', { description: 'As it was given.' }),
    stored: t.exposeBoolean('stored', { description: 'False after a dry run, or with any error.' }),
    rowCount: t.exposeInt('rowCount', { description: 'The rows below the headings that are not empty.' }),
    errors: t.expose('errors', {
      type: [ImportErrorType],
      description: `Every fault in the order of the sheet, up to ${MAX_ISSUES}.`,
    }),
    errorCount: t.exposeInt('errorCount', { description: 'How many faults there are in all.' }),
    warnings: t.expose('warnings', { type: [ImportErrorType], description: 'What to check, but stops nothing.' }),
    sheet: t.exposeString('sheet', { nullable: true, description: 'The sheet that was read. Null for CSV.' }),
    sheets: t.exposeStringList('sheets', { description: 'All sheets of the workbook.' }),
    headerRow: t.exposeInt('headerRow', { nullable: true, description: 'The row of the headings.' }),
    headers: t.exposeStringList('headers', { description: 'The headings, from column A on.' }),
    fields: t.exposeStringList('fields', { description: 'All fields that a column can be mapped to.' }),
    mapping: t.expose('mapping', { type: [ColumnMappingType], description: 'The columns read. Others are ignored.' }),
    sample: t.expose('sample', {
      type: t.listRef(t.listRef('String')),
      description: `The cells of the first ${PREVIEW_ROWS} rows as text, in the order of \`headers\`.`,
    }),
  }));
}
