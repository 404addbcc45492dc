import { Badge, Box, UnstyledButton } from '@mantine/core';
import { Bot, ChartColumn, FileUp, History, LogOut, MapPinned, Radio, Route, Settings } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { useSession } from '../session/session.ts';
import { Logo } from '../ui/logo.tsx';
import { useIsAutomatic } from './automatic/automatic-switch.tsx';
import classes from './console.module.css';

const SCREENS = [
  { path: '/', name: 'Overview', icon: MapPinned },
  { path: '/import', name: 'Import', icon: FileUp },
  { path: '/plan', name: 'Plan', icon: Route },
  { path: '/solves', name: 'Solves', icon: History },
  { path: '/day', name: 'Today', icon: Radio },
  { path: '/automatic', name: 'Automatic', icon: Bot },
  { path: '/report', name: 'Report', icon: ChartColumn },
  { path: '/settings', name: 'Settings', icon: Settings },
];

export function Navigation({ connected }: { connected: boolean }): ReactNode {
  const [location] = useLocation();
  // The overview also opens at a task.
  const current = location.replace(/^\/tasks\/.*/, '/');
  const { signOut } = useSession();
  const isAutomatic = useIsAutomatic();
  return (
    <nav className={classes.navigation} aria-label="Screens">
      <Box px={8} py={10}>
        <Logo />
      </Box>
      {SCREENS.map(({ path, name, icon: Icon }) => (
        <Link
          key={path}
          href={path}
          className={classes.entry}
          aria-current={current.split('/')[1] === path.slice(1) ? 'page' : undefined}
        >
          <Icon size={17} />
          {name}
          {path === '/automatic' && isAutomatic && (
            <Badge color="yellow" size="sm" px={5} ml={-4} miw="max-content">
              On
            </Badge>
          )}
        </Link>
      ))}
      <div role="status" className={classes.connection} data-connected={connected}>
        {connected ? 'Live' : 'Offline, reconnecting…'}
      </div>
      <UnstyledButton className={classes.entry} onClick={signOut}>
        <LogOut size={17} />
        Sign out
      </UnstyledButton>
    </nav>
  );
}
