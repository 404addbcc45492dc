import { Badge, Group, Paper, Switch, Text } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import type { ReactNode } from 'react';
import { graphql } from '../../api/graphql.ts';
import { useAction } from '../../api/use-action.ts';
import { useData } from '../../api/use-data.ts';
import { ConfirmButton } from '../../ui/confirm-button.tsx';

const DEMO = graphql('query DemoBar { demo { city simulating unattended } }');
const SIMULATE = graphql(`
  mutation DemoBarSimulate($enabled: Boolean!) { simulateDrivers(enabled: $enabled) { simulating } }
`);
const RUN_UNATTENDED = graphql(`
  mutation DemoBarUnattended($enabled: Boolean!) { runDemoUnattended(enabled: $enabled) { unattended } }
`);
const RESTART = graphql('mutation DemoBarRestart { restartDemo { city } }');

function stateOf({ simulating, unattended }: { simulating: boolean; unattended: boolean }): string {
  if (unattended) return 'Orders keep coming in, and automatic dispatch runs the day.';
  return simulating
    ? 'Drivers and vans answer and deliver what you publish. Their work is marked as simulated.'
    : 'Switch on to have published work driven, or the whole day run by itself.';
}

/** The demo city's controls. Nothing on a server without it. */
export function DemoBar(): ReactNode {
  const demo = useData(DEMO, {}).data?.demo;
  const simulate = useAction(SIMULATE);
  const runUnattended = useAction(RUN_UNATTENDED);
  const restart = useAction(RESTART);
  if (!demo) return null;

  async function newDay(): Promise<void> {
    if (await restart.run({}))
      notifications.show({ title: 'A new demo day', message: 'Fresh parcels, trips and bids are ready to plan.' });
  }

  return (
    <Paper component="section" aria-label="Demo city" withBorder px="sm" py={6}>
      <Group gap="sm">
        <Badge color="gray" miw="max-content">
          Demo: {demo.city}
        </Badge>
        <Switch
          label="Simulated drivers"
          checked={demo.simulating}
          onChange={({ currentTarget }) => void simulate.run({ enabled: currentTarget.checked })}
        />
        <Switch
          label="Orders arriving"
          checked={demo.unattended}
          onChange={({ currentTarget }) => void runUnattended.run({ enabled: currentTarget.checked })}
        />
        <Text size="xs" c="dimmed" flex="1 1 16rem">
          {stateOf(demo)}
        </Text>
        <ConfirmButton
          size="compact-sm"
          question="Start a new demo day?"
          consequence="The demo's unfinished offers, routes and parcels are ended, and fresh parcels, trips and bids take their place. Records that you added stay."
          yes="Start a new day"
          onConfirm={newDay}
        >
          New demo day
        </ConfirmButton>
      </Group>
    </Paper>
  );
}
