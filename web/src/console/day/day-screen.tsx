import { Button, Paper } from '@mantine/core';
import { Bot, Radio } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { Empty, Loaded } from '../../ui/states.tsx';
import { useIsAutomatic } from '../automatic/automatic-switch.tsx';
import { DemoBar } from '../demo/demo-bar.tsx';
import { SolveButton } from '../plan/solve-again.tsx';
import { Screen } from '../screen.tsx';
import type { Day } from './day.ts';
import { DayBoard } from './day-board.tsx';
import { DayFigures, DayProgress } from './day-figures.tsx';
import { useDay } from './use-day.ts';

function DayContent({ day, now }: { day: Day; now: number }): ReactNode {
  if ([day.deliveries, day.offers, day.bids, day.routes].every(({ length }) => length === 0)) {
    return (
      <Paper>
        <Empty
          icon={Radio}
          title="Nothing to follow yet"
          hint="Import tasks and publish a plan, and the day shows here."
        >
          <Button component={Link} href="/import">
            Import tasks
          </Button>
        </Empty>
      </Paper>
    );
  }
  return (
    <>
      <DayFigures day={day} now={now} />
      <DayProgress day={day} />
      <DayBoard day={day} now={now} />
    </>
  );
}

export function DayScreen(): ReactNode {
  const { day, awaited, now } = useDay();
  const isAutomatic = useIsAutomatic();
  const isUnderWay = day && [...day.routes, ...day.offers].some(({ isAtWork }) => isAtWork);
  const planning = (
    <>
      {isAutomatic && (
        <Button component={Link} href="/automatic" variant="light" color="yellow" leftSection={<Bot size={16} />}>
          Automatic dispatch is on
        </Button>
      )}
      {isUnderWay && <SolveButton request={{ replan: true }}>Plan again</SolveButton>}
      {!isUnderWay && day?.deliveries.some(({ status }) => status === 'OPEN') && (
        <Button component={Link} href="/plan" variant="default">
          Plan the open tasks
        </Button>
      )}
    </>
  );
  return (
    <Screen title="Today" about="All unfinished work, and what ended today" actions={planning}>
      <DemoBar />
      {day ? (
        <DayContent day={day} now={now} />
      ) : (
        <Loaded read={awaited} what="the day">
          {() => null}
        </Loaded>
      )}
    </Screen>
  );
}
