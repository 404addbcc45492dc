import { Text } from '@mantine/core';
import { countedStops } from '../../map/shapes.ts';
import type { Column } from '../../table/rows.ts';
import { type Format, MISSING } from '../../ui/format.ts';
import { references } from '../../ui/job-stops.ts';
import { inWords } from '../../ui/status-badge.tsx';
import { stopLateness } from './lateness.ts';
import { WorkStatus } from './marks.tsx';
import { isGivenOut, type Work } from './work.ts';

const ORIGINS = { PLAN: 'Plan', HAND: 'By hand', BACKUP: 'Backup', REPAIR: 'Repair' };

export function kindOf(work: Work): string {
  if (work.type === 'route') return ORIGINS[work.source.origin];
  return work.source.kind === 'HAND' ? ORIGINS.HAND : inWords(work.source.kind);
}

function amountOf(work: Work): number {
  if (work.type === 'offer') return Number(work.source.pay);
  return Number(work.type === 'bid' ? work.source.price : work.source.cost);
}

function troubleOf(work: Work, now: number): string | undefined {
  const late = work.stops.filter((stop) => stopLateness(work, stop, now)).length;
  const failed = work.stops.filter(({ kind, status }) => status === 'FAILED' && kind !== 'LOAD').length;
  return [late > 0 && `${late} late`, failed > 0 && `${failed} failed`].filter(Boolean).join(', ') || undefined;
}

function progressOf(work: Work): string {
  const all = countedStops(work.stops);
  const stops = all.filter(({ status }) => status !== 'SKIPPED');
  if (!isGivenOut(work) || stops.length === 0) return String(all.length || MISSING);
  return `${stops.filter(({ status }) => status !== 'PLANNED').length} of ${stops.length}`;
}

export function referencesOf(work: Work): string {
  return references(work.type === 'bid' ? work.source.tasks : work.stops.flatMap(({ tasks }) => tasks));
}

export function workColumns(carrier: string, amount: string, format: Format, now: number): Column<Work>[] {
  return [
    { heading: carrier, value: ({ name }) => name },
    { heading: 'Kind', width: 76, value: kindOf },
    {
      heading: 'Status',
      width: 178,
      value: ({ status, source }) => `${inWords(status)}${source.simulated ? ' simulated' : ''}`,
      cell: (work) => <WorkStatus work={work} />,
    },
    { heading: 'Stops', width: 74, numeric: true, value: ({ stops }) => countedStops(stops).length, cell: progressOf },
    { heading: amount, width: 80, numeric: true, value: amountOf, cell: (work) => format.money(amountOf(work)) },
    {
      heading: 'Trouble',
      width: 104,
      value: (work) => troubleOf(work, now),
      cell: (work) => (
        <Text span inherit c="red">
          {troubleOf(work, now)}
        </Text>
      ),
    },
  ];
}
