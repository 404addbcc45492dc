import { Button } from '@mantine/core';
import { FileUp, Route } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { Link } from 'wouter';
import { counted } from '../../ui/format.ts';
import { MapAndPanel, Screen } from '../screen.tsx';
import { type Records, type Tab, useRecords } from './data/records.ts';
import type { TaskFilter } from './data/tasks.ts';
import { GettingStarted } from './getting-started.tsx';
import { type Overview, OverviewContext } from './overview.ts';
import { OverviewMap } from './overview-map.tsx';
import { RecordTabs } from './record-tabs.tsx';

function summary({ tasks, drivers, routes }: Records, filter: TaskFilter): string | undefined {
  if (!tasks.data || !drivers.data || !routes.data) return undefined;
  const open = counted(tasks.data.filter(({ status }) => status === 'OPEN').length, 'open task');
  const travelling = counted(drivers.data.filter(({ trips }) => trips.length > 0).length, 'driver');
  const rest = `${travelling} with an open trip · ${counted(routes.data.length, 'live route')}`;
  return filter === 'CURRENT' || filter === 'OPEN' ? `${open} · ${rest}` : rest;
}

export function OverviewScreen({ taskId }: { taskId?: string }): ReactNode {
  const [filter, setFilter] = useState<TaskFilter>('CURRENT');
  const [selection, setSelection] = useState<{ tab: Tab; id?: string }>({ tab: 'tasks', id: taskId });
  const [dialog, setDialog] = useState<ReactNode>();
  const opener = useRef<HTMLElement>(null);
  const records = useRecords(filter);

  const overview: Overview = {
    records,
    selectedId: selection.id,
    select(tab, id) {
      const isFilteredOut = tab === 'tasks' && id && !records.tasks.data?.some((task) => task.id === id);
      if (isFilteredOut) setFilter('CURRENT');
      setSelection({ tab, id });
    },
    openDialog(next) {
      if (!dialog) opener.current = document.activeElement as HTMLElement;
      setDialog(next);
    },
    closeDialog() {
      setDialog(undefined);
      opener.current?.focus();
    },
  };

  const actions = (
    <>
      <Button component={Link} href="/import" variant="default" leftSection={<FileUp size={16} />}>
        Import orders
      </Button>
      <Button component={Link} href="/plan" leftSection={<Route size={16} />}>
        Plan deliveries
      </Button>
    </>
  );
  return (
    <OverviewContext value={overview}>
      <Screen title="Overview" about={summary(records, filter)} actions={actions}>
        <GettingStarted />
        <MapAndPanel map={<OverviewMap />}>
          <RecordTabs tab={selection.tab} filter={filter} onFilter={setFilter} />
        </MapAndPanel>
      </Screen>
      {dialog}
    </OverviewContext>
  );
}
