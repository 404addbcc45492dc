// What a stop's row shows, in an offer and at work alike.
import { Coffee, Warehouse } from 'lucide-react';
import type { ReactNode } from 'react';
import { stopNumber } from '../map/shapes.ts';
import { counted, type Format } from '../ui/format.ts';
import type { Parcel, Stop } from './my-day.ts';
import { joined, Mark } from './row.tsx';

export function StopMark({ stops, index, colour }: { stops: Stop[]; index: number; colour?: string }): ReactNode {
  const number = stopNumber(stops, index);
  if (number) return <Mark colour={colour}>{number}</Mark>;
  return <Mark colour="dark">{stops[index].kind === 'LOAD' ? <Warehouse size={14} /> : <Coffee size={14} />}</Mark>;
}

/** The parcels' sizes added up, as in "load 12, 40 litres". */
function bulkOf(parcels: Parcel[], { number }: Format): string {
  const load = parcels.reduce((sum, parcel) => sum + parcel.load, 0);
  const others = new Map<string, number>();
  for (const { name, value } of parcels.flatMap(({ loads }) => loads))
    others.set(name, (others.get(name) ?? 0) + value);
  const amounts = [...others].map(([name, value]) => `${number(value)} ${name}`);
  return [...(load > 0 ? [`load ${number(load)}`] : []), ...amounts].join(', ');
}

export function stopFacts({ kind, tasks, windows, expectedAt }: Stop, format: Format): string {
  const goesOn = kind === 'LOAD' || kind === 'PICKUP' || kind === 'COLLECT';
  return joined(
    kind === 'LOAD' && counted(tasks.length, 'parcel'),
    goesOn && bulkOf(tasks, format),
    [...new Set(tasks.flatMap(({ skills }) => skills))].join(', '),
    kind !== 'LOAD' && windows.length > 0 && `${kind === 'BREAK' ? 'Start' : 'Due'} ${format.windows(windows)}`,
    `about\u00a0${format.time(expectedAt)}`,
  );
}
