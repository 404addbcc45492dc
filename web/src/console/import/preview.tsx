import { Box, Text } from '@mantine/core';
import { type ReactNode, useMemo, useState } from 'react';
import { Legend } from '../../map/legend.tsx';
import { MapView } from '../../map/map-view.tsx';
import { positionsOf, type Shape } from '../../map/shapes.ts';
import { DataTable } from '../../table/data-table.tsx';
import { counted, useFormat } from '../../ui/format.ts';
import { Empty } from '../../ui/states.tsx';
import { type Depot, isOfDrivers, type Report } from './operations.ts';
import { NEW_COLOUR, type PreviewRow, previewColumns, STORED_COLOUR, shapesOf } from './preview-rows.tsx';

export function Preview({ report, depots }: { report: Report; depots: Depot[] }): ReactNode {
  const format = useFormat();
  const [selectedId, setSelectedId] = useState<string>();
  const rows = useMemo(() => report.preview.map((row) => ({ ...row, id: String(row.row) }) as PreviewRow), [report]);
  const columns = useMemo(() => previewColumns(rows, format, depots), [rows, format, depots]);
  const shapes = useMemo(
    () => [
      ...depots.map(({ id, name, location }): Shape => ({ id, kind: 'depot', label: name, position: location })),
      ...rows.flatMap(shapesOf),
    ],
    [rows, depots],
  );
  if (rows.length === 0) {
    const hint = report.errorCount > 0 ? 'Rows appear here once they have no error.' : 'The file has only headings.';
    return <Empty title="No row to show" hint={hint} />;
  }

  const ring = isOfDrivers(report);
  const legend = [
    { label: 'New', colour: NEW_COLOUR, ring },
    { label: 'Stored already', colour: STORED_COLOUR, ring },
  ];
  const extent = rows.length < report.rowCount && (
    <Text size="xs" c="dimmed">
      The table and the map show the first {counted(rows.length, 'sound row')} of {report.rowCount.toLocaleString('en')}
    </Text>
  );
  return (
    <>
      <Box flex="0 0 42%">
        <MapView
          label="Map of the rows in the preview"
          shapes={shapes}
          fitKey={JSON.stringify(shapes.flatMap(positionsOf))}
          selectedId={selectedId}
          onSelect={setSelectedId}
        >
          <Legend entries={legend} />
        </MapView>
      </Box>
      <DataTable
        label="rows"
        {...{ rows, columns, selectedId }}
        onSelect={({ id }) => setSelectedId(id)}
        tools={extent}
        empty={null}
      />
    </>
  );
}
