import { Paper, Progress, Table, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { MISSING } from '../../ui/format.ts';
import { BID_COLOUR, UNSERVED_COLOUR } from './plan-shapes.ts';
import classes from './solve.module.css';
import type { Units } from './units.ts';
import { type Plan, sumOf } from './use-plan.ts';

export const CARRIERS: Record<Plan['split'][number]['carrier'], { label: string; colour: string }> = {
  FLEET: { label: 'Your vans', colour: '#334155' },
  OFFERS: { label: 'Drivers on their way', colour: '#0b7568' },
  POOL: { label: 'The pool', colour: '#1d5fd1' },
  BIDS: { label: 'Bidders', colour: BID_COLOUR },
  OUTSIDE_CARRIER: { label: 'Outside carrier', colour: UNSERVED_COLOUR },
};

const NOBODY = { label: 'Nobody, for lack of a fallback cost', colour: '#e03131' };

/** How the plan shares its tasks and its cost between the ways to carry them. */
export function Split({ plan: { split }, units }: { plan: Plan; units: Units }): ReactNode {
  const shares = split
    .flatMap(({ carrier, tasks, unpricedTasks, routes, cost }) => [
      { ...CARRIERS[carrier], tasks: tasks - unpricedTasks, routes, cost },
      { ...NOBODY, tasks: unpricedTasks, routes: 0, cost: null },
    ])
    .filter(({ tasks, routes }) => tasks + routes > 0);
  const total = sumOf(shares, ({ tasks }) => tasks);
  return (
    <Paper component="section" aria-label="Who carries what" px="sm" py="xs">
      <Title order={2} size="h6">
        Who carries what
      </Title>
      <Progress.Root size={10} mt={6} aria-hidden>
        {shares.map(({ label, tasks, colour }) => (
          <Progress.Section key={label} value={(100 * tasks) / (total || 1)} color={colour} />
        ))}
      </Progress.Root>
      <Table fz={13} mt={2} verticalSpacing={2} horizontalSpacing={0} withRowBorders={false} ta="right">
        <Table.Thead c="dimmed" fz="xs">
          <Table.Tr>
            <Table.Td />
            {['Tasks', 'Routes', 'Expected cost'].map((heading) => (
              <Table.Th key={heading} ta="right" fw={500} pl="xs">
                {heading}
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {shares.map(({ label, colour, tasks, routes, cost }) => (
            <Table.Tr key={label}>
              <Table.Th scope="row" fw={500}>
                <span className={classes.swatch} style={{ background: colour }} />
                {label}
              </Table.Th>
              <Table.Td>{tasks.toLocaleString('en')}</Table.Td>
              <Table.Td>{routes || MISSING}</Table.Td>
              <Table.Td>{units.money(cost)}</Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Paper>
  );
}
