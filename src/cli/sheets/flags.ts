// Loaded by every command, so it imports none of the readers.
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { ColumnChoice } from '../../importers/spreadsheets/headings.ts';
import { SIZE_LIMITS } from '../../solver/documents/limits.ts';
import { MODEL_NAMES, type ModelName } from '../../solver/documents/problem.ts';
import { numberFlag, wholeNumberFlag } from '../flags.ts';

interface NamedNumber {
  name: string;
  value: number;
}

export interface SheetFlags {
  tasks?: string;
  drivers?: string;
  depot?: string[];
  model?: ModelName;
  fallbackCost?: number;
  vehicles?: number;
  vehicleCapacity?: number;
  vehicleLimit?: NamedNumber[];
  vehicleSkill?: string[];
  vehicleLoads?: number;
  profile?: NamedNumber[];
  payFloor?: { base: number; perTask: number; perDistance: number };
  timeZone?: string;
  date?: string;
  start?: string;
  dateOrder?: 'DMY' | 'MDY';
  decimalMark?: '.' | ',';
  column?: ColumnChoice[];
  driverColumn?: ColumnChoice[];
  sheet?: string;
  driverSheet?: string;
  problemOut?: string;
}

const GROUP = 'Spreadsheets (CSV or xlsx), in place of a problem:';

function columnFlag(text: string, earlier: ColumnChoice[] = []): ColumnChoice[] {
  const [, field, column] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (!field) throw new InvalidArgumentError('It must be a field and its heading, such as "reference=Order no".');
  return [...earlier, { field, column }];
}

function repeatedFlag(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

function namedNumberFlag(example: string): (text: string, earlier?: NamedNumber[]) => NamedNumber[] {
  return (text, earlier = []) => {
    const [, name, value] = /^([^=]+)=(\d+(?:\.\d+)?)$/.exec(text) ?? [];
    if (!name) throw new InvalidArgumentError(`It must be a name and a number, such as ${example}.`);
    return [...earlier, { name, value: Number(value) }];
  };
}

function payFloorFlag(text: string): SheetFlags['payFloor'] {
  const parts = text.split(',');
  // Two parts could as well be one amount with a decimal comma.
  if (![1, 3].includes(parts.length) || !parts.every((part) => /^\d{1,9}(\.\d\d?)?$/.test(part))) {
    throw new InvalidArgumentError('It must be one amount such as 4.50, or three such as 2,0.50,0.60.');
  }
  const [base, perTask = 0, perDistance = 0] = parts.map(Number);
  return { base, perTask, perDistance };
}

/** A parser for a flag that is one of a few words, in any case. */
function wordFlag(meanings: Record<string, string>): (text: string) => string {
  return (text) => {
    if (Object.hasOwn(meanings, text.toLowerCase())) return meanings[text.toLowerCase()];
    throw new InvalidArgumentError(`It must be ${Object.keys(meanings).join(' or ')}.`);
  };
}

function timeZoneFlag(text: string): string {
  try {
    return new Intl.DateTimeFormat('en', { timeZone: text }).resolvedOptions().timeZone;
  } catch {
    throw new InvalidArgumentError('It must be a time zone such as Europe/Amsterdam.');
  }
}

function dateFlag(text: string): string {
  if (/^20\d\d-\d\d-\d\d$/.test(text) && new Date(text).getUTCDate() === Number(text.slice(8))) return text;
  throw new InvalidArgumentError('It must be a date such as 2030-01-31.');
}

export function addSheetFlags(command: Command, { choosesModel = true }: { choosesModel?: boolean } = {}): void {
  const cost = numberFlag('an amount such as 4.95', (value) => /^\d{1,9}(\.\d\d?)?$/.test(String(value)));
  const load = numberFlag('a load of 0 or more', (value) => value >= 0 && value <= 1e9);
  const model =
    'combined plans drivers, vans and pickups together. Default: bundle-offers given drivers and fallback costs, bid-selection given pickups, else mixed-fleet';
  command
    .optionsGroup(GROUP)
    .option('--tasks <file>', 'one task a row')
    .option('--drivers <file>', 'one driver a row')
    .option('--depot <lat,lng>', 'where parcels are loaded; repeat it for several', repeatedFlag);
  if (choosesModel) command.addOption(new Option('--model <model>', model).choices(MODEL_NAMES));
  command
    .option('--fallback-cost <amount>', 'what an outside carrier charges, for rows that do not say', cost)
    .option(
      '--vehicles <number>',
      'own vans at the first depot (default: none beside drivers, else unlimited)',
      wholeNumberFlag(0, SIZE_LIMITS.tasks),
    )
    .option('--vehicle-capacity <load>', 'what a van carries (default: unlimited)', load)
    .option(
      '--vehicle-limit <name=amount>',
      "a van's capacity in a further dimension; repeatable",
      namedNumberFlag('litres=400'),
    )
    .option('--vehicle-skill <name>', 'what the vans offer, such as chilled; repeatable', repeatedFlag)
    .option('--vehicle-loads <number>', 'how often a van may load (default: 1)', wholeNumberFlag(1, 100))
    .option(
      '--profile <name=km/h>',
      "the speed of a profile that the drivers' sheet names; repeatable",
      namedNumberFlag('bike=16'),
    )
    .option(
      '--pay-floor <base[,task,km]>',
      "the least pay of an offer (default: a new server's in combined, else none)",
      payFloorFlag,
    )
    .option('--time-zone <name>', "of clock times (default: this computer's)", timeZoneFlag)
    .option(
      '--date <yyyy-mm-dd>',
      "of clock times in rows without a date (default: the tasks' first day, or today)",
      dateFlag,
    )
    .option('--start <time>', 'minute 0 of the plan, such as 08:00 (default: midnight of the first day)')
    .option('--date-order <order>', 'dmy or mdy, where no date shows it', wordFlag({ dmy: 'DMY', mdy: 'MDY' }))
    .option('--decimal-mark <mark>', 'point or comma, where no number shows it', wordFlag({ point: '.', comma: ',' }))
    .option('--column <field=heading>', 'map a column of the tasks by hand; repeatable', columnFlag)
    .option('--driver-column <field=heading>', 'the same for the drivers', columnFlag)
    .option('--sheet <name>', "the tasks' sheet in a workbook (default: told from the headings)")
    .option('--driver-sheet <name>', 'the same for the drivers')
    .option('--problem-out <file>', 'keep the problem, for verify, simulate and compare');
}

export function refuseSheetFlags(command: Command): void {
  const given = command.options.find(
    (option) => option.helpGroupHeading === GROUP && command.getOptionValue(option.attributeName()) !== undefined,
  );
  if (given) command.error(`error: ${given.long} is for spreadsheets, and cannot be used with a problem file`);
}
