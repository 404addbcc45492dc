import { Alert, Anchor, Group, NativeSelect, SimpleGrid, Text, Title } from '@mantine/core';
import { useSessionStorage } from '@mantine/hooks';
import { Info } from 'lucide-react';
import { type ReactNode, useId, useState } from 'react';
import { Link } from 'wouter';
import { Failure } from '../../ui/states.tsx';
import { useIsAutomatic } from '../automatic/automatic-switch.tsx';
import { DemoBar } from '../demo/demo-bar.tsx';
import { Screen } from '../screen.tsx';
import { ModelCard } from './model-card.tsx';
import { MAIN_MODEL, MODELS, type Model } from './models.ts';
import { type Scope, ScopeFields } from './scope-fields.tsx';
import { type Ready, useReadiness } from './use-readiness.ts';

const TIME_LIMITS = [5, 10, 30, 60, 180, 600].map((seconds) => ({
  value: String(seconds),
  label: seconds < 60 ? `${seconds} s` : `${seconds / 60} min`,
}));

function FirstStep({ ready: { depots, tasks, liveJobs } }: { ready: Ready }): ReactNode {
  if (depots > 0 && tasks + liveJobs > 0) return null;
  const [lack, href, remedy] =
    depots === 0
      ? ['Every plan starts from a depot, and there is none yet.', '/', 'Add a depot']
      : ['No task is open, so there is nothing to plan.', '/import', 'Import tasks'];
  return (
    <Alert role="status" color="blue" icon={<Info />} flex="none">
      {lack}{' '}
      <Anchor component={Link} href={href} inherit c="blue" fw={600} underline="always">
        {remedy}
      </Anchor>
    </Alert>
  );
}

export function ModelsScreen(): ReactNode {
  const { ready, error, retry } = useReadiness();
  const [limit, setLimit] = useSessionStorage({ key: 'crowdship.time-limit', defaultValue: '10' });
  const [scope, setScope] = useState<Scope>({});
  const request = { ...scope, timeLimitSeconds: Number(limit) };
  const limitId = useId();
  const limitField = (
    <Group gap="xs">
      <Text component="label" htmlFor={limitId} size="sm" fw={500}>
        Time limit
      </Text>
      <NativeSelect id={limitId} data={TIME_LIMITS} value={limit} onChange={({ target }) => setLimit(target.value)} />
    </Group>
  );
  return (
    <Screen
      title="Plan"
      about={
        useIsAutomatic() ? 'Automatic dispatch is on, and also plans by itself.' : 'Nothing goes out until you publish.'
      }
      actions={limitField}
    >
      <DemoBar />
      {error && <Failure title="Cannot count what is ready" message={error.message} onRetry={retry} />}
      {ready && <FirstStep ready={ready} />}
      <ScopeFields scope={scope} onChange={setScope} />
      <ModelCard model={MAIN_MODEL} ready={ready} request={request} />
      <Title order={2} size="h5" mt="sm">
        Or plan for one purpose
      </Title>
      <SimpleGrid cols={{ base: 1, sm: 2, lg: 3 }} spacing="sm">
        {(Object.keys(MODELS) as Model[])
          .filter((model) => model !== MAIN_MODEL)
          .map((model) => (
            <ModelCard key={model} model={model} ready={ready} request={request} />
          ))}
      </SimpleGrid>
      <Text size="sm" c="dimmed">
        A fallback cost is what your outside carrier charges for a task.
      </Text>
    </Screen>
  );
}
