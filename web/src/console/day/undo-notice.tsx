import { Button, Group } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import type { ReactNode } from 'react';
import { graphql } from '../../api/graphql.ts';
import { useAction } from '../../api/use-action.ts';

export const UNDO = graphql(
  'mutation DayUndo($key: String, $taskId: ID) { undoReport(key: $key, taskId: $taskId) { id } }',
);

let shownKey = '';

/** Returns a function that says what was reported under a key, with a button to take it back. */
export function useUndoNotice(): (key: string, what: string) => void {
  const undo = useAction(UNDO);
  return (key, what) => {
    function takeBack(): void {
      notifications.hide(key);
      void undo.run({ key });
    }
    const message: ReactNode = (
      <Group justify="space-between" wrap="nowrap">
        {what}
        <Button size="compact-xs" variant="default" flex="none" onClick={takeBack}>
          Undo
        </Button>
      </Group>
    );
    notifications.hide(shownKey);
    shownKey = key;
    notifications.show({ id: key, message, position: 'top-center', autoClose: 8000 });
  };
}
