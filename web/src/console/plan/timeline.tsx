import { Text, UnstyledButton } from '@mantine/core';
import { useVirtualizer } from '@tanstack/react-virtual';
import { RouteOff } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useMemo, useRef } from 'react';
import { Empty } from '../../ui/states.tsx';
import type { PlanTableProps } from './plan-tables.tsx';
import { RouteName } from './route-columns.tsx';
import { timeAxis } from './time-axis.ts';
import classes from './timeline.module.css';
import { TimelineStop } from './timeline-stop.tsx';
import { routeStart } from './use-plan.ts';

const ROW_PX = 26;
const HEADING = -1;

/** Every route's stops against their windows. Only the rows in view are drawn. */
export function Timeline({ plan: { routes }, units, selectedId, onSelect }: PlanTableProps): ReactNode {
  const rows = useMemo(
    () => routes.flatMap((route) => [HEADING, ...route.stops.keys()].map((index) => ({ route, index }))),
    [routes],
  );
  const axis = useMemo(() => {
    const stops = routes.flatMap((route) => route.stops);
    return stops.length > 0 ? timeAxis(stops) : undefined;
  }, [routes]);
  const scroller = useRef<HTMLElement>(null);
  const virtual = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_PX,
    overscan: 20,
  });

  const reveal = useEffectEvent((id: string) => {
    const heading = rows.findIndex(({ route }) => route.id === id);
    const { startIndex = 0, endIndex = 0 } = virtual.range ?? {};
    if (heading >= 0 && (heading < startIndex || heading >= endIndex))
      virtual.scrollToIndex(heading, { align: 'start' });
  });
  useEffect(() => {
    if (selectedId) reveal(selectedId);
  }, [selectedId]);

  if (!axis) return <Empty icon={RouteOff} title="This plan has no stops" />;
  return (
    <>
      <div className={classes.axis} aria-hidden>
        <span className={classes.track}>
          {axis.ticks.map((tick) => (
            <span key={tick} className={classes.tick} style={{ left: `${axis.at(tick)}%` }}>
              {units.time(tick).slice(-5)}
            </span>
          ))}
        </span>
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it. */}
      <section ref={scroller} className={classes.scroller} tabIndex={0} aria-label="Stops against their windows">
        <div style={{ height: virtual.getTotalSize(), position: 'relative' }}>
          {virtual.getVirtualItems().map(({ index: row, start }) => {
            const { route, index } = rows[row];
            const selected = route.id === selectedId;
            return (
              <div key={row} className={classes.row} style={{ top: start, height: ROW_PX }} data-selected={selected}>
                {index === HEADING ? (
                  <UnstyledButton className={classes.route} aria-pressed={selected} onClick={() => onSelect(route.id)}>
                    <RouteName route={route} />{' '}
                    <Text span size="xs" c="dimmed" ml="xs">
                      {routeStart(route, units)}
                    </Text>
                  </UnstyledButton>
                ) : (
                  <TimelineStop route={route} index={index} axis={axis} units={units} />
                )}
              </div>
            );
          })}
        </div>
      </section>
      <Text size="xs" c="dimmed" px="sm" py={6}>
        A band is the window, a dot the planned time, and a line a wait for the window to open. A square is a load or a
        break.
      </Text>
    </>
  );
}
