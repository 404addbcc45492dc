import { Badge, Group, Text } from '@mantine/core';
import { QrCode } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql } from '../../../api/graphql.ts';
import { countedStops } from '../../../map/shapes.ts';
import { counted, useFormat } from '../../../ui/format.ts';
import { inWords, SimulatedBadge } from '../../../ui/status-badge.tsx';
import { availability, type DriverRow, type Trip } from '../data/drivers.ts';
import { DialogButton } from '../dialog-button.tsx';
import { DriverForm } from '../forms/driver-form.tsx';
import { TripForm } from '../forms/trip-form.tsx';
import { useOverview } from '../overview.ts';
import { SignInDialog } from '../sign-in-dialog.tsx';
import { NO_LIMIT, ruleFacts, writePosition, writeWindow } from '../wording.ts';
import { Details, RecordLink } from './details.tsx';
import { EndButton } from './end-button.tsx';

const CANCEL_DRIVER = graphql('mutation OverviewCancelDriver($id: ID!) { cancelDriver(id: $id) { id } }');
const CANCEL_TRIP = graphql('mutation OverviewCancelTrip($id: ID!) { cancelTrip(id: $id) { id } }');

function OpenTrip({ driver, trip }: { driver: DriverRow; trip: Trip }): ReactNode {
  const { id, origin, destination, window } = trip;
  return (
    <Group gap="xs" wrap="nowrap" py={2}>
      <Text fz={13} mr="auto">
        {writeWindow(useFormat(), window)} · {origin ? writePosition(origin) : 'Depot'} →{' '}
        {destination ? writePosition(destination) : 'last stop'}
      </Text>
      <DialogButton size="compact-xs" variant="subtle" dialog={<TripForm driver={driver} trip={trip} />}>
        Edit trip
      </DialogButton>
      <EndButton
        compact
        mutation={CANCEL_TRIP}
        id={id}
        label="Cancel trip"
        question="Cancel this trip?"
        consequence={`${driver.name} gets no offer for it.`}
      />
    </Group>
  );
}

export function DriverDetails({ driver }: { driver: DriverRow }): ReactNode {
  const { id, name, trips, routes } = driver;
  const { label, colour } = availability(driver);
  const links = routes.map((route) => (
    <div key={route.id}>
      <RecordLink tab="routes" id={route.id}>
        {counted(countedStops(route.stops).length, 'stop')}, {inWords(route.status).toLowerCase()}
      </RecordLink>
    </div>
  ));
  const facts = {
    Phone: driver.phone,
    Reference: driver.reference,
    Capacity: driver.capacity ?? NO_LIMIT,
    'Most tasks': driver.maxTasks ?? NO_LIMIT,
    ...ruleFacts(driver, useFormat(), useOverview().records.depots.data),
    Routes: links.length > 0 && links,
  };
  const badges = (
    <>
      <Badge color={colour} miw="max-content">
        {label}
      </Badge>
      {driver.simulated && <SimulatedBadge />}
    </>
  );
  const actions = (
    <>
      <DialogButton variant="light" leftSection={<QrCode size={14} />} dialog={<SignInDialog driver={driver} />}>
        Sign-in link
      </DialogButton>
      <DialogButton dialog={<TripForm driver={driver} />}>Announce a trip</DialogButton>
      <DialogButton dialog={<DriverForm driver={driver} />}>Edit</DialogButton>
      <EndButton
        mutation={CANCEL_DRIVER}
        id={id}
        label="Cancel driver"
        question={`Cancel ${name}?`}
        consequence="Their sign-in links, open trips and open bids end. This cannot be undone."
      />
    </>
  );
  return (
    <Details tab="drivers" title={name} badges={badges} facts={facts} actions={actions}>
      {trips.length > 0 && (
        <Text size="xs" c="dimmed" mt="xs">
          Open trips
        </Text>
      )}
      {trips.map((trip) => (
        <OpenTrip key={trip.id} driver={driver} trip={trip} />
      ))}
    </Details>
  );
}
