import { Text, UnstyledButton } from '@mantine/core';
import { useElementSize } from '@mantine/hooks';
import { Pin, RouteOff } from 'lucide-react';
import { type DragEvent, type ReactNode, useEffect, useEffectEvent, useMemo, useRef, useState } from 'react';
import { stopNumber } from '../../../map/shapes.ts';
import { useFormat } from '../../../ui/format.ts';
import { stopTitle } from '../../../ui/job-stops.ts';
import { Empty } from '../../../ui/states.tsx';
import type { Day } from '../day.ts';
import { stopColour } from '../day-shapes.ts';
import { stopLateness } from '../lateness.ts';
import type { Stop, Work } from '../work.ts';
import classes from './day-timeline.module.css';
import { type Lane, layOut } from './lanes.ts';
import { isChangeable, isWaiting, type Move, movableTask } from './moves.ts';

interface DayTimelineProps {
  day: Day;
  now: number;
  selectedId: string | undefined;
  onSelect(id: string): void;
  onMove(move: Move): void;
}

interface LaneProps extends Omit<DayTimelineProps, 'day'> {
  lane: Lane;
  nowPx: number;
  dragged: Move['task'] | undefined;
  dragProps(task: Move['task']): object;
}

const NAME_PX = 116;
const MOST_WAITING = 200;

function JobLane({
  lane: { work, marks },
  now,
  nowPx,
  dragged,
  dragProps,
  selectedId,
  onSelect,
  onMove,
}: LaneProps): ReactNode {
  const { time } = useFormat();
  const [caretPx, setCaretPx] = useState<number>();
  const takesDrop = dragged !== undefined && isChangeable(work);

  /** The stop before which the pointer would put the task. Null is after the last. */
  function stopAfter({ clientX, currentTarget }: DragEvent): { stop: Stop; px: number } | null {
    const px = clientX - currentTarget.getBoundingClientRect().left;
    return marks.find((mark) => mark.stop.status === 'PLANNED' && mark.px > px) ?? null;
  }
  function over(event: DragEvent): void {
    if (!takesDrop) return;
    event.preventDefault();
    const next = stopAfter(event);
    setCaretPx(next ? next.px - 13 : (marks.at(-1)?.px ?? 0) + 13);
  }
  function drop(before: Move['before']): void {
    setCaretPx(undefined);
    if (dragged) onMove({ task: dragged, to: work.id, before });
  }

  return (
    // biome-ignore lint/a11y/useSemanticElements: it is no part of a form.
    <div
      role="group"
      aria-label={work.name}
      className={classes.lane}
      data-selected={work.id === selectedId}
      data-refuses={dragged && !takesDrop}
    >
      <UnstyledButton
        className={classes.name}
        w={NAME_PX}
        title={work.name}
        onClick={() => onSelect(work.id)}
        onDragOver={(event) => takesDrop && event.preventDefault()}
        onDrop={() => drop('CHEAPEST')}
      >
        {work.name}
      </UnstyledButton>
      {/* biome-ignore lint/a11y/noStaticElementInteractions: each stop's button does the same for a keyboard. */}
      <div
        className={classes.track}
        onDragOver={over}
        onDragLeave={() => setCaretPx(undefined)}
        onDrop={(event) => drop(stopAfter(event)?.stop.id ?? 'END')}
      >
        <span className={classes.now} style={{ left: nowPx }} />
        {marks.map(({ stop, px }) => {
          const task = movableTask(work, stop);
          const isLate = stopLateness(work, stop, now) !== undefined;
          const mark = stopNumber(work.stops, work.stops.indexOf(stop)) ?? stop.kind[0];
          const label = [
            `${mark}: ${stopTitle(stop, work.stops)}`,
            time(stop.reportedAt ?? stop.expectedAt),
            isLate && 'late',
            stop.pinned && 'pinned',
          ]
            .filter(Boolean)
            .join(', ');
          return (
            <button
              key={stop.id}
              type="button"
              className={classes.stop}
              style={{ left: px, background: stopColour(work, stop.status) }}
              title={label}
              aria-label={label}
              data-kind={stop.kind}
              data-late={isLate}
              onClick={() => (task ? onMove({ task }) : onSelect(work.id))}
              {...(task && dragProps(task))}
            >
              {mark}
              {stop.pinned && <Pin size={12} />}
            </button>
          );
        })}
        {takesDrop && caretPx !== undefined && <span className={classes.caret} style={{ left: caretPx }} />}
      </div>
    </div>
  );
}

/** A lane for each job under way, below the open tasks. Stops are dragged between them. */
export function DayTimeline({ day, now, ...choices }: DayTimelineProps): ReactNode {
  const { time } = useFormat();
  const { ref, width } = useElementSize<HTMLElement>();
  const scroller = useRef<HTMLElement>(null);
  const [dragged, setDragged] = useState<Move['task']>();
  const works = useMemo(
    (): Work[] => [...day.routes, ...day.offers, ...day.bids].filter(({ isAtWork }) => isAtWork),
    [day],
  );
  const { lanes, ticks, widthPx, nowPx } = useMemo(() => layOut(works, now, width - NAME_PX), [works, now, width]);
  const waiting = day.deliveries.filter(isWaiting);
  const takesDrop = dragged !== undefined && !waiting.some(({ id }) => id === dragged.id);

  const isMeasured = width > 0;
  const scrollToNow = useEffectEvent(() => scroller.current?.scrollTo({ left: nowPx - width / 5 }));
  useEffect(() => {
    if (isMeasured) scrollToNow();
  }, [isMeasured]);

  function dragProps(task: Move['task']): object {
    return {
      draggable: true,
      onDragStart({ dataTransfer }: DragEvent): void {
        // Safari starts no drag without data, and Firefox opens plain text as an address.
        dataTransfer.setData('application/x-task', task.id);
        dataTransfer.effectAllowed = 'move';
        setDragged(task);
      },
      onDragEnd: () => setDragged(undefined),
    };
  }
  function onMove(move: Move): void {
    setDragged(undefined);
    choices.onMove(move);
  }

  if (works.length === 0)
    return <Empty icon={RouteOff} title="No job is under way" hint="Published routes and accepted offers show here." />;
  return (
    <>
      <section
        ref={ref}
        aria-label="Open tasks"
        className={classes.tray}
        data-takes-drop={takesDrop}
        onDragOver={(event) => takesDrop && event.preventDefault()}
        onDrop={() => dragged && onMove({ task: dragged, to: null })}
      >
        <Text span size="xs" c="dimmed">
          {waiting.length > 0 ? 'Open' : 'No task is open. Drop a stop here to take it off its job.'}
        </Text>
        {waiting.slice(0, MOST_WAITING).map((task) => (
          <button
            key={task.id}
            type="button"
            className={classes.task}
            onClick={() => onMove({ task })}
            {...dragProps(task)}
          >
            {task.reference}
          </button>
        ))}
        {waiting.length > MOST_WAITING && (
          <Text span size="xs" c="dimmed">
            and more under Deliveries
          </Text>
        )}
      </section>
      <section ref={scroller} aria-label="Jobs under way" className={classes.lanes}>
        <div style={{ minWidth: NAME_PX + widthPx }}>
          <div className={classes.axis} aria-hidden>
            {ticks.map(({ at, px }) => (
              <span key={at} style={{ left: NAME_PX + px }}>
                {time(at).slice(-5)}
              </span>
            ))}
          </div>
          {lanes.map((lane) => (
            <JobLane key={lane.work.id} {...choices} {...{ lane, now, nowPx, dragged, dragProps, onMove }} />
          ))}
        </div>
      </section>
      <Text size="xs" c="dimmed" px="sm" py={4}>
        Press a stop, or drag it to a place or onto a name. You see the cost before saving.
      </Text>
    </>
  );
}
