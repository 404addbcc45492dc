import { Anchor, Table } from '@mantine/core';
import type { ReactNode } from 'react';
import { stopNumber } from '../../map/shapes.ts';
import { Details } from '../details.tsx';
import type { Units } from './units.ts';
import { type Route, routeStart, stopName, taskKey } from './use-plan.ts';

interface RouteStopsProps {
  route: Route;
  units: Units;
  onSelect(id: string | undefined): void;
}

/** The selected route of a plan, stop by stop. */
export function RouteStops({ route, units, onSelect }: RouteStopsProps): ReactNode {
  const facts = [routeStart(route, units), route.span !== null && `Takes ${units.minutes(route.span)}`];
  return (
    <Details title={route.name} facts={facts} onClose={() => onSelect(undefined)}>
      <Table aria-label="Stops" fz={13} verticalSpacing={3} horizontalSpacing="sm">
        <Table.Tbody>
          {route.stops.map((stop, index) => {
            const { taskId, startAt, window } = stop;
            return (
              // biome-ignore lint/suspicious/noArrayIndexKey: a stop is known by its place in the route.
              <Table.Tr key={index}>
                <Table.Td w={44} c="dimmed">
                  {stopNumber(route.stops, index)}
                </Table.Td>
                <Table.Td>
                  {taskId === null ? (
                    <b>{stopName(stop)}</b>
                  ) : (
                    <Anchor component="button" inherit onClick={() => onSelect(taskKey(taskId))}>
                      {stopName(stop)}
                    </Anchor>
                  )}
                </Table.Td>
                <Table.Td>{units.time(startAt)}</Table.Td>
                <Table.Td c="dimmed">{units.window(window)}</Table.Td>
              </Table.Tr>
            );
          })}
        </Table.Tbody>
      </Table>
    </Details>
  );
}
