import { Box, Group, Paper, Text, Title } from '@mantine/core';
import { type ReactNode, useMemo, useState } from 'react';
import { useLocation } from 'wouter';
import { graphql } from '../../api/graphql.ts';
import { MapView } from '../../map/map-view.tsx';
import { useFormat } from '../../ui/format.ts';
import classes from '../driver.module.css';
import type { Offer } from '../my-day.ts';
import { useAnswer } from '../refusals.ts';
import { TapButton } from '../tap-guard.tsx';
import { Countdown } from './countdown.tsx';
import { extraMinutes, isLeftOut, journeyShapes } from './journey.ts';
import { OfferStops } from './offer-stops.tsx';
import { deliveries, offerTitle } from './offer-words.ts';

const ACCEPT = graphql(
  'mutation DriverAccept($id: ID!, $taskIds: [ID!]) { acceptOffer(id: $id, taskIds: $taskIds) { id } }',
);
const DECLINE = graphql('mutation DriverDecline($id: ID!) { declineOffer(id: $id) { id } }');

const HINTS: Partial<Record<Offer['kind'], string>> = {
  MENU: 'Tick those that you want. Distance and time are for all of them.',
  POOL: 'It goes to the first driver who claims it.',
};

/** With `isOnly`, a yes leads on to the work, since nothing is left to answer here. */
export function OfferCard({ offer, isOnly }: { offer: Offer; isOnly: boolean }): ReactNode {
  const { id, kind, job, detourKm, distanceKm } = offer;
  const stops = job.stops.filter((stop) => stop.kind === 'DELIVERY');
  const format = useFormat();
  const [, navigate] = useLocation();
  const accept = useAnswer(
    ACCEPT,
    kind === 'POOL'
      ? 'You cannot claim this route. It has gone, or you have one already.'
      : 'This offer can no longer be taken as it was shown.',
  );
  const decline = useAnswer(DECLINE, 'This offer is no longer open.');
  const [leftOut, setLeftOut] = useState<string[]>([]);
  const shapes = useMemo(() => journeyShapes(offer, leftOut), [offer, leftOut]);
  const ticked = stops.filter((stop) => !isLeftOut(stop, leftOut));
  const pay = format.money(kind === 'MENU' ? ticked.reduce((sum, stop) => sum + Number(stop.pay), 0) : offer.pay);

  function toggle(taskId: string): void {
    setLeftOut(leftOut.includes(taskId) ? leftOut.filter((other) => other !== taskId) : [...leftOut, taskId]);
  }

  // A pool route is claimed by its id too: `claimPoolRoute` could give another than the one on show.
  async function take(): Promise<void> {
    const taskIds = kind === 'MENU' ? ticked.map(({ tasks }) => tasks[0].id) : null;
    if ((await accept.run({ id, taskIds })) && isOnly) navigate('/work');
  }

  return (
    <Paper component="article" aria-label={`Offer: ${offerTitle(offer)}`}>
      <Box p="sm">
        <Group justify="space-between" gap="xs">
          <Title order={2} fz={30} lh={1.2}>
            {pay}
          </Title>
          <Countdown until={offer.expiresAt} />
        </Group>
        <Text fw={600}>{kind === 'MENU' ? `${ticked.length} of ${deliveries(stops.length)}` : offerTitle(offer)}</Text>
        <Text>
          {format.km(Math.max(0, detourKm ?? distanceKm))}
          {kind !== 'POOL' && ' extra'} · about {format.minutes(Math.max(1, extraMinutes(offer)))}
        </Text>
        {HINTS[kind] && (
          <Text size="sm" c="dimmed">
            {HINTS[kind]}
          </Text>
        )}
      </Box>
      <MapView label={`Map of the offer with ${stops[0].tasks[0]?.reference}`} shapes={shapes} height={190} inline />
      <OfferStops offer={offer} leftOut={leftOut} onToggle={toggle} />
      <Text size="sm" c="dimmed" px="sm" pb="xs">
        Each delivery earns the amount beside it, also if you bring the parcel and nobody is home.
      </Text>
      <Group className={classes.actions} gap="xs" wrap="nowrap">
        {kind !== 'POOL' && (
          <TapButton variant="default" flex="none" loading={decline.busy} onTap={() => decline.run({ id })}>
            Decline
          </TapButton>
        )}
        <TapButton flex={1} disabled={ticked.length === 0} loading={accept.busy} onTap={take}>
          {kind === 'POOL' ? 'Claim' : 'Accept'} for {pay}
        </TapButton>
      </Group>
    </Paper>
  );
}
