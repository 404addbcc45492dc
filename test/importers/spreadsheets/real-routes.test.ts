import { expect, it } from 'vitest';
import { checkDriverRows } from '../../../src/dispatch/records/imports/check-drivers.ts';
import { readDriverTable } from '../../../src/importers/spreadsheets/driver-rows.ts';
import { rawWorkbook } from '../../support/workbooks.ts';
import { read, readCells } from './read.ts';

const at = (clock, day = '2030-01-31') => `${day}T${clock}:00.000Z`;
const twice = (day?: string) => [
  { from: at('08:00', day), until: at('10:00', day) },
  { from: at('13:00', day), until: at('15:00', day) },
];
const lunch = { window: { opens: '11:30', closes: '13:00' }, minutes: 30 };

function readDriver(cells) {
  const rows = [
    ['name', ...Object.keys(cells)],
    ['A', ...Object.values(cells)],
  ];
  const options = { timeZone: 'UTC' };
  const table = readDriverTable(Buffer.from(rows.map((row) => row.join('\t')).join('\n')), options);
  const depots = [{ id: 'd1', name: 'Store', lat: 52, lng: 5 }];
  const [row] = checkDriverRows(table, options, { depots, profiles: [{ name: 'bike', speedKmh: 16, circuity: 1.3 }] });
  return { driver: row?.driver, errors: table.errors };
}

it.each([
  [
    { Weight: '2', 'Volume (l)': '30 l', Paletten: '1' },
    { load: 2, loads: { litres: 30, pallets: 1 } },
  ],
  [
    { 'Load (kg)': '2', 'Load (litres)': '30', 'Load: Boxes': '4' },
    { load: 2, loads: { litres: 30, boxes: 4 } },
  ],
  [{ 'Load (litres)': '30' }, { load: 30, loads: {} }],
  [{ Skills: 'Tail  Lift; ADR', Chilled: 'x', Frozen: 'nee' }, { skills: ['tail lift', 'adr', 'chilled'] }],
  [{ Skills: 'none', 'Gekühlt?': 'Ja', 'Needs: two people': 'TRUE' }, { skills: ['gekühlt', 'two people'] }],
  [{ Window: '14:00-16:00, 9-11' }, { windows: twice() }],
  [{ From: '9:00', Until: '11:00', 'From 2': '14:00', 'Until 2': '16:00' }, { windows: twice() }],
  [
    { From: '2030-02-05 09:00', Until: '2030-02-05 11:00', 'Zeitfenster 2': '14-16', 'Ready at': '8:00' },
    { windows: twice('2030-02-05'), readyAt: new Date(at('07:00', '2030-02-05')) },
  ],
  [
    { Pickup: '52.2, 5.2', 'Pickup window': '9-11', 'Pickup window 2': '14-16' },
    { pickupWindows: twice(), windows: [] },
  ],
  [
    { 'Ready time': '9:00', 'Due time': '11:00' },
    { windowFrom: new Date(at('08:00')), readyAt: null },
  ],
  [
    { 'Ready time': '8:00', Window: '9-11' },
    { windowFrom: new Date(at('08:00')), readyAt: new Date(at('07:00')) },
  ],
  [
    { 'Ready time': '8:00', 'Window from': '9:00' },
    { windowFrom: new Date(at('08:00')), readyAt: new Date(at('07:00')) },
  ],
  [{ 'Refusal cost': '€ 7,50' }, { refusalCost: '7.5' }],
])('reads a task from %j', (cells, expected) => {
  const { tasks, errors } = readCells(cells);
  expect(errors).toEqual([]);
  expect(tasks).toEqual([expect.objectContaining(expected)]);
});

it.each([
  [{ Litres: '-1' }, /^2\|Litres\|.* below 0/],
  [{ Chilled: 'maybe' }, /^2\|Chilled\|.* neither yes nor no/],
  [{ Window: '9-12', 'Window 2': '11-13' }, /^2\|Window\|.* overlap/],
  [{ Window: '9-11', 'Ready at': '12:00' }, /^2\|Ready at\|.* after the window/],
])('names the fault in %j', (cells, fault) => {
  expect(readCells(cells).errors).toEqual([expect.stringMatching(fault)]);
});

it('reads a vague column only where its cells fit, and says which it did', () => {
  const sheet = (volumes) => read(`id,lat,lng,Volume,Ready\nA,52,5,${volumes[0]},yes\nB,52,5,${volumes[1]},no`);
  const warnings = ({ table }) => table.warnings.map(({ message }) => message);
  const words = sheet(['large', 'small']);
  expect([words.errors, words.tasks.map(({ loads }) => loads)]).toEqual([[], [{}, {}]]);
  expect(warnings(words)).toEqual([
    expect.stringContaining('"Ready" is not read'),
    expect.stringContaining('"Volume" is not read'),
  ]);
  expect(warnings(sheet([1, 2]))).toContainEqual(expect.stringContaining('is read as loads.volume'));
  expect(sheet([1, 'large']).errors).toEqual([expect.stringMatching(/^3\|Volume\|/)]);
});

it("maps dimensions and skills by hand, in a workbook's numbers and booleans too", () => {
  const text = (value) => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  const file =
    rawWorkbook(`<worksheet><sheetData><row>${['id', 'lat', 'lng', 'Dozen', 'Koud', 'Litres'].map(text).join('')}</row>
    <row>${text('A')}<c><v>52</v></c><c><v>5</v></c><c><v>1.25</v></c><c t="b"><v>1</v></c><c><v>9</v></c></row></sheetData></worksheet>`);
  const columns = [
    { field: 'loads.Boxes', column: 'Dozen' },
    { field: 'skills.chilled', column: 'Koud' },
    { field: 'loads.litres', column: null },
  ];
  expect(read(file, { columns }).tasks).toEqual([
    expect.objectContaining({ loads: { boxes: 1.25 }, skills: ['chilled'] }),
  ]);
});

it.each([
  [
    { 'Capacity (kg)': '20', 'Capacity (litres)': '90' },
    { capacity: 20, capacities: { litres: 90 } },
  ],
  [
    { 'Max load': '20', 'Max loads': '2', 'Max km': '40 km' },
    { capacity: 20, maxLoads: 2, maxKm: 40 },
  ],
  [
    { Profile: 'BIKE', Chilled: 'yes', 'Load depots': 'store' },
    { profile: 'bike', skills: ['chilled'], loadDepotIds: ['d1'] },
  ],
  [
    { Profile: 'Car', Break: '' },
    { profile: null, breaks: [] },
  ],
  [{ Breaks: '11:30-13:00 (30 min); 30 min 11:30 - 13:00' }, { breaks: [lunch, lunch] }],
  [{ Pause: '11:30-13:00', 'Break (min)': '30' }, { breaks: [lunch] }],
  [{ 'Break from': '11:30', 'Break until': '1pm', Break: '30' }, { breaks: [lunch] }],
  [{ 'Break minutes': '30' }, { breaks: [] }],
  [{ 'Max shift': '7:30' }, { maxSpanMinutes: 450 }],
  [{ 'Max shift (h)': '7.5' }, { maxSpanMinutes: 450 }],
  [{ 'Max shift (min)': '20' }, { maxSpanMinutes: 20 }],
  [{ 'Max shift length': '450' }, { maxSpanMinutes: 450 }],
])('reads a driver from %j', (cells, expected) => {
  expect(readDriver(cells)).toEqual({ errors: [], driver: expect.objectContaining(expected) });
});

it.each([
  ['Max shift', '8', 'hours or minutes'],
  ['Max km (miles)', '8', 'not in kilometres'],
  ['Profile', 'horse', 'not a profile'],
  ['Load depots', 'Hub', 'exactly one depot'],
  ['Max loads', '0', 'below the minimum'],
])("refuses a driver's %s of %s", (column, cell, fault) => {
  expect(readDriver({ [column]: cell }).errors).toMatchObject([
    { row: 2, column, message: expect.stringContaining(fault) },
  ]);
});
