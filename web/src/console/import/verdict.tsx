import { Alert, Button, Group, Loader, Paper, Text, ThemeIcon } from '@mantine/core';
import { Check, CircleAlert, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '../../ui/format.ts';
import { isOfDrivers, type Report } from './operations.ts';
import { tally } from './tally.ts';

interface VerdictProps {
  report: Report;
  checking: boolean;
  /** The last dry run failed, so the report is of earlier choices. */
  refused: boolean;
  busy: boolean;
  onImport(): void;
}

function judge(report: Report, refused: boolean): { colour: string; icon: ReactNode; title: string; detail: string } {
  const { fresh, known } = tally(report);
  const red = { colour: 'red', icon: <CircleAlert size={18} /> };
  if (refused)
    return { ...red, title: 'The last change could not be checked', detail: 'What is shown dates from before it.' };
  if (report.errorCount > 0) {
    return {
      ...red,
      title: `${counted(report.errorCount, 'error')} to fix`,
      detail: 'Nothing is imported while there is one.',
    };
  }
  const detail = [
    `${counted(report.rowCount, 'row')} read.`,
    known && `Already there, and passed over: ${known}.`,
    report.warnings.length > 0 ? `See the ${counted(report.warnings.length, 'warning')} first.` : '',
  ].join(' ');
  if (!fresh) return { colour: 'blue', icon: <Info size={18} />, title: 'Nothing new in this file', detail };
  return { colour: 'green', icon: <Check size={18} />, title: `Ready to import ${fresh}`, detail };
}

export function Verdict({ report, checking, refused, busy, onImport }: VerdictProps): ReactNode {
  const { colour, icon, title, detail } = judge(report, refused);
  const { fresh } = tally(report);
  const isSound = !refused && report.errorCount === 0 && fresh !== '';
  const costless = isOfDrivers(report) ? 0 : report.withoutFallbackCost;
  return (
    <>
      <Paper px="sm" py="xs">
        <Group gap="sm">
          <ThemeIcon variant="light" color={checking ? 'gray' : colour} size={34} radius="xl">
            {checking ? <Loader size={16} /> : icon}
          </ThemeIcon>
          <div role="status" style={{ flex: 1 }}>
            <Text fw={600}>{checking ? 'Checking the file…' : title}</Text>
            <Text size="xs" c="dimmed">
              {detail}
            </Text>
          </div>
          <Button disabled={checking || !isSound} loading={busy} onClick={onImport}>
            {isSound ? `Import ${fresh}` : 'Import'}
          </Button>
        </Group>
      </Paper>
      {costless > 0 && (
        <Alert color="yellow" icon={<TriangleAlert />} py="xs" flex="none">
          {counted(costless, 'order has', 'orders have')} no fallback cost: what an outside carrier would charge. Offers
          are priced against that, so without it an order is not offered to a driver who may refuse. Give a default
          fallback cost, or choose its column.
        </Alert>
      )}
    </>
  );
}
