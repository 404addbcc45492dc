import { csvText } from '../../../../src/importers/exports/write-csv.ts';
import { download } from '../../ui/download.ts';
import type { Depot, Kind } from './operations.ts';

const UTRECHT = { lat: 52.0907, lng: 5.117 };

/** The mark has Excel read the file as UTF-8. */
export function saveCsv(fileName: string, rows: Parameters<typeof csvText>[0]): void {
  download(fileName, 'text/csv', `\uFEFF${csvText(rows)}`);
}

/** Its rows lie near the depot, or they would be refused as out of reach. */
export function saveTemplate(kind: Kind, depot: Depot | undefined): void {
  const { lat, lng } = depot?.location ?? UTRECHT;
  const near = (degrees: number, ...offsets: number[]): number[] =>
    offsets.map((by) => Number((degrees + by).toFixed(4)));
  // By heading, each with the cells of its two rows.
  const templates: Record<Kind, Record<string, (string | number)[]>> = {
    orders: {
      Reference: ['A-1', 'A-2'],
      Latitude: near(lat, 0.007, -0.009),
      Longitude: near(lng, 0.013, 0.006),
      'Time window': ['17:00 - 19:00', ''],
      'Second window': ['20:00 - 21:00', ''],
      'Ready at': ['', '17:30'],
      Load: [4, 2],
      'Load: litres': [30, 12],
      Skills: ['', 'chilled'],
      'Service minutes': [3, 3],
      'Fallback cost': [6.5, 6.5],
      'Refusal cost': ['', 8],
      Price: [9, 9],
      Address: ['Street 1', 'Street 2'],
      Recipient: ['Recipient 1', 'Recipient 2'],
      Phone: ['', ''],
      Notes: ['Ring twice', ''],
    },
    drivers: {
      Reference: ['D-1', 'D-2'],
      Name: ['Driver 1', 'Driver 2'],
      Phone: ['', ''],
      Capacity: [20, 30],
      'Capacity: litres': [120, 300],
      Skills: ['', 'chilled'],
      'Max stops': [4, 6],
      'Max loads': ['', 2],
      'Max km': [25, ''],
      'Max shift minutes': ['', 150],
      Breaks: ['', '18:30-19:00 15 min'],
      Profile: ['', ''],
      'Load depots': ['', ''],
      'Destination lat': near(lat, 0.02, -0.02),
      'Destination lng': near(lng, 0.02, 0.01),
      'Available from': ['17:00', '17:30'],
      'Available until': ['19:00', '20:00'],
    },
  };
  const columns = Object.values(templates[kind]);
  saveCsv(`${kind}-template.csv`, [
    Object.keys(templates[kind]),
    ...[0, 1].map((row) => columns.map((cells) => cells[row])),
  ]);
}
