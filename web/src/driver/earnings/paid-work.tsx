import { Paper, Text } from '@mantine/core';
import { Wallet } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql, type ResultOf } from '../../api/graphql.ts';
import { useData } from '../../api/use-data.ts';
import { counted, useFormat } from '../../ui/format.ts';
import { Empty, Loaded } from '../../ui/states.tsx';
import { offerTitle } from '../offers/offer-words.ts';
import { RowText } from '../row.tsx';
import { RowSection } from '../section.tsx';

const PAID_WORK = graphql(`
  query DriverPaidWork($since: DateTime!, $first: Int!) {
    completed: myOffers(status: COMPLETED, activeSince: $since, first: $first) {
      edges { node { id kind pay answeredAt completedAt job { stops { kind status } } } }
    }
    accepted: myOffers(status: ACCEPTED, first: $first) {
      edges { node { id kind pay answeredAt completedAt job { stops { kind status } } } }
    }
    won: myBids(status: WON, activeSince: $since, first: $first) {
      edges { node { id price decidedAt completedAt noShowAt tasks { id } } }
    }
  }
`);

const SHOWN = 30;

interface Entry {
  id: string;
  title: string;
  pay: string;
  state: 'Earned' | 'Pending' | 'No-show, not paid';
  /** It counts on this day. */
  at: string;
}

function entriesOf({ completed, accepted, won }: ResultOf<typeof PAID_WORK>): Entry[] {
  return [
    ...[...completed.edges, ...accepted.edges].map(
      ({ node }): Entry => ({
        id: node.id,
        title: offerTitle(node),
        pay: node.pay,
        state: node.completedAt ? 'Earned' : 'Pending',
        at: node.completedAt ?? node.answeredAt ?? '',
      }),
    ),
    ...won.edges.map(({ node: { id, tasks, price, noShowAt, completedAt, decidedAt } }): Entry => {
      const state = completedAt ? 'Earned' : 'Pending';
      return {
        id,
        title: `Bid on ${counted(tasks.length, 'task')}`,
        pay: price,
        state: noShowAt ? 'No-show, not paid' : state,
        at: completedAt ?? decidedAt ?? '',
      };
    }),
  ];
}

/** The latest work that counts from `since` on. It is read again only when `totals` changes. */
export function PaidWork({ since, totals }: { since: string; totals: string }): ReactNode {
  const format = useFormat();
  const read = useData(PAID_WORK, { since, first: SHOWN }, { steady: true, version: totals });
  return (
    <Loaded read={read} what="your work">
      {(data) => {
        const entries = entriesOf(data)
          .filter(({ at }) => Date.parse(at) >= Date.parse(since))
          .sort((a, b) => b.at.localeCompare(a.at));
        if (entries.length === 0) {
          return (
            <Paper>
              <Empty
                icon={Wallet}
                title="No paid work in this period"
                hint="Pay is pending once you accept, and earned with the last stop."
              />
            </Paper>
          );
        }
        const rows = entries.slice(0, SHOWN).map(({ id, title, pay, state, at }) => ({
          id,
          content: (
            <>
              <RowText title={title} detail={`${state} · ${format.time(at)}`} />
              <Text fw={600} c={state === 'Earned' ? undefined : 'dimmed'}>
                {format.money(pay)}
              </Text>
            </>
          ),
        }));
        return <RowSection title={entries.length < SHOWN ? 'The work behind it' : `The latest ${SHOWN}`} rows={rows} />;
      }}
    </Loaded>
  );
}
