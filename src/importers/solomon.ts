import { show } from '../solver/documents/checks/wording.ts';
import type { VehicleType } from '../solver/documents/problem.ts';
import type { Benchmark, Point, Site } from './benchmark.ts';
import { COORDINATE, COUNT, cellsOf, fault, LIMIT, type Line, LOAD, MINUTES, numberIn, windowIn } from './lines.ts';

const VEHICLE_HEADING = /^VEHICLE(\s+NUMBER\b.*)?$/i;
const CUSTOMER_HEADING = /^CUST/i;
/** Most copies give both names and then both numbers; some put each number after its name. */
const VEHICLE_BLOCK = /^VEHICLE NUMBER (?:CAPACITY (\S+) (\S+)|(\S+) CAPACITY (\S+))$/i;
const COLUMN_ORDER = /^CUST\w*\W*(NO\W*)?X\W*COORD\W*Y\W*COORD\W*DEMAND\W*READY[\s_]*TIME\W*DUE[\s_]*DATE\W*SERVICE/i;
const COLUMNS = ['number', 'x', 'y', 'demand', 'ready time', 'due date', 'service time'];

export function looksLikeSolomon(lines: Line[]): boolean {
  return lines.some(({ text }) => VEHICLE_HEADING.test(text));
}

function readFleet(block: Line[]): VehicleType {
  const last = block[block.length - 1];
  const match = VEHICLE_BLOCK.exec(block.map(({ text }) => text.replace(/\s+/g, ' ')).join(' '));
  if (!match) throw fault(last, `${show(last.text)} ends a VEHICLE block that should give a NUMBER and a CAPACITY.`);
  const [count, capacity] = match.slice(1).filter((word) => word !== undefined);
  return {
    id: 'van',
    count: numberIn(block.find(({ text }) => text.includes(count)) ?? last, 'the number of vehicles', count, COUNT),
    capacity: numberIn(last, 'the capacity', capacity, LIMIT),
  };
}

/** The rows under the headings. Their columns are read by position, so headings in another order are refused. */
function customerRows(block: Line[]): Line[] {
  const [columns, ...rows] = /^CUSTOMERS?$/i.test(block[0].text) ? block.slice(1) : block;
  if (columns && !COLUMN_ORDER.test(columns.text)) {
    throw fault(columns, `${show(columns.text)} should name the columns, in this order: ${COLUMNS.join(', ')}.`);
  }
  if (rows.length === 0) throw fault(block[0], 'the CUSTOMER block has no rows. Was the file cut off?');
  return rows;
}

function readRow(line: Line, node: number): { site: Site; point: Point } {
  const [number, x, y, demand, ready, due, service] = cellsOf(line, COLUMNS);
  return {
    point: { x: numberIn(line, 'x', x, COORDINATE), y: numberIn(line, 'y', y, COORDINATE) },
    site: {
      id: `t${numberIn(line, 'the customer number', number, COUNT)}`,
      node,
      load: numberIn(line, 'the demand', demand, LOAD),
      service: numberIn(line, 'the service time', service, MINUTES),
      window: windowIn(line, ready, due),
    },
  };
}

function checkNumbersDiffer(rows: Line[], sites: Site[]): void {
  const firstLine = new Map<string, number>();
  for (const { id, node } of sites) {
    const first = firstLine.get(id);
    if (first !== undefined) throw fault(rows[node], `customer ${id.slice(1)} is already on line ${first}.`);
    firstLine.set(id, rows[node].number);
  }
}

/** Reads the format of Solomon's instances, which those of Gehring and Homberger share. The first row is the depot. */
export function readSolomon(lines: Line[]): Benchmark {
  const vehiclesAt = lines.findIndex(({ text }) => VEHICLE_HEADING.test(text));
  if (vehiclesAt < 0) throw fault(undefined, 'has no VEHICLE block, which a Solomon file has after its name.');
  const customersAt = lines.findIndex(({ text }, i) => i > vehiclesAt && CUSTOMER_HEADING.test(text));
  if (customersAt < 0) throw fault(lines[vehiclesAt], 'no CUSTOMER block follows this VEHICLE block.');

  const van = readFleet(lines.slice(vehiclesAt, customersAt));
  const rows = customerRows(lines.slice(customersAt));
  const nodes = rows.map(readRow);
  const sites = nodes.map(({ site }) => site);
  checkNumbersDiffer(rows, sites);
  const [depot, ...customers] = sites;
  if (depot.load || depot.service) {
    const values = `demand ${depot.load} and service time ${depot.service}`;
    throw fault(rows[0], `the first row is the depot, so its ${values} should both be 0.`);
  }
  return {
    depots: [{ ...depot, id: 'depot' }],
    customers,
    fleet: [van],
    // The published optima are for distances cut off after one decimal.
    geometry: { points: nodes.map(({ point }) => point), rounding: 'tenths' },
  };
}
