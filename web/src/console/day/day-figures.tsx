import { Box, Group, Paper, Progress, SimpleGrid, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { graphql } from '../../api/graphql.ts';
import { useData } from '../../api/use-data.ts';
import { Figure } from '../../ui/figure.tsx';
import { counted, useFormat } from '../../ui/format.ts';
import { inWords, statusColour } from '../../ui/status-badge.tsx';
import type { Day } from './day.ts';
import { deliveryLateness } from './lateness.ts';
import { isDueBack, isReturned } from './whereabouts.ts';

const MONEY = graphql('query DayMoney { report { cost { total } saving tasks { total withoutFallbackCost } } }');

const STAGES = ['OPEN', 'OFFERED', 'ASSIGNED', 'DELIVERED', 'OUTSOURCED'];

const whole = (count: number): string => count.toLocaleString('en');

/** Its colours are those of the map's dots, so it is their legend too. */
export function DayProgress({ day: { deliveries } }: { day: Day }): ReactNode {
  const stages = STAGES.map((stage) => ({
    stage,
    count: deliveries.filter(({ status }) => (status === 'PICKED_UP' ? 'ASSIGNED' : status) === stage).length,
  }));
  return (
    <Paper role="group" aria-label="Progress of the day" px="sm" py={8}>
      <Group gap="md" style={{ rowGap: 6 }}>
        <Progress.Root size={12} flex="1 1 240px" aria-hidden>
          {stages.map(({ stage, count }) => (
            <Progress.Section
              key={stage}
              value={(100 * count) / (deliveries.length || 1)}
              color={statusColour(stage)}
            />
          ))}
        </Progress.Root>
        {stages.map(({ stage, count }) => (
          <Group key={stage} gap={5}>
            <Box w={10} h={10} bdrs="50%" bg={statusColour(stage)} />
            <Text size="xs">
              <b>{whole(count)}</b> {inWords(stage).toLowerCase()}
            </Text>
          </Group>
        ))}
      </Group>
    </Paper>
  );
}

export function DayFigures({ day: { deliveries, offers }, now }: { day: Day; now: number }): ReactNode {
  const format = useFormat();
  const report = useData(MONEY, {}).data?.report;
  const tasks = (status: string): number => deliveries.filter((task) => task.status === status).length;
  const answers = (...statuses: string[]): number => offers.filter(({ status }) => statuses.includes(status)).length;
  const late = deliveries.flatMap((task) => deliveryLateness(task, now) ?? []);
  const lateOnes = (wanted: string): number => late.filter(({ kind }) => kind === wanted).length;
  const unpriced = report?.tasks.withoutFallbackCost;
  return (
    <SimpleGrid cols={{ base: 2, sm: 3, lg: 6 }} spacing="sm">
      <Figure
        label="Delivered"
        value={`${whole(tasks('DELIVERED'))} of ${whole(deliveries.length - tasks('CANCELLED'))}`}
        note={`${whole(tasks('PICKED_UP'))} on the way`}
      />
      <Figure
        label="Offers waiting"
        value={whole(answers('PENDING'))}
        note={`${whole(answers('ACCEPTED', 'COMPLETED'))} accepted, ${whole(answers('DECLINED'))} declined`}
      />
      <Figure
        label="Returned"
        value={whole(deliveries.filter(isReturned).length)}
        note={`${whole(deliveries.filter(isDueBack).length)} more to come back`}
      />
      <Figure
        label="Late"
        value={whole(lateOnes('late') + lateOnes('overdue'))}
        note={`${whole(lateOnes('overdue'))} overdue, ${whole(lateOnes('expected'))} behind`}
      />
      <Figure
        label="Cost so far"
        value={format.money(report?.cost.total)}
        note={report && `for ${counted(report.tasks.total, 'task')}`}
      />
      <Figure
        label="Saving so far"
        value={format.money(report?.saving)}
        note={unpriced ? `${whole(unpriced)} without a fallback cost` : 'on the fallback costs'}
      />
    </SimpleGrid>
  );
}
