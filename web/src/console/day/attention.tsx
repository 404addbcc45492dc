import { Alert, Anchor, Text } from '@mantine/core';
import { Fragment, type ReactNode } from 'react';
import type { Day, Delivery } from './day.ts';
import { isDueBack } from './whereabouts.ts';

const MOST_NAMED = 8;

const LISTS: Record<string, (task: Delivery) => boolean> = {
  'Out of attempts, for you to decide': ({ needsDispatcher }) => needsDispatcher,
  'To be brought back': isDueBack,
};

/** The parcels that no plan will take as they are. */
export function Attention({ day, onSelect }: { day: Day; onSelect(id: string): void }): ReactNode {
  const lists = Object.entries(LISTS)
    .map(([title, holds]) => ({ title, tasks: day.deliveries.filter(holds) }))
    .filter(({ tasks }) => tasks.length > 0);
  if (lists.length === 0) return null;
  return (
    <Alert role="status" aria-label="Parcels that wait" color="yellow" py={6} px="sm" flex="none">
      {lists.map(({ title, tasks }) => (
        <Text key={title} size="sm">
          {title}:{' '}
          {tasks.slice(0, MOST_NAMED).map(({ id, reference }, index) => (
            <Fragment key={id}>
              {index > 0 && ', '}
              <Anchor component="button" inherit fw={600} c="yellow" underline="always" onClick={() => onSelect(id)}>
                {reference}
              </Anchor>
            </Fragment>
          ))}
          {tasks.length > MOST_NAMED && ` and ${tasks.length - MOST_NAMED} more under Deliveries`}
        </Text>
      ))}
    </Alert>
  );
}
