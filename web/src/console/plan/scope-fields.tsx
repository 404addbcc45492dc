import { MultiSelect, Paper, SimpleGrid, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { graphql } from '../../api/graphql.ts';
import { useList } from '../../api/use-data.ts';
import { useFormat } from '../../ui/format.ts';
import type { SolveRequest } from './use-start-solve.ts';

const DEPOTS = graphql(`
  query ScopeDepots($after: String) {
    list: depots(cancelled: false, first: 1000, after: $after) {
      edges { node { value: id label: name } }
      pageInfo { hasNextPage endCursor }
    }
  }
`);
const OPEN_TASKS = graphql(`
  query ScopeTasks($after: String) {
    list: tasks(status: OPEN, first: 1000, after: $after) {
      edges { node { value: id label: reference } }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

export type Scope = Pick<SolveRequest, 'day' | 'depotIds' | 'taskIds'>;

/** What a solve is to plan. An empty field leaves nothing out. */
export function ScopeFields({ scope, onChange }: { scope: Scope; onChange(scope: Scope): void }): ReactNode {
  const { today } = useFormat();
  const lists = [
    { name: 'depotIds', label: 'Depots', all: 'All depots', data: useList(DEPOTS, {}, { steady: true }).data },
    { name: 'taskIds', label: 'Tasks', all: 'All open tasks', data: useList(OPEN_TASKS, {}).data },
  ] as const;
  return (
    <Paper component="section" aria-label="What to plan" px="lg" py="xs">
      <SimpleGrid cols={{ base: 1, sm: 3 }} spacing="sm">
        <TextInput
          type="date"
          size="xs"
          label="Day (empty: the first with work)"
          min={today()}
          value={scope.day ?? ''}
          onChange={({ currentTarget }) => onChange({ ...scope, day: currentTarget.value || undefined })}
        />
        {lists.map(({ name, label, all, data }) => (
          <MultiSelect
            key={name}
            size="xs"
            searchable
            limit={50}
            nothingFoundMessage="None has that name"
            {...{ label, data }}
            placeholder={scope[name] ? undefined : all}
            value={scope[name] ?? []}
            onChange={(ids) => onChange({ ...scope, [name]: ids.length > 0 ? ids : undefined })}
          />
        ))}
      </SimpleGrid>
    </Paper>
  );
}
