import { Badge, Paper } from '@mantine/core';
import { Gavel } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql } from '../../api/graphql.ts';
import { useFormat } from '../../ui/format.ts';
import { references } from '../../ui/job-stops.ts';
import { Empty } from '../../ui/states.tsx';
import { StatusBadge } from '../../ui/status-badge.tsx';
import type { Bid } from '../my-day.ts';
import { useAnswer } from '../refusals.ts';
import { RowText } from '../row.tsx';
import { type Row, RowSection } from '../section.tsx';
import { TapButton, useHoldOnShift } from '../tap-guard.tsx';
import { bidTerms } from './bid-words.ts';

const WITHDRAW = graphql('mutation DriverWithdrawBid($id: ID!) { withdrawBid(id: $id) { id } }');

function Outcome({ bid: { id, status, noShowAt } }: { bid: Bid }): ReactNode {
  const withdraw = useAnswer(WITHDRAW, 'This bid has been decided already.');
  if (noShowAt) return <Badge color="red">No-show</Badge>;
  if (status !== 'OPEN') return <StatusBadge status={status} />;
  return (
    <TapButton variant="default" h={44} loading={withdraw.busy} onTap={() => withdraw.run({ id })}>
      Withdraw
    </TapButton>
  );
}

export function MyBids({ bids }: { bids: Bid[] }): ReactNode {
  const format = useFormat();
  const open = bids.filter(({ status }) => status === 'OPEN');
  useHoldOnShift(open.map(({ id }) => id).join());

  function row(bid: Bid): Row {
    const title = `${format.money(bid.price)} for ${references(bid.tasks)}`;
    const content = (
      <>
        <RowText title={title} detail={bidTerms(bid.kind, bid.facility, format.time(bid.time))} />
        <Outcome bid={bid} />
      </>
    );
    return { id: bid.id, content };
  }

  if (bids.length === 0) {
    return (
      <Paper>
        <Empty
          icon={Gavel}
          title="No bids lately"
          hint="Tick open tasks and name your price, or start from a suggestion."
        />
      </Paper>
    );
  }
  return (
    <>
      <RowSection title="Waiting for the next plan" rows={open.map(row)} />
      <RowSection title="Decided lately" rows={bids.filter(({ status }) => status !== 'OPEN').map(row)} />
    </>
  );
}
