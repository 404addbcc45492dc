import { Route } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { countedStops } from '../../../map/shapes.ts';
import type { Column } from '../../../table/rows.ts';
import { type Format, useFormat } from '../../../ui/format.ts';
import { stopTitle } from '../../../ui/job-stops.ts';
import { Empty } from '../../../ui/states.tsx';
import { inWords, StatusBadge } from '../../../ui/status-badge.tsx';
import type { RouteRow } from '../data/routes.ts';
import { RouteDetails } from '../details/route-details.tsx';
import { useOverview } from '../overview.ts';
import { RecordTable } from './record-table.tsx';

function columnsIn(format: Format): Column<RouteRow>[] {
  return [
    { heading: 'Driven by', value: ({ name }) => name },
    { heading: 'Kind', width: 84, value: ({ kind }) => kind },
    {
      heading: 'Status',
      width: 108,
      value: ({ status }) => inWords(status),
      cell: ({ status }) => <StatusBadge status={status} />,
    },
    { heading: 'Stops', width: 72, numeric: true, value: ({ stops }) => countedStops(stops).length },
    {
      heading: 'Distance',
      width: 92,
      numeric: true,
      value: ({ distanceKm }) => distanceKm,
      cell: ({ distanceKm }) => format.km(distanceKm),
      searched: false,
    },
    {
      heading: 'Cost',
      width: 88,
      numeric: true,
      value: ({ cost }) => (cost === null ? null : Number(cost)),
      cell: ({ cost }) => format.money(cost),
    },
  ];
}

const stopsOf = ({ stops }: RouteRow): string => stops.map((stop) => stopTitle(stop, stops)).join(' ');

export function RouteTable(): ReactNode {
  const format = useFormat();
  const hint = 'Offers and fleet routes appear here once you publish a plan or give out a task by hand.';
  return (
    <RecordTable
      tab="routes"
      list={useOverview().records.routes}
      columns={useMemo(() => columnsIn(format), [format])}
      hiddenText={stopsOf}
      empty={<Empty icon={Route} title="No live routes" hint={hint} />}
      details={(route) => <RouteDetails route={route} />}
    />
  );
}
