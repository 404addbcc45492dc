import type { Route } from '../../solver/documents/plan.ts';
import type { RepairedRoute, RepairedStop } from '../../solver/models/bid-selection/no-shows/shorten-route.ts';
import { counted, figure, twoDecimals } from './figures.ts';
import { type TableColumn, table } from './table.ts';

const ROUTES_SHOWN = 10;
const STOPS_SHOWN = 8;

type Row = Route | RepairedRoute;

/** A delivery, the usual stop, goes by its task alone. */
function stopName({ kind, taskId, bidId, facilityId, pay }: RepairedStop): string {
  const name = `${kind === 'delivery' ? '' : `${kind} `}${taskId ?? bidId}`;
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

const COLUMNS: TableColumn<Row>[] = [
  { heading: 'driver', align: 'left', cell: (route) => route.driverId },
  { heading: 'fleet', align: 'left', cell: (route) => route.fleetId },
  { heading: 'priority', align: 'right', cell: (route) => route.priority?.toString() },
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

export function routeTable(routes: Row[]): string[] {
  const shown = routes.slice(0, ROUTES_SHOWN);
  const rows = table(COLUMNS, shown);
  return routes.length > shown.length
    ? [...rows, `  … and ${counted(routes.length - shown.length, 'more route')}`]
    : rows;
}
