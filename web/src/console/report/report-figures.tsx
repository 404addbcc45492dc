import { Alert, SimpleGrid, Text } from '@mantine/core';
import { Info } from 'lucide-react';
import type { ReactNode } from 'react';
import { Figure } from '../../ui/figure.tsx';
import { counted, useFormat } from '../../ui/format.ts';
import type { Report } from './report-queries.ts';

export function ReportFigures({ report }: { report: Report }): ReactNode {
  const { money, percent, minutes } = useFormat();
  const { cost, tasks, saving, margin, acceptance, punctuality } = report;
  const decided = acceptance.accepted + acceptance.declined + acceptance.expired;
  const { onTime, early, late, overdue, meanMinutesLate, maxMinutesLate } = punctuality;
  const due = onTime + early + late + overdue;
  const lateness = `by ${minutes(meanMinutesLate)} on average and ${minutes(maxMinutesLate)} at most`;
  return (
    <SimpleGrid cols={{ base: 2, sm: 5 }} spacing="sm">
      <Figure
        label="Cost"
        value={money(cost.total)}
        note={tasks.total > 0 ? `${money(Number(cost.total) / tasks.total)} a task` : undefined}
      />
      <Figure
        label="Saving"
        value={money(saving)}
        note={
          saving === null ? 'no carried task has a fallback cost' : `on fallback costs of ${money(report.fallbackCost)}`
        }
      />
      <Figure
        label="Margin"
        value={money(margin)}
        note={margin === null ? 'no carried task has a price' : `on revenue of ${money(report.revenue)}`}
      />
      <Figure
        label="Offers accepted"
        value={percent(acceptance.rate)}
        note={`${acceptance.accepted} of ${decided} answered or expired`}
      />
      <Figure label="No-shows" value={String(report.noShows)} note="jobs, not paid" />
      <Figure
        label="On time"
        value={percent(punctuality.rate)}
        note={
          due > 0
            ? `${onTime} of ${due} with a window${overdue > 0 ? `; ${overdue} overdue` : ''}`
            : 'nothing was due in a window'
        }
      />
      <Figure label="Late" value={String(late)} note={late > 0 ? lateness : 'delivered after the window'} />
      <Figure label="Early" value={String(early)} note="delivered before the window" />
      <Figure
        label="Failed"
        value={String(tasks.failed)}
        note={`still undelivered, after ${counted(tasks.failedAttempts, 'failed attempt')}`}
      />
      <Figure label="Open" value={String(tasks.open)} note="due, and still with nobody" />
    </SimpleGrid>
  );
}

/** What the figures leave out, or hold that is not real. */
export function Caveats({ report: { tasks, saving, margin }, isDemo }: { report: Report; isDemo: boolean }): ReactNode {
  function leftOut(figure: string, count: number, lacking: string): string | false {
    return (
      count > 0 &&
      `The ${figure} is understated: it counts the cost of ${counted(count, 'task')} without a ${lacking}, and nothing against it.`
    );
  }
  const caveats = [
    isDemo && 'This is the demo city: the figures include any work of simulated drivers.',
    saving !== null && leftOut('saving', tasks.withoutFallbackCost, 'fallback cost'),
    margin !== null && leftOut('margin', tasks.withoutPrice, 'price'),
  ].filter(Boolean);
  if (caveats.length === 0) return null;
  return (
    <Alert role="note" color="blue" icon={<Info size={18} />} py={8} style={{ flexShrink: 0 }}>
      <Text size="sm">{caveats.join(' ')}</Text>
    </Alert>
  );
}
