// Every open task is in one of these three: planned, unserved or out of scope.
import { Text } from '@mantine/core';
import { CircleCheck } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { DataTable } from '../../table/data-table.tsx';
import type { Column } from '../../table/rows.ts';
import { Empty } from '../../ui/states.tsx';
import { Details } from '../details.tsx';
import { Alternatives } from './alternatives.tsx';
import type { PlanTableProps } from './plan-tables.tsx';
import { type Plan, taskKey } from './use-plan.ts';
import type { WinningBid } from './use-winning-bids.ts';

interface TaskRow {
  id: string;
  name: string;
  /** Who carries it, or why nobody does. */
  outcome: string;
  /** Missing for a task that the solve never saw. */
  taskId?: string;
}

export function plannedTasks({ routes }: Plan, bids: WinningBid[]): TaskRow[] {
  const onRoutes = routes.flatMap(({ name: outcome, stops }) =>
    stops.flatMap(({ kind, taskId, task }) =>
      kind === 'DELIVERY' && taskId !== null
        ? { id: taskKey(taskId), taskId, name: task?.reference ?? taskId, outcome }
        : [],
    ),
  );
  // The tasks of a pickup bid are delivered by a route or by another bid.
  const onBids = bids.flatMap(({ name, bid }) =>
    bid && bid.kind !== 'PICKUP'
      ? bid.tasks.map(({ id, reference }) => ({
          id: taskKey(id),
          taskId: id,
          name: reference,
          outcome: `Bid of ${name}`,
        }))
      : [],
  );
  return [...onRoutes, ...onBids];
}

interface TaskTableProps<Row> extends PlanTableProps {
  label: string;
  rows: Row[];
  columns: Column<Row>[];
  empty: string;
}

function TaskTable<Row extends TaskRow>(props: TaskTableProps<Row>): ReactNode {
  const { label, rows, columns, empty, solveId, model, plan, units, selectedId, onSelect } = props;
  const selected = rows.find(({ id }) => id === selectedId);
  return (
    <>
      <DataTable
        {...{ label, rows, columns, selectedId }}
        onSelect={({ id }) => onSelect(id)}
        empty={<Empty icon={CircleCheck} title={empty} />}
      />
      {selected && (
        <Details title={selected.name} facts={[selected.outcome]} onClose={() => onSelect(undefined)}>
          {selected.taskId ? (
            <Alternatives model={model} solveId={solveId} taskId={selected.taskId} plan={plan} units={units} />
          ) : (
            <Text size="sm" p="sm">
              It was no part of this solve, and stays open.
            </Text>
          )}
        </Details>
      )}
    </>
  );
}

function columnsWith(heading: string): Column<TaskRow>[] {
  return [
    { heading: 'Task', width: 120, value: ({ name }) => name },
    { heading, value: ({ outcome }) => outcome },
  ];
}

const CARRIED = columnsWith('Carried by');
const LEFT = columnsWith('Why');

export function PlannedTable(props: PlanTableProps): ReactNode {
  const rows = useMemo(() => plannedTasks(props.plan, props.bids), [props.plan, props.bids]);
  return <TaskTable {...props} label="planned tasks" rows={rows} columns={CARRIED} empty="No task is planned" />;
}

export function UnservedTable(props: PlanTableProps): ReactNode {
  const { plan, units } = props;
  const rows = useMemo(() => plan.unserved.map((left) => ({ ...left, outcome: left.explanation })), [plan]);
  const columns = useMemo(
    (): Column<(typeof rows)[number]>[] => [
      ...LEFT,
      {
        heading: 'Fallback cost',
        width: 116,
        numeric: true,
        value: ({ task }) => (task?.fallbackCost ? Number(task.fallbackCost) : null),
        cell: ({ task }) => units.money(task?.fallbackCost),
      },
    ],
    [units],
  );
  return <TaskTable {...props} label="unserved tasks" rows={rows} columns={columns} empty="No task is left out" />;
}

export function OutOfScopeTable(props: PlanTableProps): ReactNode {
  const { outOfScope } = props.plan;
  const rows = useMemo(
    () =>
      outOfScope.map(({ task, explanation }) => ({ id: taskKey(task.id), name: task.reference, outcome: explanation })),
    [outOfScope],
  );
  return <TaskTable {...props} label="tasks out of scope" rows={rows} columns={LEFT} empty="No task is out of scope" />;
}
