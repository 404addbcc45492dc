import { Group, Paper, Text, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import type { ReactNode } from 'react';
import classes from './console.module.css';

interface ScreenProps {
  title: string;
  /** Beside the title: a few words, or badges. */
  about?: ReactNode;
  actions?: ReactNode;
  /** Laid out in a column that fills the window, and scrolls if they need more. */
  children: ReactNode;
}

export function Screen({ title, about, actions, children }: ScreenProps): ReactNode {
  useDocumentTitle(`${title} · crowdship`);
  return (
    <main className={classes.screen}>
      <Group gap="sm" mih={36} flex="none">
        <Title order={1} size="h3">
          {title}
        </Title>
        <Text component="div" c="dimmed" size="sm" mr="auto">
          {about}
        </Text>
        {actions}
      </Group>
      {children}
    </main>
  );
}

/** A map beside a panel, which together fill the rest of a screen. The panel is a flex column. */
export function MapAndPanel({
  map,
  isWide,
  children,
}: {
  map: ReactNode;
  isWide?: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    <div className={classes.mapAndPanel} data-wide={isWide}>
      <Paper>{map}</Paper>
      <Paper className={classes.panel}>{children}</Paper>
    </div>
  );
}
