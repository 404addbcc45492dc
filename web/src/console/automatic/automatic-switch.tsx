import { Switch } from '@mantine/core';
import type { ReactNode } from 'react';
import { graphql } from '../../api/graphql.ts';
import { useAction } from '../../api/use-action.ts';
import { useData } from '../../api/use-data.ts';

const STATE = graphql('query AutomaticState { settings { automatic { enabled } } }');
const SWITCH = graphql(`
  mutation SwitchAutomatic($enabled: Boolean!) {
    updateSettings(input: { automatic: { enabled: $enabled } }) { automatic { enabled } }
  }
`);

/** Undefined until it is known. */
export function useIsAutomatic(): boolean | undefined {
  return useData(STATE, {}).data?.settings.automatic?.enabled;
}

export function AutomaticSwitch(): ReactNode {
  const isOn = useIsAutomatic();
  const { run } = useAction(SWITCH);
  return (
    <Switch
      label="Automatic dispatch"
      checked={isOn ?? false}
      disabled={isOn === undefined}
      onChange={({ currentTarget }) => void run({ enabled: currentTarget.checked })}
    />
  );
}
