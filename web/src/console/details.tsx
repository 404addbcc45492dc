import { CloseButton, Group, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import classes from './console.module.css';

interface DetailsProps {
  title: string;
  status?: ReactNode;
  /** Those that do not apply are left out. */
  facts: (string | false | null | undefined)[];
  actions?: ReactNode;
  onClose(): void;
  children: ReactNode;
}

/** The selected row, below its table. */
export function Details({ title, status, facts, actions, onClose, children }: DetailsProps): ReactNode {
  return (
    <section className={classes.details} aria-label="Selected">
      <div className={classes.heading}>
        <Group gap="xs" wrap="nowrap" align="flex-start">
          <Group gap="xs" flex={1} mih={30}>
            <Title order={2} size="h5">
              {title}
            </Title>
            {status}
            <Group gap={6} ml="auto">
              {actions}
            </Group>
          </Group>
          <CloseButton aria-label="Close the details" onClick={onClose} />
        </Group>
        <Text size="xs" c="dimmed" mt={2}>
          {facts.filter(Boolean).join(' · ')}
        </Text>
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it. */}
      <div className={classes.body} tabIndex={0}>
        {children}
      </div>
    </section>
  );
}
