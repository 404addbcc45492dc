import type { RepairedRoute, RepairedStop } from '../../solver/analysis/no-shows/disruption.ts';
import type { Route } from '../../solver/documents/plan.ts';
import { counted, figure, twoDecimals } from './figures.ts';
import { type TableColumn, table } from './table.ts';

const ROUTES_SHOWN = 10;
const STOPS_SHOWN = 8;

type Row = Route | RepairedRoute;

/** A delivery, the usual stop, goes by its task alone. */
function stopName({ kind, taskId, bidId, depotId, breakId, facilityId, pay }: RepairedStop): string {
  if (kind === 'load') return `load at ${depotId}`;
  const name = `${kind === 'delivery' ? '' : `${kind} `}${taskId ?? bidId ?? breakId}`;
  if (pay !== undefined) return `${name} (${twoDecimals(pay)})`;
  return facilityId === undefined ? name : `${name} at ${facilityId}`;
}

function stopList({ stops }: Row): string {
  const names = stops.slice(0, STOPS_SHOWN).map(stopName);
  return names.join(', ') + (stops.length > STOPS_SHOWN ? ', …' : '');
}

function chance(probability: number | undefined): string | undefined {
  return probability === undefined ? undefined : `${Math.round(100 * probability)}%`;
}

const VEHICLE_COLUMNS: TableColumn<Row>[] = [
  { heading: 'driver', align: 'left', cell: (route) => route.driverId },
  { heading: 'fleet', align: 'left', cell: (route) => route.fleetId },
  { heading: 'priority', align: 'right', cell: (route) => route.priority?.toString() },
];

const DEPOT_COLUMN: TableColumn<Row> = { heading: 'loads at', align: 'left', cell: (route) => route.depotId ?? '-' };

const TIME_COLUMNS: TableColumn<Row>[] = [
  { heading: 'leaves', align: 'right', cell: (route) => route.departure?.toFixed(1) },
  { heading: 'span', align: 'right', cell: (route) => route.span?.toFixed(1) },
];

/** A long route's list of stops is cut short, so its later loads and its breaks are counted too. */
const STOP_COUNT_COLUMNS: TableColumn<Row>[] = Object.entries({ load: 'reloads', break: 'breaks' }).map(
  ([kind, heading]) => ({
    heading,
    align: 'right',
    cell: ({ stops }) => (stops.filter((stop) => stop.kind === kind).length || undefined)?.toString(),
  }),
);

const FIGURE_COLUMNS: TableColumn<Row>[] = [
  { heading: 'distance', align: 'right', cell: (route) => twoDecimals(route.distance) },
  { heading: 'detour', align: 'right', cell: (route) => twoDecimals(route.detour) },
  { heading: 'cost', align: 'right', cell: (route) => twoDecimals(route.cost) },
  { heading: 'pay', align: 'right', cell: (route) => twoDecimals(route.pay) },
  { heading: 'accepts', align: 'right', cell: (route) => chance(route.acceptProbability) },
  { heading: 'no driver', align: 'right', cell: (route) => chance(route.missProbability) },
  {
    heading: 'lateness',
    align: 'right',
    cell: ({ lateness }) => (lateness === undefined ? undefined : figure(lateness)),
  },
  { heading: 'overload', align: 'right', cell: (route) => chance(route.overloadProbability) },
  { heading: 'tasks', align: 'left', cell: stopList },
];

/** Depots and times get columns only where they tell routes apart, so that a plain plan keeps a narrow table. */
function columnsFor(routes: Row[]): TableColumn<Row>[] {
  const hasDepots = routes.some(({ depotId }) => depotId !== routes[0].depotId);
  const hasTimes = routes.some(
    ({ departure = 0, stops }) => departure !== 0 || stops.some(({ kind }) => kind === 'load' || kind === 'break'),
  );
  return [
    ...VEHICLE_COLUMNS,
    ...(hasDepots ? [DEPOT_COLUMN] : []),
    ...(hasTimes ? TIME_COLUMNS : []),
    ...(routes.some(({ stops }) => stops.length > STOPS_SHOWN) ? STOP_COUNT_COLUMNS : []),
    ...FIGURE_COLUMNS,
  ];
}

export function routeTable(routes: Row[]): string[] {
  const shown = routes.slice(0, ROUTES_SHOWN);
  const rows = table(columnsFor(shown), shown);
  return routes.length > shown.length
    ? [...rows, `  … and ${counted(routes.length - shown.length, 'more route')}`]
    : rows;
}
