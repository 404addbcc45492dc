import { Badge } from '@mantine/core';
import type { Position, Shape } from '../../map/shapes.ts';
import type { Column } from '../../table/rows.ts';
import type { Format, TimeWindow } from '../../ui/format.ts';
import { ruleFacts, writeAmounts } from '../records/wording.ts';
import type { Depot, DriverReport, OrderReport } from './operations.ts';

type Order = OrderReport['preview'][number];
type Driver = DriverReport['preview'][number];

/** A row of either kind. Each kind leaves the other's columns empty, and empty columns are not shown. */
export type PreviewRow = (Order | Driver) & Partial<Order & Driver> & { id: string };

export const NEW_COLOUR = '#1c7ed6';
export const STORED_COLOUR = '#7b8790';

export function previewColumns(rows: PreviewRow[], format: Format, depots: Depot[]): Column<PreviewRow>[] {
  type Of<Value> = (row: PreviewRow) => Value | null | undefined;
  const place = (heading: string, of: Of<Position>): Column<PreviewRow> => ({
    heading,
    width: 140,
    value: (row) => of(row) && `${of(row)?.lat.toFixed(4)}, ${of(row)?.lng.toFixed(4)}`,
  });
  const window = (heading: string, of: Of<TimeWindow[]>): Column<PreviewRow> => ({
    heading,
    width: 150 * Math.max(1, ...rows.map((row) => of(row)?.length ?? 0)),
    value: (row) => of(row)?.[0]?.from ?? of(row)?.[0]?.until,
    cell: (row) => format.windows(of(row) ?? []),
  });
  const money = (heading: string, of: Of<string>): Column<PreviewRow> => ({
    heading,
    width: 78,
    numeric: true,
    value: (row) => of(row) && Number(of(row)),
    cell: (row) => format.money(of(row)),
  });
  const status: Of<string> = (row) => (row.alreadyStored ? 'Stored' : 'New');
  const rules = new Map(
    rows.filter((row) => !row.location).map((row) => [row, ruleFacts(row as Driver, format, depots)]),
  );

  const columns: Column<PreviewRow>[] = [
    { heading: 'Row', width: 56, value: (row) => row.row },
    {
      heading: 'Status',
      width: 78,
      value: status,
      cell: (row) => <Badge color={row.alreadyStored ? 'gray' : 'blue'}>{status(row)}</Badge>,
    },
    { heading: 'Reference', width: 120, value: (row) => row.reference },
    { heading: 'Name', width: 140, value: (row) => row.name },
    place('Position', (row) => row.location),
    place('From', (row) => row.origin),
    place('To', (row) => row.destination),
    window('Time window', (row) => row.windows ?? (row.window && [row.window])),
    { heading: 'Load', width: 62, numeric: true, value: (row) => row.load || undefined },
    { heading: 'Capacity', width: 84, numeric: true, value: (row) => row.capacity },
    { heading: 'Most tasks', width: 96, numeric: true, value: (row) => row.maxTasks },
    { heading: 'Other loads', width: 130, value: (row) => writeAmounts(row.loads ?? []) || undefined },
    { heading: 'Skills needed', width: 120, value: (row) => (row.location && row.skills.join(', ')) || undefined },
    ...Object.keys(rules.values().next().value ?? {}).map(
      (heading): Column<PreviewRow> => ({
        heading,
        width: heading === 'Breaks' ? 220 : 130,
        value: (row) => rules.get(row)?.[heading] || undefined,
      }),
    ),
    { heading: 'Ready at', width: 130, value: (row) => row.readyAt, cell: (row) => format.time(row.readyAt) },
    money('Fallback', (row) => row.fallbackCost),
    { ...money('If refused', (row) => row.refusalCost), width: 92 },
    money('Price', (row) => row.price),
    money('Pay', (row) => row.pay),
    { heading: 'Minutes', width: 78, numeric: true, value: (row) => row.serviceMinutes || undefined },
    place('Pickup', (row) => row.pickupLocation),
    window('Pickup window', (row) => row.pickupWindows),
    { heading: 'Address', width: 200, value: (row) => row.address },
    { heading: 'Recipient', width: 140, value: (row) => row.recipient },
    { heading: 'Phone', width: 130, value: (row) => row.phone },
    { heading: 'Notes', width: 200, value: (row) => row.notes },
  ];
  return columns.filter(({ value }) => rows.some((row) => (value(row) ?? null) !== null));
}

export function shapesOf(row: PreviewRow): Shape[] {
  const drawn = {
    id: row.id,
    label: `Row ${row.row}: ${row.name ?? row.reference}`,
    colour: row.alreadyStored ? STORED_COLOUR : NEW_COLOUR,
  };
  const positions = [row.pickupLocation, row.location, row.origin, row.destination].filter((position) => !!position);
  const points = positions.map((position): Shape => ({ ...drawn, kind: row.location ? 'task' : 'driver', position }));
  return positions.length > 1 ? [...points, { ...drawn, kind: 'line', positions, dashed: true }] : points;
}
