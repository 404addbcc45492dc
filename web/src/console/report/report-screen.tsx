import { Group, Paper, SimpleGrid } from '@mantine/core';
import { CalendarRange, ChartColumn } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useData } from '../../api/use-data.ts';
import { useSession } from '../../session/session.ts';
import { useFormat } from '../../ui/format.ts';
import { Empty, Loaded } from '../../ui/states.tsx';
import { useNow } from '../../ui/use-now.ts';
import { Screen } from '../screen.tsx';
import { AcceptancePart } from './acceptance-part.tsx';
import { AdjustPay } from './adjust-pay.tsx';
import { CostPart } from './cost-part.tsx';
import { CsvButton } from './csv-button.tsx';
import { PayoutsPart } from './payouts-part.tsx';
import { type Choice, faultsOf, PeriodPicker, periodOf } from './period-picker.tsx';
import { Caveats, ReportFigures } from './report-figures.tsx';
import { type Period, REPORT, type Report } from './report-queries.ts';

const TABLES = ['SUMMARY', 'PAYOUTS', 'LEDGER', 'ACCEPTANCE'] as const;

function isBlank({ tasks, cost, acceptance, punctuality, noShows }: Report): boolean {
  const undelivered = [tasks.failed, tasks.failedAttempts, tasks.open, punctuality.overdue];
  const figures = [
    ...undelivered,
    ...Object.values(cost),
    tasks.total,
    acceptance.offered,
    punctuality.delivered,
    noShows,
  ];
  return figures.every((figure) => Number(figure) === 0);
}

function PeriodReport({ period }: { period: Period }): ReactNode {
  return (
    <Loaded read={useData(REPORT, period)} what="the report">
      {({ report, demo }) =>
        isBlank(report) ? (
          <Paper>
            <Empty
              icon={ChartColumn}
              title={period.from === period.until ? 'Nothing on this day' : 'Nothing on these days'}
              hint="The report fills as offers are published and work is given out."
            />
          </Paper>
        ) : (
          <>
            <ReportFigures report={report} />
            <Caveats report={report} isDemo={demo !== null} />
            <SimpleGrid cols={{ base: 1, lg: 2 }} spacing="sm">
              <CostPart report={report} />
              <AcceptancePart report={report} />
            </SimpleGrid>
            <PayoutsPart report={report} period={period} />
          </>
        )
      }
    </Loaded>
  );
}

export function ReportScreen(): ReactNode {
  const { timeZone } = useSession().settings;
  const [choice, setChoice] = useState<Choice>('Today');
  // So that "Today" moves on at midnight.
  useNow(60_000);
  const period = periodOf(choice, useFormat().today());
  const isValid = Object.keys(faultsOf(period)).length === 0;
  const downloads = isValid && (
    <Group gap="xs">
      <AdjustPay />
      {TABLES.map((table) => (
        <CsvButton key={table} table={table} period={period} />
      ))}
    </Group>
  );
  return (
    <Screen title="Report" about={`Days are in ${timeZone} time`} actions={downloads}>
      <PeriodPicker choice={choice} period={period} onChange={setChoice} />
      {isValid ? <PeriodReport period={period} /> : <Empty icon={CalendarRange} title="Choose the days to report on" />}
    </Screen>
  );
}
