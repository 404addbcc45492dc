import { graphql, type Operation, type ResultOf, type VariablesOf } from '../../api/graphql.ts';
import { VEHICLE_RULES } from '../records/data/standing.ts';

const ISSUE = graphql('fragment ImportIssue on ImportError { row column value message argument }');

const IMPORT_TASKS = graphql(
  `mutation ImportTasks(
    $fileName: String!, $contentBase64: String!, $dryRun: Boolean!, $columns: [ColumnMappingInput!], $sheet: String,
    $date: String, $dateOrder: DateOrder, $decimalMark: DecimalMark, $ifChanged: IfChanged, $fallbackCost: Money
  ) {
    report: importTasks(
      fileName: $fileName, contentBase64: $contentBase64, dryRun: $dryRun, columns: $columns, sheet: $sheet,
      date: $date, dateOrder: $dateOrder, decimalMark: $decimalMark, ifChanged: $ifChanged, fallbackCost: $fallbackCost
    ) {
      fileName stored rowCount errorCount sheet sheets headers fields sample created alreadyStored
      errors { ...ImportIssue }
      warnings { ...ImportIssue }
      mapping { field column letters }
      newRows withoutFallbackCost
      preview {
        row alreadyStored reference address recipient load serviceMinutes fallbackCost price pay phone notes
        location { lat lng }
        windows { from until }
        loads { name value } skills readyAt refusalCost
        pickupLocation { lat lng }
        pickupWindows { from until }
      }
    }
  }`,
  [ISSUE],
);

const IMPORT_DRIVERS = graphql(
  `mutation ImportDrivers(
    $fileName: String!, $contentBase64: String!, $dryRun: Boolean!, $columns: [ColumnMappingInput!], $sheet: String,
    $date: String, $dateOrder: DateOrder, $decimalMark: DecimalMark, $ifChanged: IfChanged
  ) {
    report: importDrivers(
      fileName: $fileName, contentBase64: $contentBase64, dryRun: $dryRun, columns: $columns, sheet: $sheet,
      date: $date, dateOrder: $dateOrder, decimalMark: $decimalMark, ifChanged: $ifChanged
    ) {
      fileName stored rowCount errorCount sheet sheets headers fields sample created alreadyStored
      errors { ...ImportIssue }
      warnings { ...ImportIssue }
      mapping { field column letters }
      newDrivers newTrips tripsCreated tripsAlreadyStored
      drivers { token driver { id name reference phone } }
      preview {
        row alreadyStored reference name phone capacity maxTasks
        origin { lat lng }
        destination { lat lng }
        window { from until }
        ${VEHICLE_RULES}
      }
    }
  }`,
  [ISSUE],
);

export const DEPOTS = graphql(`
  query ImportDepots($after: String) {
    list: depots(first: 1000, after: $after, cancelled: false) {
      edges { node { id name location { lat lng } } }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

export type Kind = 'orders' | 'drivers';
export type Issue = ResultOf<typeof ISSUE>;
export type Depot = ResultOf<typeof DEPOTS>['list']['edges'][number]['node'];
export type OrderReport = ResultOf<typeof IMPORT_TASKS>['report'];
export type DriverReport = ResultOf<typeof IMPORT_DRIVERS>['report'];
export type Report = OrderReport | DriverReport;
export type ImportVariables = VariablesOf<typeof IMPORT_TASKS>;

/** What the dispatcher says about how the file is read. */
export type Choices = Omit<ImportVariables, 'fileName' | 'contentBase64' | 'dryRun'>;

export const IMPORTS = { orders: IMPORT_TASKS, drivers: IMPORT_DRIVERS } as Record<
  Kind,
  Operation<{ report: Report }, ImportVariables>
>;

export function isOfDrivers(report: Report): report is DriverReport {
  return 'drivers' in report;
}
