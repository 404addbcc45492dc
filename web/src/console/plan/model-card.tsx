import { Badge, Button, Group, Paper, Skeleton, Stack, Text, ThemeIcon, Title } from '@mantine/core';
import { type ReactNode, useId } from 'react';
import { counted } from '../../ui/format.ts';
import { MAIN_MODEL, MODELS, type Model, modelName, type Resource } from './models.ts';
import { Refusal } from './refusal.tsx';
import type { Ready } from './use-readiness.ts';
import { type SolveRequest, useStartSolve } from './use-start-solve.ts';

const NOUNS: Record<Resource, string> = { tasks: 'open task', trips: 'trip', vans: 'free van', bids: 'open bid' };

function Count({ resource, count }: { resource: Resource; count: number }): ReactNode {
  const noun = NOUNS[resource];
  if (count === 0) return <Badge color="yellow">No {noun}s</Badge>;
  return <Badge color="gray">{Number.isFinite(count) ? counted(count, noun) : 'Any number of vans'}</Badge>;
}

interface ModelCardProps {
  model: Model;
  ready: Ready | undefined;
  request: SolveRequest;
}

export function ModelCard({ model, ready, request }: ModelCardProps): ReactNode {
  const { title, icon: Icon, purpose, needs, carriers } = MODELS[model];
  const { start, busy, refusal } = useStartSolve();
  const titleId = useId();
  const isMain = model === MAIN_MODEL;
  const replan = isMain && ready !== undefined && ready.liveJobs > 0;
  const resources: Resource[] = ['tasks', ...carriers];
  return (
    <Paper component="section" aria-labelledby={titleId} p="lg">
      <Stack gap="sm" h="100%">
        <Group gap="sm" wrap="nowrap">
          <ThemeIcon variant={isMain ? 'filled' : 'light'} size={42}>
            <Icon size={22} />
          </ThemeIcon>
          <div>
            <Title id={titleId} order={isMain ? 2 : 3} size={isMain ? 'h3' : 'h5'}>
              {title}
            </Title>
            <Text size="xs" c="dimmed">
              {modelName(model)}
            </Text>
          </div>
        </Group>
        <Text size="sm">
          {purpose}
          {replan && ' It starts from where your vehicles are, and moves published stops only where that pays.'}
        </Text>
        <Text size="sm" c="dimmed" mb="auto">
          <b>Needs:</b> {needs}
        </Text>
        {ready ? (
          <Group gap={6} role="group" aria-label="Ready now">
            {resources.map((resource) => (
              <Count key={resource} resource={resource} count={ready[resource]} />
            ))}
            {replan && <Badge color="violet">{counted(ready.liveJobs, 'job')} under way</Badge>}
          </Group>
        ) : (
          <Skeleton h={20} w="70%" />
        )}
        {refusal && <Refusal error={refusal} />}
        <Group gap="sm" grow={!isMain}>
          <Button
            {...(isMain ? { size: 'md', px: 'xl' } : { variant: 'default' })}
            aria-describedby={titleId}
            loading={busy}
            onClick={() => start({ ...request, model, replan })}
          >
            {replan ? 'Plan again' : isMain ? title : 'Solve'}
          </Button>
          {replan && ready.tasks > 0 && (
            <Button variant="subtle" disabled={busy} onClick={() => start({ ...request, model })}>
              Plan only the open tasks
            </Button>
          )}
        </Group>
      </Stack>
    </Paper>
  );
}
