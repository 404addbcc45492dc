import { Tabs, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { plansBids } from './models.ts';
import { BidTable, type PlanTableProps, RouteTable } from './plan-tables.tsx';
import classes from './solve.module.css';
import { OutOfScopeTable, PlannedTable, plannedTasks, UnservedTable } from './task-tables.tsx';
import { Timeline } from './timeline.tsx';
import { type Plan, taskKey } from './use-plan.ts';

function tabShowing(id: string, current: string, { unserved, outOfScope }: Plan): string {
  if (unserved.some((left) => left.id === id)) return 'Unserved';
  if (outOfScope.some(({ task }) => taskKey(task.id) === id)) return 'Out of scope';
  if (id.startsWith('task/')) return 'Tasks';
  if (id.startsWith('bid/')) return 'Bids';
  // A depot or a locker is in no table.
  if (!id.includes('/')) return current;
  return current === 'Timeline' ? current : 'Routes';
}

/** The plan's lists. Selecting on the map opens the one that holds the selection. */
export function PlanTabs(props: PlanTableProps): ReactNode {
  const { plan, model, bids, selectedId } = props;
  const [tab, setTab] = useState('Routes');
  const [lastSelectedId, setLastSelectedId] = useState(selectedId);
  if (selectedId !== lastSelectedId) {
    setLastSelectedId(selectedId);
    if (selectedId) setTab(tabShowing(selectedId, tab, plan));
  }

  const lists = [
    { name: 'Routes', count: plan.routes.length, List: RouteTable },
    ...(plansBids(model) ? [{ name: 'Bids', count: bids.length, List: BidTable }] : []),
    { name: 'Timeline', count: undefined, List: Timeline },
    { name: 'Tasks', count: plannedTasks(plan, bids).length, List: PlannedTable },
    { name: 'Unserved', count: plan.unserved.length, List: UnservedTable },
    ...(plan.outOfScope.length > 0
      ? [{ name: 'Out of scope', count: plan.outOfScope.length, List: OutOfScopeTable }]
      : []),
  ];
  return (
    <Tabs value={tab} onChange={(name) => name && setTab(name)} keepMounted={false} className={classes.column}>
      <Tabs.List>
        {lists.map(({ name, count }) => (
          <Tabs.Tab key={name} value={name} px={9}>
            {name}{' '}
            <Text span inherit c="dimmed">
              {count?.toLocaleString('en')}
            </Text>
          </Tabs.Tab>
        ))}
      </Tabs.List>
      {lists.map(({ name, List }) => (
        <Tabs.Panel key={name} value={name} className={name === tab ? classes.column : undefined}>
          {name === tab && <List {...props} />}
        </Tabs.Panel>
      ))}
    </Tabs>
  );
}
