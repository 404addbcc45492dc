import { NativeSelect } from '@mantine/core';
import { Package } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import type { Column } from '../../../table/rows.ts';
import { type Format, useFormat } from '../../../ui/format.ts';
import { Empty } from '../../../ui/states.tsx';
import { inWords, StatusBadge } from '../../../ui/status-badge.tsx';
import type { TaskFilter, TaskRow } from '../data/tasks.ts';
import { TaskDetails } from '../details/task-details.tsx';
import { TaskForm } from '../forms/task-form.tsx';
import { useOverview } from '../overview.ts';
import { writePosition, writeWindows } from '../wording.ts';
import { RecordTable } from './record-table.tsx';

const FILTERS: { value: TaskFilter; label: string }[] = [
  { value: 'CURRENT', label: 'Unfinished and today’s' },
  { value: 'OPEN', label: 'Open' },
  { value: 'OFFERED', label: 'Offered' },
  { value: 'ASSIGNED', label: 'Assigned' },
  { value: 'PICKED_UP', label: 'Picked up' },
  { value: 'DELIVERED', label: 'Delivered, any day' },
  { value: 'OUTSOURCED', label: 'Outsourced, any day' },
  { value: 'CANCELLED', label: 'Cancelled, any day' },
];

function columnsIn(format: Format): Column<TaskRow>[] {
  return [
    { heading: 'Reference', width: 120, value: ({ reference }) => reference },
    {
      heading: 'Status',
      width: 108,
      value: ({ status }) => inWords(status),
      cell: ({ status }) => <StatusBadge status={status} />,
    },
    { heading: 'Address', value: ({ address, location }) => address ?? writePosition(location) },
    {
      heading: 'Window',
      width: 150,
      value: ({ windows }) => windows.at(-1)?.until ?? windows[0]?.from,
      cell: (task) => writeWindows(format, task),
      searched: false,
    },
    { heading: 'Load', width: 68, numeric: true, value: ({ load }) => load },
  ];
}

const recipientOf = ({ recipient }: TaskRow): string => recipient ?? '';

export function TaskTable({ filter, onFilter }: { filter: TaskFilter; onFilter(next: TaskFilter): void }): ReactNode {
  const { records, selectedId } = useOverview();
  const format = useFormat();
  const columns = useMemo(() => columnsIn(format), [format]);
  const empty =
    filter === 'CURRENT'
      ? { title: 'No tasks to deliver', hint: 'Import a spreadsheet of orders, or add a task by hand.' }
      : { title: `No task is ${inWords(filter).toLowerCase()}` };
  return (
    <>
      <RecordTable
        tab="tasks"
        list={records.tasks}
        columns={columns}
        hiddenText={recipientOf}
        filter={
          <NativeSelect
            size="xs"
            aria-label="Status"
            data={FILTERS}
            value={filter}
            onChange={({ target }) => onFilter(target.value as TaskFilter)}
          />
        }
        add={{ label: 'Add task', form: <TaskForm /> }}
        empty={<Empty icon={Package} {...empty} />}
      />
      {/* Read by id, so that they stay when an action takes the task out of the filter. */}
      {selectedId && <TaskDetails id={selectedId} />}
    </>
  );
}
