import { Button, Group, Loader, Paper, Stack, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { counted } from '../../ui/format.ts';
import { inWords } from '../../ui/status-badge.tsx';
import { MAIN_MODEL, MODELS } from './models.ts';
import type { Units } from './units.ts';
import { type Comparison, useComparison } from './use-comparison.ts';
import type { Plan } from './use-plan.ts';
import { hasEnded, type Solve } from './use-solve.ts';

type Baseline = Comparison['baselines'][number];

interface BaselinesProps {
  solve: Solve;
  plan: Plan;
  units: Units;
  /** Whether the solve ran while this screen was open. */
  watched: boolean;
}

function verdictOf(
  baseline: Baseline,
  { plan, units }: BaselinesProps,
): { text: string; note: string; colour: string } {
  const { difference, objective, optimal } = baseline;
  if (difference === null) return { text: 'Not comparable', note: '', colour: 'dimmed' };
  const note = optimal && plan.planStatus === 'OPTIMAL' ? 'proven' : 'not proven';
  const amount = units.objective(Math.abs(difference));
  if (amount === units.objective(0)) return { text: 'No difference', note, colour: 'dimmed' };
  const share = objective > 0 ? `${units.percent(Math.abs(difference) / objective, 1)}, ` : '';
  const [word, colour] = difference > 0 ? ['better', 'green'] : ['worse', 'red'];
  return { text: `This plan is ${amount} ${word}`, note: share + note, colour };
}

/** As in "Own fleet only" for `own-fleet-only`. */
function titleOf(name: string): string {
  return inWords(name.toUpperCase().replaceAll('-', '_'));
}

function BaselineRow({ baseline, ...props }: BaselinesProps & { baseline: Baseline }): ReactNode {
  const { name, objective, routes, unserved } = baseline;
  const { text, note, colour } = verdictOf(baseline, props);
  const result = `${MODELS[props.solve.model].objective} ${props.units.objective(objective)}`;
  return (
    <Group justify="space-between" align="flex-start" wrap="nowrap">
      <div>
        <Text size="sm">{titleOf(name)}</Text>
        <Text size="xs" c="dimmed">
          {result} · {counted(routes, 'route')} · {unserved.toLocaleString('en')} unserved
        </Text>
      </div>
      <Stack gap={0} ta="right" flex="none">
        <Text size="sm" fw={650} c={colour}>
          {text}
        </Text>
        <Text size="xs" c="dimmed">
          {note}
        </Text>
      </Stack>
    </Group>
  );
}

function remarkOn({ solve }: BaselinesProps, comparison: Comparison | null | undefined): string | undefined {
  if (solve.status === 'FAILED') return 'The plan of a failed solve cannot be compared.';
  if (!hasEnded(solve)) return 'When the solve ends, its plan is measured against simpler ways to plan.';
  if (!comparison) return 'See what this plan gains over simpler ways to plan the same tasks.';
  if (comparison.status === 'FAILED') return `The comparison failed. ${comparison.error ?? ''}`;
  if (comparison.error) return comparison.error;
  if (comparison.baselines.length > 0) return undefined;
  return hasEnded(comparison) ? 'There is no baseline for this plan.' : 'Planning the same tasks in simpler ways…';
}

/** What the plan gains over each baseline. A difference is proven only if both plans are. */
export function Baselines(props: BaselinesProps): ReactNode {
  const { solve, plan, watched } = props;
  const { comparison, compare, busy, error } = useComparison(
    solve,
    // A day that is being planned again needs the solver for its next change.
    !solve.replan && (watched || (solve.model === MAIN_MODEL && solve.purpose === 'REQUEST')),
  );
  const isProven = plan.planStatus === 'OPTIMAL' && comparison?.baselines.every(({ optimal }) => optimal);
  const remark = error && !comparison ? error.message : remarkOn(props, comparison);
  return (
    <Paper component="section" aria-label="Against simpler plans" px="sm" py="xs">
      <Stack gap={6}>
        <Group justify="space-between" mih={22}>
          <Title order={2} size="h6">
            Against simpler plans
          </Title>
          {comparison && !hasEnded(comparison) && <Loader size="xs" role="status" aria-label="Comparing" />}
          {comparison === null && hasEnded(solve) && solve.status !== 'FAILED' && (
            <Button size="compact-xs" variant="default" loading={busy} onClick={compare}>
              Compare
            </Button>
          )}
        </Group>
        {comparison?.baselines.map((baseline) => (
          <BaselineRow key={baseline.name} baseline={baseline} {...props} />
        ))}
        {comparison?.baselines.length ? (
          <Text component="details" size="xs" c="dimmed">
            <summary>{remark ?? 'How these were planned'}</summary>
            {comparison.baselines.map(({ name, description }) => (
              <div key={name}>
                <b>{titleOf(name)}:</b> {description}
              </div>
            ))}
            {!isProven && <div>A difference that is not proven could change if both plans had more time.</div>}
          </Text>
        ) : (
          <Text size="xs" c="dimmed">
            {remark}
          </Text>
        )}
      </Stack>
    </Paper>
  );
}
