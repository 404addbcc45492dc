import type { Benchmark, Site } from '../benchmark.ts';
import { COUNT, fault, type Line, LOAD, MINUTES, type NumberKind, numberIn, windowIn, wordsOf } from '../lines.ts';
import { checkNotBoth, type Entries, type Entry, entriesOf, fieldChoice, fieldNumber, required } from './entries.ts';
import { readFleet } from './fleet.ts';
import { readGeometry } from './geometry.ts';
import { type Numbering, positionIn, readTable } from './table.ts';

/** Closed routes that deliver from a depot, under the names that the libraries give them. */
const TYPES = ['CVRP', 'ACVRP', 'DCVRP', 'MDVRP', 'VRPTW', 'CVRPTW', 'MDVRPTW'];
const END_OF_LIST = '-1';

/** The format counts nodes from 1, but some files count from 0. */
function numberingOf(entries: Entries): Numbering {
  const count = fieldNumber(required(entries, 'DIMENSION'), { ...COUNT, least: 1 }) as number;
  const fromZero = required(entries, 'DEMAND_SECTION').rows.some((row) => wordsOf(row)[0] === '0');
  return { noun: 'node', first: fromZero ? 0 : 1, count };
}

function readDepotNodes(section: Entry, nodes: Numbering): Set<number> {
  const depots = new Set<number>();
  let ended = false;
  for (const line of section.rows) {
    for (const word of wordsOf(line)) {
      if (ended) throw fault(line, `there is more after the ${END_OF_LIST} that ends ${section.name}.`);
      if (word === END_OF_LIST) ended = true;
      else depots.add(positionIn(line, word, nodes));
    }
  }
  if (depots.size === 0) throw fault(section.line, `${section.name} names no depot.`);
  return depots;
}

function readSites(entries: Entries, nodes: Numbering, depots: Set<number>): Site[] {
  function customerAmounts(section: Entry, name: string, kind: NumberKind): number[] {
    return readTable(section, nodes, [name], (line, [word], node) => {
      const amount = numberIn(line, `the ${name}`, word, kind);
      if (amount === 0 || !depots.has(node)) return amount;
      throw fault(line, `node ${nodes.first + node} is a depot, so its ${name} should be 0, not ${amount}.`);
    });
  }

  const { SERVICE_TIME, SERVICE_TIME_SECTION, TIME_WINDOW_SECTION } = entries;
  checkNotBoth(SERVICE_TIME, SERVICE_TIME_SECTION);
  const commonService = fieldNumber(SERVICE_TIME, MINUTES);
  const services = SERVICE_TIME_SECTION && customerAmounts(SERVICE_TIME_SECTION, 'service time', MINUTES);
  const windows =
    TIME_WINDOW_SECTION &&
    readTable(TIME_WINDOW_SECTION, nodes, ['earliest', 'latest'], (line, [from, until]) => windowIn(line, from, until));
  return customerAmounts(required(entries, 'DEMAND_SECTION'), 'demand', LOAD).map((load, node) => {
    const number = nodes.first + node;
    const depotId = depots.size === 1 ? 'depot' : `depot-${number}`;
    const id = depots.has(node) ? depotId : `t${number}`;
    return { id, node, load, service: services?.[node] ?? commonService, window: windows?.[node] };
  });
}

/** Reads the routing dialect of TSPLIB, which CVRPLIB and most solvers use. */
export function readVrplib(lines: Line[]): Benchmark {
  const entries = entriesOf(lines);
  const { TYPE, TIME_WINDOW_SECTION } = entries;
  if (TYPE && fieldChoice(TYPE, TYPES).endsWith('TW') && !TIME_WINDOW_SECTION) {
    throw fault(TYPE.line, `TYPE ${TYPE.value} needs a TIME_WINDOW_SECTION, and there is none.`);
  }
  const nodes = numberingOf(entries);
  const depotNodes = readDepotNodes(required(entries, 'DEPOT_SECTION'), nodes);
  const sites = readSites(entries, nodes, depotNodes);
  const depots = [...depotNodes].map((node) => sites[node]);
  return {
    depots,
    customers: sites.filter(({ node }) => !depotNodes.has(node)),
    fleet: readFleet(entries, nodes, depots),
    geometry: readGeometry(entries, nodes),
  };
}
