import { Anchor, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { DemoBar } from '../demo/demo-bar.tsx';
import { Screen } from '../screen.tsx';
import { AutomaticSwitch, useIsAutomatic } from './automatic-switch.tsx';
import { DispatchLog } from './dispatch-log.tsx';
import { ReplayDownload } from './replay-download.tsx';

export function AutomaticScreen(): ReactNode {
  const isOn = useIsAutomatic() ?? false;
  const about = isOn ? 'On: it plans and publishes without you' : 'Off: nothing goes out until you publish';
  return (
    <Screen title="Automatic" about={about} actions={<AutomaticSwitch />}>
      <DemoBar />
      <Text size="sm" c="dimmed">
        Automatic dispatch plans again after new orders, refusals and delays. It sends out routes and offers when they
        are due, and turns to the outside carrier when it can wait no longer. You can still change everything by hand.
        Its timing is under{' '}
        <Anchor component={Link} href="/settings" inherit underline="always">
          Settings
        </Anchor>
        .
      </Text>
      <ReplayDownload />
      <DispatchLog isOn={isOn} />
    </Screen>
  );
}
