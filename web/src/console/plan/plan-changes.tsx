// What a plan does to published work, and what publishing had to leave out.
import { Alert, Badge, Group, Paper, Stack, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { graphql, type ResultOf } from '../../api/graphql.ts';
import { useData } from '../../api/use-data.ts';
import { counted, type Format, useFormat } from '../../ui/format.ts';
import { references } from '../../ui/job-stops.ts';
import { Loaded } from '../../ui/states.tsx';
import { MAIN_MODEL } from './models.ts';
import { SolveButton } from './solve-again.tsx';
import type { Plan, Route } from './use-plan.ts';
import type { Solve } from './use-solve.ts';

const CHANGES = graphql(`
  query PlanChanges($id: ID!) {
    solve(id: $id) {
      changes {
        costChange
        route { id vehicleName }
        added { reference }
        removed { reference }
        moved { reference }
        retimed { minutes }
      }
      lateTasks { minutes task { reference } }
    }
  }
`);
export const OMITTED = graphql(`
  query PlanOmissions($id: ID!) { solve(id: $id) { omitted { part routeIndex routeId bidId reason tasks { reference } } } }
`);

type Change = NonNullable<ResultOf<typeof CHANGES>['solve']>['changes'][number];

function describe({ added, removed, moved, retimed }: Change, format: Format): string {
  const delay = Math.max(0, ...retimed.map(({ minutes }) => minutes));
  const parts = [
    added.length > 0 && `Gains ${references(added)}.`,
    removed.length > 0 && `Loses ${references(removed)}.`,
    moved.length > 0 && `Reorders ${references(moved)}.`,
    retimed.length > 0 &&
      `${counted(retimed.length, 'stop shifts', 'stops shift')}${delay > 0 ? `, up to ${format.minutes(delay)} later` : ' earlier'}.`,
  ];
  return parts.filter(Boolean).join(' ');
}

function ChangeRow({ name, text, amount }: { name: string; text: string; amount: number | null }): ReactNode {
  const { signedMoney } = useFormat();
  return (
    <Group gap="xs" wrap="nowrap" align="baseline">
      <Text size="sm" flex={1}>
        <b>{name}</b> {text}
      </Text>
      {amount !== null && (
        <Badge color={amount > 0 ? 'orange' : 'green'} miw="max-content">
          {signedMoney(amount)}
        </Badge>
      )}
    </Group>
  );
}

function deliveredBy({ stops }: Route): string {
  return references(stops.flatMap(({ kind, task }) => (kind === 'DELIVERY' && task ? task : [])));
}

export function PlanChanges({ solve, plan }: { solve: Solve; plan: Plan }): ReactNode {
  const format = useFormat();
  const read = useData(
    CHANGES,
    { id: solve.id },
    { steady: true, keepShowing: true, version: `${plan.status} ${plan.cost}` },
  );
  const fresh = plan.routes.filter(({ publishedRoute }) => !publishedRoute);
  return (
    <Paper component="section" aria-label="Changes to published work" px="sm" py="xs" flex="none">
      <Title order={2} size="h6" mb={4}>
        Changes to published work
      </Title>
      <Loaded read={read} what="the changes">
        {({ solve: found }) => (
          <Stack gap={4} mah={220} style={{ overflow: 'auto' }} tabIndex={0}>
            {found?.changes.length === 0 && <Text size="sm">Every published route stays as it is.</Text>}
            {found?.changes.map((change) => (
              <ChangeRow
                key={change.route.id}
                name={change.route.vehicleName}
                text={describe(change, format)}
                amount={change.costChange}
              />
            ))}
            {fresh.map((route) => (
              <ChangeRow
                key={route.id}
                name={route.name}
                text={`New, with ${deliveredBy(route)}.`}
                amount={route.pay ?? route.cost}
              />
            ))}
            {found && found.lateTasks.length > 0 && (
              <Text size="sm" c="red">
                Late:{' '}
                {found.lateTasks
                  .map(({ task, minutes }) => `${task.reference} by ${format.minutes(Math.ceil(minutes))}`)
                  .join(', ')}
                .
              </Text>
            )}
          </Stack>
        )}
      </Loaded>
    </Paper>
  );
}

export function Omissions({ solve: { id, model }, plan }: { solve: Solve; plan: Plan }): ReactNode {
  const omitted = useData(OMITTED, { id }, { steady: true }).data?.solve?.omitted ?? [];
  if (omitted.length === 0) return null;
  const lines = omitted.map(({ part, routeIndex, reason, tasks }) => {
    const route = routeIndex === null ? undefined : plan.routes[routeIndex]?.name;
    const name = { ROUTE: route ?? 'A route', STOP: `A stop of ${route ?? 'a route'}`, BID: 'A bid' }[part];
    return `${name}${tasks.length > 0 ? ` (${references(tasks)})` : ''}: ${reason}`;
  });
  return (
    <Alert
      color="yellow"
      title={`Published, but ${counted(lines.length, 'part was', 'parts were')} not applied`}
      py="xs"
      flex="none"
    >
      {lines.map((line) => (
        <Text key={line} size="sm">
          {line}
        </Text>
      ))}
      <SolveButton size="xs" mt="xs" request={{ model, replan: model === MAIN_MODEL }}>
        Plan what is left
      </SolveButton>
    </Alert>
  );
}
