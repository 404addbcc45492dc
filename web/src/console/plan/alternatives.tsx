import { Table, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { graphql } from '../../api/graphql.ts';
import { useData } from '../../api/use-data.ts';
import { Loaded } from '../../ui/states.tsx';
import { MODELS, type Model } from './models.ts';
import { CARRIERS } from './split.tsx';
import type { Units } from './units.ts';
import type { Plan } from './use-plan.ts';
import { hasEnded } from './use-solve.ts';

const ALTERNATIVES = graphql(`
  query PlanAlternatives($solveId: ID!, $taskId: ID!) {
    solve(id: $solveId) { alternatives(taskId: $taskId) { carrier name extraCost } }
  }
`);

interface AlternativesProps {
  solveId: string;
  taskId: string;
  model: Model;
  plan: Plan;
  units: Units;
}

function Remark({ children }: { children: string }): ReactNode {
  return (
    <Text size="sm" c="dimmed" p="sm">
      {children}
    </Text>
  );
}

/** Who else could carry a task, and what that would add to the plan's cost. */
export function Alternatives({ solveId, taskId, model, plan, units }: AlternativesProps): ReactNode {
  const read = useData(ALTERNATIVES, { solveId, taskId }, { steady: true, enabled: hasEnded(plan) });
  if (MODELS[model].lacksAlternatives) return <Remark>This model does not price a task’s other options.</Remark>;
  if (!hasEnded(plan)) return <Remark>Its other options show when the solve has ended.</Remark>;
  return (
    <Loaded read={read} what="the other options">
      {({ solve }) =>
        solve?.alternatives?.length ? (
          <Table fz={13} verticalSpacing={3} horizontalSpacing="sm">
            <Table.Thead>
              <Table.Tr>
                <Table.Th colSpan={2}>Next best options</Table.Th>
                <Table.Th ta="right">Extra cost</Table.Th>
              </Table.Tr>
            </Table.Thead>
            <Table.Tbody>
              {solve.alternatives.map(({ carrier, name, extraCost }, rank) => (
                // biome-ignore lint/suspicious/noArrayIndexKey: two drivers may have one name.
                <Table.Tr key={rank}>
                  <Table.Td>{name}</Table.Td>
                  <Table.Td c="dimmed">{name !== CARRIERS[carrier].label && CARRIERS[carrier].label}</Table.Td>
                  <Table.Td ta="right">{units.money(extraCost)}</Table.Td>
                </Table.Tr>
              ))}
            </Table.Tbody>
          </Table>
        ) : (
          <Remark>No other option was found with the rest of the plan as it is.</Remark>
        )
      }
    </Loaded>
  );
}
