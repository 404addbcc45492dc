import { Badge, Group, Paper } from '@mantine/core';
import { Hourglass, RouteOff } from 'lucide-react';
import { memo, type ReactNode, useState } from 'react';
import type { Read } from '../../api/use-data.ts';
import { Empty, Failure, Loading } from '../../ui/states.tsx';
import { Screen } from '../screen.tsx';
import { Baselines } from './baselines.tsx';
import { MODELS } from './models.ts';
import { Omissions, PlanChanges } from './plan-changes.tsx';
import { PlanMap } from './plan-map.tsx';
import { PlanTabs } from './plan-tabs.tsx';
import classes from './solve.module.css';
import { SolveActions } from './solve-actions.tsx';
import { SolveFigures } from './solve-figures.tsx';
import { SolveNotice } from './solve-notice.tsx';
import { purposeOf, SolveStatus } from './solve-status.tsx';
import { Split } from './split.tsx';
import { StaleNotice, useWarnings } from './stale-notice.tsx';
import { TraceChart } from './trace-chart.tsx';
import { type Units, useUnits } from './units.ts';
import { usePlan } from './use-plan.ts';
import { hasEnded, type Solve } from './use-solve.ts';
import { wasJustStarted } from './use-start-solve.ts';
import { useWinningBids } from './use-winning-bids.ts';

// A running solve's figures change four times a second, and its routes far less often.
const SteadyMap = memo(PlanMap);
const SteadyTabs = memo(PlanTabs);

function About({ solve, units }: { solve: Solve; units: Units }): ReactNode {
  const { status, source, purpose, createdAt, publishedAt, secondsSpent } = solve;
  return (
    <Group gap="xs" role="status">
      <SolveStatus status={status} />
      {publishedAt && <Badge color="violet">Published {units.time(publishedAt)}</Badge>}
      {(source === 'DOCUMENT' || purpose !== 'REQUEST') && <Badge color="gray">{purposeOf(solve)}</Badge>}
      {hasEnded(solve) && `Started ${units.time(createdAt)}, took ${units.number(secondsSpent, 1)} s`}
    </Group>
  );
}

function NoPlan({ solve, read: { error, refetch } }: { solve: Solve; read: Read<unknown> }): ReactNode {
  if (error) return <Failure title="Cannot load the plan" message={error.message} onRetry={() => refetch()} />;
  if (solve.objective !== null) return <Loading what="the plan" />;
  if (hasEnded(solve)) return <Empty icon={RouteOff} title="This solve ended before it had a plan" />;
  if (solve.status === 'RUNNING') return <Empty icon={Hourglass} title="Looking for a first plan…" />;
  return <Empty icon={Hourglass} title="Waiting to start" hint="It starts by itself as soon as the solver is free." />;
}

export function SolveView({ solve }: { solve: Solve }): ReactNode {
  const units = useUnits(solve);
  const { read, plan } = usePlan(solve);
  const bids = useWinningBids(solve, plan);
  const [selectedId, onSelect] = useState<string>();
  const [watched] = useState(() => !hasEnded(solve) || wasJustStarted(solve.id));
  const { warnings } = useWarnings(solve, 'screen');
  const selection = { bids, selectedId, onSelect };
  return (
    <Screen
      title={solve.replan ? 'Plan again' : MODELS[solve.model].title}
      about={<About solve={solve} units={units} />}
      actions={<SolveActions solve={solve} plan={plan} />}
    >
      <StaleNotice solve={solve} warnings={warnings} />
      <SolveNotice solve={solve} plan={plan} units={units} />
      {plan ? (
        <>
          {solve.publishedAt && <Omissions solve={solve} plan={plan} />}
          {solve.replan && <PlanChanges solve={solve} plan={plan} />}
          <SolveFigures solve={solve} plan={plan} bids={bids} units={units} />
          <div className={classes.verdicts}>
            {plan.split.length > 0 && <Split plan={plan} units={units} />}
            <Baselines solve={solve} plan={plan} units={units} watched={watched} />
          </div>
          <div className={classes.halves}>
            <div className={classes.half}>
              <Paper>
                <SteadyMap plan={plan} {...selection} />
              </Paper>
              <TraceChart solve={solve} units={units} />
            </div>
            <Paper className={classes.column}>
              <SteadyTabs solveId={solve.id} plan={plan} model={solve.model} units={units} {...selection} />
            </Paper>
          </div>
        </>
      ) : (
        <Paper flex={1} display="grid" style={{ placeContent: 'center' }}>
          <NoPlan solve={solve} read={read} />
        </Paper>
      )}
    </Screen>
  );
}
