import { Button, Paper, SimpleGrid, Text } from '@mantine/core';
import { Wallet } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { graphql } from '../../api/graphql.ts';
import { useData } from '../../api/use-data.ts';
import { Figure } from '../../ui/figure.tsx';
import { counted, useFormat } from '../../ui/format.ts';
import { entryWords, WORK_WORDS } from '../../ui/ledger-words.ts';
import { Empty, Loaded } from '../../ui/states.tsx';
import { joined, RowText } from '../row.tsx';
import { type Row, RowSection } from '../section.tsx';

const EARNINGS = graphql(`
  query DriverEarnings($from: String!, $until: String!, $first: Int!) {
    myEarnings(from: $from, until: $until) {
      earned pending
      underWay { jobId work amount taskCount since }
      entries(first: $first) { totalCount edges { node { id kind work amount reason taskReference createdAt } } }
    }
  }
`);

const STEP = 50;
const MOST = 1000;

/** The driver's pay on these days, with the entries and the work under way that add up to it. */
export function Ledger({ from, until }: { from: string; until: string }): ReactNode {
  const { money, time } = useFormat();
  const [first, setFirst] = useState(STEP);
  const read = useData(EARNINGS, { from, until, first }, { keepShowing: true });

  function row(id: string, title: string, detail: string, amount: string): Row {
    const content = (
      <>
        <RowText title={title} detail={detail} />
        <Text fw={600} c={Number(amount) < 0 ? 'red.9' : undefined}>
          {money(amount)}
        </Text>
      </>
    );
    return { id, content };
  }

  return (
    <Loaded read={read} what="your earnings">
      {({ myEarnings: { earned, pending, underWay, entries } }) => (
        <>
          <SimpleGrid cols={2} spacing="xs">
            <Figure label="Earned" value={money(earned)} note="For stops that are done" />
            <Figure label="Pending" value={money(pending)} note="For work under way" />
          </SimpleGrid>
          <RowSection
            title="Under way"
            rows={underWay.map(({ jobId, work, taskCount, since, amount }) =>
              row(
                jobId,
                `${counted(taskCount, 'parcel')} to go`,
                joined(WORK_WORDS[work], `since ${time(since)}`),
                amount,
              ),
            )}
          />
          <RowSection
            title={entries.totalCount > first ? `The latest ${first} of ${entries.totalCount}` : 'What you earned'}
            rows={entries.edges.map(({ node }) => {
              const { title, why } = entryWords(node);
              return row(
                node.id,
                title,
                joined(why, node.work && WORK_WORDS[node.work], time(node.createdAt)),
                node.amount,
              );
            })}
          />
          {entries.totalCount > first && first < MOST && (
            <Button variant="default" h={44} onClick={() => setFirst(Math.min(MOST, 4 * first))}>
              Show more
            </Button>
          )}
          {entries.totalCount + underWay.length === 0 && (
            <Paper>
              <Empty
                icon={Wallet}
                title="No paid work in this period"
                hint="Pay is pending once you accept, and each delivery earns its share."
              />
            </Paper>
          )}
        </>
      )}
    </Loaded>
  );
}
