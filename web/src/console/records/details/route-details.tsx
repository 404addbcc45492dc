import { Table } from '@mantine/core';
import type { ReactNode } from 'react';
import { graphql } from '../../../api/graphql.ts';
import { stopNumber } from '../../../map/shapes.ts';
import { useFormat } from '../../../ui/format.ts';
import { stopTitle } from '../../../ui/job-stops.ts';
import { SimulatedBadge, StatusBadge } from '../../../ui/status-badge.tsx';
import type { RouteRow } from '../data/routes.ts';
import { Details, RecordLink } from './details.tsx';
import { EndButton } from './end-button.tsx';

const CANCEL = graphql('mutation OverviewCancelRoute($id: ID!) { ended: cancelRoute(id: $id) { id } }');
const WITHDRAW = graphql('mutation OverviewWithdrawOffer($id: ID!) { ended: withdrawOffer(id: $id) { id } }');
const TAKE_BACK = graphql('mutation OverviewTakeBackOffer($id: ID!) { ended: takeBackOffer(id: $id) { id } }');

const REOPENS = 'Its undelivered tasks are open again.';
const CANCELLING = { mutation: CANCEL, label: 'Cancel route', question: 'Cancel this route?', consequence: REOPENS };
const ENDINGS: Record<string, typeof CANCELLING> = {
  PENDING: {
    mutation: WITHDRAW,
    label: 'Withdraw offer',
    question: 'Withdraw this offer?',
    consequence: 'It can no longer be accepted.',
  },
  ACCEPTED: {
    mutation: TAKE_BACK,
    label: 'Take back',
    question: 'Take back this accepted offer?',
    consequence: `The driver is not paid for it. ${REOPENS}`,
  },
  PLANNED: CANCELLING,
};

export function RouteDetails({ route }: { route: RouteRow }): ReactNode {
  const format = useFormat();
  const { id, driver, status, stops } = route;
  const facts = {
    Driver: driver && (
      <RecordLink tab="drivers" id={driver.id}>
        {driver.name}
      </RecordLink>
    ),
    Distance: format.km(route.distanceKm),
    [route.isFleet ? 'Cost' : 'Pay']: format.money(route.cost),
    Expires: status === 'PENDING' && format.time(route.expiresAt),
  };
  const badges = (
    <>
      <StatusBadge status={status} />
      {route.simulated && <SimulatedBadge />}
    </>
  );
  const actions = status in ENDINGS && <EndButton key={status} id={id} {...ENDINGS[status]} />;
  return (
    <Details tab="routes" title={route.name} badges={badges} facts={facts} actions={actions}>
      <Table aria-label="Stops" fz={13} mt="xs" verticalSpacing={4} horizontalSpacing={0}>
        <Table.Tbody>
          {stops.map((stop, index) => (
            <Table.Tr key={stop.id}>
              <Table.Td w={28} c="dimmed">
                {stopNumber(stops, index)}
              </Table.Td>
              <Table.Td>
                {stop.tasks.length === 1 ? (
                  <RecordLink tab="tasks" id={stop.tasks[0].id}>
                    {stopTitle(stop, stops)}
                  </RecordLink>
                ) : (
                  stopTitle(stop, stops)
                )}
              </Table.Td>
              <Table.Td>{format.time(stop.plannedAt)}</Table.Td>
              <Table.Td ta="right">
                <StatusBadge status={stop.status} />
              </Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Details>
  );
}
