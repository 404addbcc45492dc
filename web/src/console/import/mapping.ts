import type { Choices, Report } from './operations.ts';

export type ColumnChoice = NonNullable<Choices['columns']>[number];

export interface SheetColumn {
  letters: string;
  heading: string;
  /** What the API is told. A heading still holds when a corrected file has its columns in another order. */
  name: string;
  samples: string[];
  field: string | undefined;
}

const SAMPLES = 3;

const FIELD_NAMES: Record<string, string> = {
  lat: 'Latitude',
  lng: 'Longitude',
  position: 'Latitude and longitude',
  pickupPosition: 'Pickup latitude and longitude',
  origin: 'Origin latitude and longitude',
  destination: 'Destination latitude and longitude',
  window: 'Time window',
  price: 'Price to the customer',
  pay: 'Pay to the driver',
  maxTasks: 'Most tasks',
  maxLoads: 'Most loads',
  maxKm: 'Most km',
  maxSpanMinutes: 'Longest shift',
  loadDepots: 'May load at',
  profile: 'Way of travel',
  refusalCost: 'Cost if refused',
  breakFrom: 'Earliest start of the break',
  breakUntil: 'Latest start of the break',
};

/** Of the fields that end in a name of the operator's own, such as `loads.litres`. */
const FAMILY_NAMES: Record<string, string> = {
  loads: 'Load in',
  capacities: 'Capacity in',
  skills: 'Yes or no to the skill',
};

/** As in "Pickup latitude" for `pickupLat`. */
export function fieldName(field: string): string {
  const [family, ...name] = field.split('.');
  if (name.length > 0) return `${FAMILY_NAMES[family]} ${name.join('.')}`;
  const words = field
    .replace(/Lat$/, 'Latitude')
    .replace(/Lng$/, 'Longitude')
    .replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  return FIELD_NAMES[field] ?? words[0].toUpperCase() + words.slice(1);
}

function lettersOf(index: number): string {
  return (index < 26 ? '' : lettersOf(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}

/** The choices are laid over the report, which lags behind them during a dry run. */
export function sheetColumns({ headers, sample, mapping }: Report, chosen: ColumnChoice[]): SheetColumn[] {
  const recognised = mapping.filter(({ field }) => !chosen.some((choice) => choice.field === field));
  return headers.map((heading, index) => {
    const letters = lettersOf(index);
    const name = heading && headers.indexOf(heading) === headers.lastIndexOf(heading) ? heading : letters;
    const read = chosen.find(({ column }) => column === name) ?? recognised.find((found) => found.letters === letters);
    const samples = [...new Set(sample.map((cells) => cells[index]).filter(Boolean))].slice(0, SAMPLES);
    return { letters, heading, name, samples, field: read?.field };
  });
}

/** Reads the column as this field, or not at all. The field that it had is left unread. */
export function withField(chosen: ColumnChoice[], column: SheetColumn, field: string | undefined): ColumnChoice[] {
  const byField = new Map(chosen.map((choice) => [choice.field, choice.column]));
  if (column.field) byField.set(column.field, null);
  if (field) byField.set(field, column.name);
  return [...byField].map(([name, place]) => ({ field: name, column: place }));
}
