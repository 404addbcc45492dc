import { Progress, Table } from '@mantine/core';
import type { ReactNode } from 'react';
import { counted, useFormat } from '../../ui/format.ts';
import { Part } from './part.tsx';
import type { Report } from './report-queries.ts';

const KINDS = [
  ['drivers', 'Accepted offers'],
  ['bids', 'Winning bids'],
  ['fleet', 'Fleet routes'],
  ['outside', 'Outside carrier, as charged'],
  ['cancellations', 'Pay for cancellations'],
  ['adjustments', 'Adjustments to pay'],
] as const;

export function CostPart({ report: { cost, tasks } }: { report: Report }): ReactNode {
  const { money, percent } = useFormat();
  const shareOf = (amount: string): number => Number(amount) / (Number(cost.total) || 1);
  const about = `${counted(tasks.total, 'task')}: ${tasks.delivered} delivered, ${tasks.underWay} under way, ${tasks.outsourced} outsourced`;
  return (
    <Part title="Cost by kind" about={about}>
      <Table fz={13} mt={4}>
        <Table.Thead c="dimmed" fz="xs">
          <Table.Tr>
            <Table.Th>Kind</Table.Th>
            <Table.Th colSpan={2} ta="right">
              Share
            </Table.Th>
            <Table.Th ta="right">Cost</Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {KINDS.map(([kind, label]) => (
            <Table.Tr key={kind}>
              <Table.Td>{label}</Table.Td>
              <Table.Td w="40%">
                <Progress aria-hidden value={Math.max(0, 100 * shareOf(cost[kind]))} />
              </Table.Td>
              <Table.Td ta="right">{percent(shareOf(cost[kind]))}</Table.Td>
              <Table.Td ta="right">{money(cost[kind])}</Table.Td>
            </Table.Tr>
          ))}
          <Table.Tr fw={650}>
            <Table.Td colSpan={3}>Total</Table.Td>
            <Table.Td ta="right">{money(cost.total)}</Table.Td>
          </Table.Tr>
        </Table.Tbody>
      </Table>
    </Part>
  );
}
