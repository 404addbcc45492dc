import { Anchor, Badge, Button, Group, Loader, Paper, Stack, Text } from '@mantine/core';
import { Bot } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { useConnection } from '../../api/connection.ts';
import { graphql, type ResultOf, type SchemaType } from '../../api/graphql.ts';
import { useData } from '../../api/use-data.ts';
import { useSubscription } from '../../api/use-subscription.ts';
import { useFormat } from '../../ui/format.ts';
import { Empty, Loaded } from '../../ui/states.tsx';
import { inWords } from '../../ui/status-badge.tsx';

const LOG = graphql(`
  query DispatchLog($first: Int!) {
    dispatchLog(first: $first) {
      edges { node { id status reason error createdAt nextAt solveId actions { kind text } } }
      pageInfo { hasNextPage }
    }
  }
`);
const UPDATED = graphql('subscription DispatchLogUpdated { dispatchLogUpdated { id } }');

type Run = ResultOf<typeof LOG>['dispatchLog']['edges'][number]['node'];

const PAGE = 50;
const MOST_RUNS = 1000;
const HUES: Record<SchemaType<'DispatchActionKind'>, string> = {
  ATTENTION: 'red',
  CHANGED: 'blue',
  OUTSOURCED: 'orange',
  PUBLISHED: 'violet',
  WAITING: 'gray',
};

function Entry({ run, isLatest }: { run: Run; isLatest: boolean }): ReactNode {
  const { time } = useFormat();
  const { status, reason, error, createdAt, nextAt, solveId, actions } = run;
  return (
    <Paper component="li" px="sm" py="xs">
      <Group gap="xs" wrap="nowrap" align="baseline">
        <Text size="sm" c="dimmed" flex="none">
          {time(createdAt)}
        </Text>
        <Text size="sm" fw={600} flex={1}>
          {reason}
        </Text>
        {status === 'PLANNING' && <Loader size={14} role="status" aria-label="Planning" />}
        {solveId && (
          <Anchor component={Link} href={`/solves/${solveId}`} size="xs" flex="none">
            See the plan
          </Anchor>
        )}
      </Group>
      {actions.map(({ kind, text }) => (
        <Group key={text} gap="xs" mt={4} wrap="nowrap" align="baseline">
          <Badge color={HUES[kind]} w={96} flex="none">
            {inWords(kind)}
          </Badge>
          <Text size="sm">{text}</Text>
        </Group>
      ))}
      <Text size="sm" c={error ? 'red' : 'dimmed'}>
        {error ?? (status === 'DONE' && actions.length === 0 && 'Nothing had to change. ')}
        {isLatest && nextAt && !error && `Plans again by ${time(nextAt)}.`}
      </Text>
    </Paper>
  );
}

/** Why automatic dispatch planned and what it did, newest first. */
export function DispatchLog({ isOn }: { isOn: boolean }): ReactNode {
  const [first, setFirst] = useState(PAGE);
  useSubscription(UPDATED, {}, useConnection().refreshSoon);
  return (
    <Loaded read={useData(LOG, { first }, { keepShowing: true })} what="the log">
      {({ dispatchLog: { edges, pageInfo } }) =>
        edges.length === 0 ? (
          <Paper>
            <Empty
              icon={Bot}
              title="Nothing done yet"
              hint="Each time it plans, the reason and the outcome show here."
            />
          </Paper>
        ) : (
          <>
            <Stack component="ol" aria-label="Log" gap={6} m={0} p={0} style={{ listStyle: 'none' }}>
              {edges.map(({ node }, index) => (
                <Entry key={node.id} run={node} isLatest={isOn && index === 0} />
              ))}
            </Stack>
            {pageInfo.hasNextPage && first < MOST_RUNS && (
              <Button variant="default" flex="none" onClick={() => setFirst(Math.min(MOST_RUNS, 2 * first))}>
                Show earlier entries
              </Button>
            )}
          </>
        )
      }
    </Loaded>
  );
}
