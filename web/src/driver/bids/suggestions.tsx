import { Paper, Text } from '@mantine/core';
import { Lightbulb } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { graphql } from '../../api/graphql.ts';
import { useData } from '../../api/use-data.ts';
import { useFormat } from '../../ui/format.ts';
import { references } from '../../ui/job-stops.ts';
import { Empty, Loaded } from '../../ui/states.tsx';
import { Choice } from '../choice.tsx';
import { RowText } from '../row.tsx';
import { RowSection } from '../section.tsx';
import { TapButton } from '../tap-guard.tsx';
import type { BidDraft } from './bid-sheet.tsx';
import { BID_TASK } from './bid-task.ts';
import { bidTerms } from './bid-words.ts';
import type { Search } from './search-sheet.tsx';

const SUGGESTIONS = graphql(
  `query DriverSuggestions($input: BidderInput!) {
    suggestedBids(input: $input) { truncated bids { kind price time facilityId facility { name } tasks { ...DriverBidTask } } }
  }`,
  [BID_TASK],
);

const KINDS = { REQUEST: 'Door to door', PICKUP: 'To facility', DELIVERY: 'From facility' };

export function Suggestions({ search, onBid }: { search: Search; onBid(draft: BidDraft): void }): ReactNode {
  const format = useFormat();
  // Asked for together, the many tours of one kind crowd out the others.
  const [kind, setKind] = useState<keyof typeof KINDS>('REQUEST');
  // Each read is a search for tours, which is too dear to repeat at every event.
  const read = useData(SUGGESTIONS, { input: { ...search, kinds: [kind] } }, { steady: true });
  return (
    <>
      <Choice label="Kind of bid" options={KINDS} value={kind} onChange={setKind} />
      <Loaded read={read} what="suggestions">
        {({ suggestedBids: { bids, truncated } }) => (
          <>
            {bids.length === 0 && (
              <Paper>
                <Empty icon={Lightbulb} title="Nothing fits" hint="Try a larger radius or longer hours." />
              </Paper>
            )}
            <RowSection
              title="Tours at your rate"
              rows={bids.map((bid) => ({
                id: `${bid.kind} ${bid.facilityId} ${references(bid.tasks)}`,
                content: (
                  <>
                    <RowText
                      title={references(bid.tasks)}
                      detail={bidTerms(bid.kind, bid.facility, format.time(bid.time))}
                    />
                    <TapButton variant="light" h={44} onTap={() => onBid(bid)}>
                      Bid {format.money(bid.price)}
                    </TapButton>
                  </>
                ),
              }))}
            />
            {truncated && (
              <Text size="sm" c="dimmed">
                There may be more. Another position or other hours give other tours.
              </Text>
            )}
          </>
        )}
      </Loaded>
    </>
  );
}
