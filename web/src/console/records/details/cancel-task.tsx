import type { ReactNode } from 'react';
import { graphql, type SchemaType } from '../../../api/graphql.ts';
import { EndButton } from './end-button.tsx';

interface Task {
  id: string;
  reference: string;
  status: SchemaType<'TaskStatus'>;
}

const CANCEL = graphql('mutation CancelTask($id: ID!) { cancelTask(id: $id) { id } }');

const CONSEQUENCES: Partial<Record<Task['status'], string>> = {
  OPEN: 'It will not be delivered, and the open bids on it are withdrawn.',
  OFFERED: 'The whole offer that holds it is withdrawn, and the other tasks in that are open again.',
  ASSIGNED: 'Its stop is taken off its job. A driver who had accepted it gets the pay for a cancelled parcel.',
  PICKED_UP: 'It is on its way, so its driver is told to bring it back.',
};

/** Whether it can still be edited or cancelled. */
export function isUnfinished({ status }: Task): boolean {
  return status in CONSEQUENCES;
}

export function CancelTaskButton({ task: { id, reference, status } }: { task: Task }): ReactNode {
  return (
    <EndButton
      mutation={CANCEL}
      id={id}
      label="Cancel task"
      question={`Cancel ${reference}?`}
      consequence={`${CONSEQUENCES[status]} This cannot be undone.`}
    />
  );
}
