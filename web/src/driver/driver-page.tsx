import { Alert, Group, Stack, Text, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import { WifiOff } from 'lucide-react';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { useLocation } from 'wouter';
import { graphql } from '../api/graphql.ts';
import { useData } from '../api/use-data.ts';
import { useLiveWork } from '../api/use-live-work.ts';
import { CrashBoundary } from '../ui/crash-boundary.tsx';
import { Loaded } from '../ui/states.tsx';
import { Announcer } from './announcer.tsx';
import { BidsScreen } from './bids/bids-screen.tsx';
import type { Search } from './bids/search-sheet.tsx';
import { useJobChanges } from './changes/use-job-changes.ts';
import classes from './driver.module.css';
import { EarningsScreen } from './earnings/earnings-screen.tsx';
import { useMyDay } from './my-day.ts';
import { Notices } from './notices.tsx';
import { OffersScreen } from './offers/offers-screen.tsx';
import { useInbox } from './offers/use-inbox.ts';
import { OutboxContext, useSendingOutbox } from './reports/outbox.ts';
import { TABS, TabBar } from './tab-bar.tsx';
import { TapGuardProvider } from './tap-guard.tsx';
import { isDue, isUnfinished, workOf } from './work/work.ts';
import { WorkScreen } from './work/work-screen.tsx';

const ME = graphql('query DriverName { me { id name } }');

function DriverDay({ id: driverId, name }: { id: string; name: string }): ReactNode {
  const isConnected = useLiveWork();
  const [path] = useLocation();
  const tab = TABS.find((other) => other.path === path) ?? TABS[0];
  const outbox = useSendingOutbox(driverId);
  const { reports } = outbox;
  const day = useMyDay();
  const [offers, routes, bids] = [day.offers.data, day.routes.data, day.bids.data];
  const inbox = useInbox(offers);
  const work = useMemo(() => workOf(offers ?? [], routes ?? [], bids ?? [], reports), [offers, routes, bids, reports]);
  const changes = useJobChanges(driverId, offers && routes && bids && work, reports);
  const jobs = work.filter(isUnfinished);
  const [search, setSearch] = useState<Search>();
  const numbers = {
    Offers: inbox.open.length,
    Work: jobs.flatMap(({ stops }) => stops.filter(isDue)).length,
    Bids: bids?.filter(({ status }) => status === 'OPEN').length,
  };
  useDocumentTitle(`${numbers.Offers > 0 ? `(${numbers.Offers}) ` : ''}${tab.label} · crowdship`);
  // biome-ignore lint/correctness/useExhaustiveDependencies: each tab starts at its top.
  useEffect(() => void scrollTo(0, 0), [tab]);

  return (
    <OutboxContext value={outbox}>
      <div className={classes.page}>
        {!isConnected && (
          <Alert className={classes.offline} color="yellow" variant="filled" radius={0} py="xs" icon={<WifiOff />}>
            You are offline. This page catches up when the connection is back.
          </Alert>
        )}
        <Stack component="main" px="sm" gap="sm">
          <Group justify="space-between" wrap="nowrap" pt="sm">
            <Title order={1} size="h3" flex="none">
              {tab.label}
            </Title>
            <Text c="dimmed" size="sm" truncate>
              {name}
            </Text>
          </Group>
          <Notices changes={changes} />
          <CrashBoundary key={tab.path}>
            {tab.label === 'Offers' && <OffersScreen read={day.offers} inbox={inbox} />}
            {tab.label === 'Work' && <WorkScreen day={day} work={work} changes={changes} />}
            {tab.label === 'Bids' && <BidsScreen read={day.bids} search={search} onSearch={setSearch} />}
            {tab.label === 'Earnings' && <EarningsScreen />}
          </CrashBoundary>
          {offers && routes && bids && <Announcer inbox={inbox} jobs={jobs} bids={bids} />}
        </Stack>
        <TabBar current={tab} numbers={numbers} />
      </div>
    </OutboxContext>
  );
}

export function DriverPage(): ReactNode {
  return (
    <TapGuardProvider>
      <Loaded read={useData(ME, {}, { steady: true })} what="your day">
        {({ me }) => <DriverDay {...me} />}
      </Loaded>
    </TapGuardProvider>
  );
}
