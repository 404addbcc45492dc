import type { ReactNode } from 'react';
import { useData } from '../../../api/use-data.ts';
import { useFormat } from '../../../ui/format.ts';
import { Loaded } from '../../../ui/states.tsx';
import { StatusBadge } from '../../../ui/status-badge.tsx';
import { isBack, whereaboutsOf } from '../../day/whereabouts.ts';
import { type Task, WHOLE_TASK } from '../data/whole-task.ts';
import { DialogButton } from '../dialog-button.tsx';
import { GiveToDriverForm, GiveToVanForm } from '../forms/give-forms.tsx';
import { OutsourceForm } from '../forms/outsource-form.tsx';
import { TaskForm } from '../forms/task-form.tsx';
import { useOverview } from '../overview.ts';
import { writeAmounts, writeDepots, writePosition, writeWindows } from '../wording.ts';
import { CancelTaskButton, isUnfinished } from './cancel-task.tsx';
import { Details, RecordLink } from './details.tsx';

function OpenTaskActions({ task }: { task: Task }): ReactNode {
  return (
    <>
      <DialogButton variant="light" dialog={<GiveToDriverForm task={task} />}>
        Give to a driver
      </DialogButton>
      <DialogButton dialog={<GiveToVanForm task={task} />}>Give to a van</DialogButton>
      <DialogButton dialog={<OutsourceForm task={task} />}>Send to carrier</DialogButton>
    </>
  );
}

function TaskFacts({ task }: { task: Task }): ReactNode {
  const format = useFormat();
  const { routes, depots } = useOverview().records;
  const { id, status, pickup, depotIds } = task;
  const route = routes.data?.find(({ stops }) =>
    stops.some((stop) => stop.status === 'PLANNED' && stop.tasks.some((task) => task.id === id)),
  );
  const facts = {
    [status === 'OFFERED' ? 'Offered to' : 'With']: route && (
      <RecordLink tab="routes" id={route.id}>
        {route.name}
      </RecordLink>
    ),
    Parcel: whereaboutsOf({ ...task, aboard: task.aboardWith ?? route }),
    Expected: task.eta && format.time(task.eta),
    Address: task.address,
    Position: writePosition(task.location),
    Window: writeWindows(format, task),
    Recipient: task.recipient,
    Phone: task.phone,
    Load: task.load,
    'Other loads': writeAmounts(task.loads),
    'Skills needed': task.skills.join(', '),
    'Ready at': task.readyAt && format.time(task.readyAt),
    Handover: task.serviceMinutes > 0 && format.minutes(task.serviceMinutes),
    'Carrier’s cost': task.fallbackCost && format.money(task.fallbackCost),
    'Cost if refused': task.refusalCost && format.money(task.refusalCost),
    'Customer’s price': task.price && format.money(task.price),
    'Fixed pay': task.pay && format.money(task.pay),
    Pickup: pickup && `${writePosition(pickup.location)}\n${writeWindows(format, pickup)}`,
    'Stocked at': writeDepots(depots.data, depotIds),
    'Picked up': task.pickedUpAt && format.time(task.pickedUpAt),
    Delivered: task.deliveredAt && format.time(task.deliveredAt),
    Outsourced: task.outsourcedAt && format.time(task.outsourcedAt),
    'Failed attempts': task.failures > 0 && task.failures,
    Notes: task.notes,
  };
  const actions = isUnfinished(task) && (
    <>
      {status === 'OPEN' && isBack(task) && <OpenTaskActions task={task} />}
      <DialogButton dialog={<TaskForm task={task} />}>Edit</DialogButton>
      <CancelTaskButton task={task} />
    </>
  );
  return (
    <Details
      tab="tasks"
      title={task.reference}
      badges={<StatusBadge status={status} />}
      facts={facts}
      actions={actions}
    />
  );
}

export function TaskDetails({ id }: { id: string }): ReactNode {
  const read = useData(WHOLE_TASK, { id }, { keepShowing: true });
  return (
    <Loaded read={read} what="the task">
      {({ task }) => task && <TaskFacts task={task} />}
    </Loaded>
  );
}
