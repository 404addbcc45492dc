import { Tabs, Text } from '@mantine/core';
import { type ReactNode, useMemo, useState } from 'react';
import { MapView } from '../../map/map-view.tsx';
import { MapAndPanel } from '../screen.tsx';
import { Attention } from './attention.tsx';
import { ChangeDialog } from './changes/change-dialog.tsx';
import { DayTimeline } from './changes/day-timeline.tsx';
import { changeableJobs, type Move, moveOfDrop } from './changes/moves.ts';
import classes from './day.module.css';
import type { Day } from './day.ts';
import { dayShapes, selectedShapes } from './day-shapes.ts';
import { DeliveryTable, WorkTable } from './day-tables.tsx';
import { DeliveryDetails } from './delivery-details.tsx';
import { WorkDetails } from './work-details.tsx';

const TABS = { offers: 'Offers', bids: 'Bids', routes: 'Fleet routes', deliveries: 'Deliveries' };
type List = keyof typeof TABS;
type Tab = List | 'timeline';
const LISTS = Object.keys(TABS) as List[];

/** The map and the tables, which share one selection. */
export function DayBoard({ day, now }: { day: Day; now: number }): ReactNode {
  const [tab, setTab] = useState<Tab>(() =>
    changeableJobs(day).length > 0 ? 'timeline' : (LISTS.find((list) => day[list].length > 0) ?? 'offers'),
  );
  const [move, onMove] = useState<Move>();
  const [selectedId, setSelectedId] = useState<string>();
  const works = tab === 'timeline' ? [...day.routes, ...day.offers, ...day.bids] : tab === 'deliveries' ? [] : day[tab];
  const work = works.find(({ id }) => id === selectedId);
  const task =
    tab === 'deliveries' || tab === 'timeline' ? day.deliveries.find(({ id }) => id === selectedId) : undefined;
  const allShapes = useMemo(() => dayShapes(day), [day]);
  const shapes = useMemo(() => (work ? [...allShapes, ...selectedShapes(work)] : allShapes), [allShapes, work]);

  function select(wanted: string | undefined): void {
    const list = LISTS.find((name) => day[name].some(({ id }) => id === wanted));
    if (list && tab !== 'timeline') setTab(list);
    if (list || wanted === undefined) setSelectedId(wanted);
  }

  const table = { now, selectedId, onSelect: ({ id }: { id: string }) => setSelectedId(id) };
  const details = { day, now, onSelect: select, onMove };
  return (
    <>
      <Attention day={day} onSelect={select} />
      <MapAndPanel
        isWide
        map={
          <MapView
            label="Map of today's work"
            shapes={shapes}
            selectedId={(work ?? task)?.id}
            onSelect={select}
            onPick={() => select(undefined)}
            onDrop={(drop) => onMove(moveOfDrop(day, drop))}
          />
        }
      >
        <Tabs className={classes.column} value={tab} onChange={(next) => setTab(next as Tab)}>
          <Tabs.List>
            {LISTS.map((list) => (
              <Tabs.Tab key={list} value={list}>
                {TABS[list]}{' '}
                <Text span size="xs" c="dimmed">
                  {day[list].length.toLocaleString('en')}
                </Text>
              </Tabs.Tab>
            ))}
            <Tabs.Tab value="timeline">Timeline</Tabs.Tab>
          </Tabs.List>
          <Tabs.Panel key={tab} value={tab} className={classes.column}>
            {tab === 'timeline' ? (
              <DayTimeline {...details} selectedId={selectedId} />
            ) : tab === 'deliveries' ? (
              <DeliveryTable {...table} rows={day.deliveries} />
            ) : (
              <WorkTable {...table} list={tab} rows={day[tab]} />
            )}
          </Tabs.Panel>
        </Tabs>
        {work && <WorkDetails key={work.id} {...details} work={work} />}
        {task && <DeliveryDetails key={task.id} {...details} task={task} />}
      </MapAndPanel>
      {move && <ChangeDialog move={move} jobs={changeableJobs(day)} onClose={() => onMove(undefined)} />}
    </>
  );
}
