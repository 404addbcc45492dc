import { Gavel, RouteOff } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { DataTable } from '../../table/data-table.tsx';
import type { Column } from '../../table/rows.ts';
import { Empty } from '../../ui/states.tsx';
import type { Model } from './models.ts';
import type { PlanViewProps } from './plan-map.tsx';
import { routeColumns } from './route-columns.tsx';
import { RouteStops } from './route-stops.tsx';
import type { Units } from './units.ts';
import { type Route, stopName } from './use-plan.ts';
import type { WinningBid } from './use-winning-bids.ts';

export type PlanTableProps = PlanViewProps & { solveId: string; model: Model; units: Units };

const BID_KINDS = { REQUEST: 'Door to door', PICKUP: 'Pickup to', DELIVERY: 'Delivery from' };

function stopNames({ stops }: Route): string {
  return stops.map(stopName).join(' ');
}

export function RouteTable({ plan, model, units, selectedId, onSelect }: PlanTableProps): ReactNode {
  const hasBids = plan.bidIds.length > 0;
  const columns = useMemo(() => routeColumns(model, hasBids, units), [model, hasBids, units]);
  const selected = plan.routes.find(({ id }) => id === selectedId);
  return (
    <>
      <DataTable
        label="routes"
        rows={plan.routes}
        columns={columns}
        hiddenText={stopNames}
        selectedId={selectedId}
        onSelect={({ id }) => onSelect(id)}
        empty={<Empty icon={RouteOff} title="This plan has no routes" />}
      />
      {selected && <RouteStops route={selected} units={units} onSelect={onSelect} />}
    </>
  );
}

function bidColumns({ money }: Units): Column<WinningBid>[] {
  return [
    { heading: 'Bidder', width: 110, value: ({ name }) => name },
    { heading: 'For', width: 230, value: ({ bid }) => bid && `${BID_KINDS[bid.kind]} ${bid.facility?.name ?? ''}` },
    { heading: 'Tasks', value: ({ bid }) => bid?.tasks.map(({ reference }) => reference).join(', ') },
    {
      heading: 'Price',
      width: 84,
      numeric: true,
      value: ({ bid }) => bid && Number(bid.price),
      cell: ({ bid }) => money(bid?.price),
    },
  ];
}

export function BidTable({ bids, units, selectedId, onSelect }: PlanTableProps): ReactNode {
  const columns = useMemo(() => bidColumns(units), [units]);
  return (
    <DataTable
      label="winning bids"
      rows={bids}
      columns={columns}
      selectedId={selectedId}
      onSelect={({ id }) => onSelect(id)}
      empty={<Empty icon={Gavel} title="No bid wins in this plan" />}
    />
  );
}
