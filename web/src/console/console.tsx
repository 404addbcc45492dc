import { Button } from '@mantine/core';
import { Compass } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, Route, Switch, useLocation } from 'wouter';
import { useConnection } from '../api/connection.ts';
import { graphql } from '../api/graphql.ts';
import { useLiveWork } from '../api/use-live-work.ts';
import { useSubscription } from '../api/use-subscription.ts';
import { useSession } from '../session/session.ts';
import { CrashBoundary } from '../ui/crash-boundary.tsx';
import { Empty } from '../ui/states.tsx';
import { AutomaticScreen } from './automatic/automatic-screen.tsx';
import classes from './console.module.css';
import { DayScreen } from './day/day-screen.tsx';
import { ImportScreen } from './import/import-screen.tsx';
import { Navigation } from './navigation.tsx';
import { HistoryScreen } from './plan/history-screen.tsx';
import { ModelsScreen } from './plan/models-screen.tsx';
import { SolveScreen } from './plan/solve-screen.tsx';
import { OverviewScreen } from './records/overview-screen.tsx';
import { ReportScreen } from './report/report-screen.tsx';
import { Screen } from './screen.tsx';
import { SetUpScreen } from './settings/set-up-screen.tsx';
import { SettingsScreen } from './settings/settings-screen.tsx';

const TASK_UPDATED = graphql('subscription TaskUpdated { taskUpdated { id } }');

export function Console(): ReactNode {
  const connected = useLiveWork();
  useSubscription(TASK_UPDATED, {}, useConnection().refreshSoon);
  const { isSetUp } = useSession().settings;
  const [path] = useLocation();
  return (
    <div className={classes.console}>
      <Navigation connected={connected} />
      <CrashBoundary key={path}>
        <Switch>
          {!isSetUp && <Route component={SetUpScreen} />}
          <Route path="/">{() => <OverviewScreen />}</Route>
          <Route path="/tasks/:id">{({ id }) => <OverviewScreen key={id} taskId={id} />}</Route>
          <Route path="/import" component={ImportScreen} />
          <Route path="/plan" component={ModelsScreen} />
          <Route path="/solves" component={HistoryScreen} />
          <Route path="/solves/:id">{({ id }) => <SolveScreen id={id} />}</Route>
          <Route path="/day" component={DayScreen} />
          <Route path="/automatic" component={AutomaticScreen} />
          <Route path="/report" component={ReportScreen} />
          <Route path="/settings" component={SettingsScreen} />
          <Screen title="Not found">
            <Empty icon={Compass} title="There is no such screen">
              <Button component={Link} href="/">
                Go to the overview
              </Button>
            </Empty>
          </Screen>
        </Switch>
      </CrashBoundary>
    </div>
  );
}
