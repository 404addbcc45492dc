import type { Benchmark, Site } from '../benchmark.ts';
import {
  COUNT,
  fault,
  type Line,
  LOAD,
  MINUTES,
  MONEY,
  type NumberKind,
  numberIn,
  windowIn,
  wordsOf,
} from '../lines.ts';
import { readAllowedClients } from './allowed-clients.ts';
import { checkNotBoth, type Entries, type Entry, entriesOf, fieldNumber, required } from './entries.ts';
import { type Family, familyOf } from './families.ts';
import { readFleet } from './fleet.ts';
import { readGeometry } from './geometry.ts';
import { type Numbering, positionIn, readTable } from './table.ts';

const END_OF_LIST = '-1';

/** The format counts nodes from 1, but some files count from 0. */
function numberingOf(entries: Entries): Numbering {
  const count = fieldNumber(required(entries, 'DIMENSION'), { ...COUNT, least: 1 }) as number;
  const fromZero = required(entries, 'DEMAND_SECTION').rows.some((row) => wordsOf(row)[0] === '0');
  return { noun: 'node', first: fromZero ? 0 : 1, count };
}

function readDepotNodes(entries: Entries, nodes: Numbering, { impliesDepot }: Family): Set<number> {
  if (impliesDepot && !entries.DEPOT_SECTION) return new Set([0]);
  const section = required(entries, 'DEPOT_SECTION');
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

  const { SERVICE_TIME, SERVICE_TIME_SECTION, TIME_WINDOW_SECTION, RELEASE_TIME_SECTION, PRIZE_SECTION } = entries;
  checkNotBoth(SERVICE_TIME, SERVICE_TIME_SECTION);
  const commonService = fieldNumber(SERVICE_TIME, MINUTES);
  const services = SERVICE_TIME_SECTION && customerAmounts(SERVICE_TIME_SECTION, 'service time', MINUTES);
  const releases = RELEASE_TIME_SECTION && customerAmounts(RELEASE_TIME_SECTION, 'release time', MINUTES);
  const prizes = PRIZE_SECTION && customerAmounts(PRIZE_SECTION, 'prize', MONEY);
  const windows =
    TIME_WINDOW_SECTION &&
    readTable(TIME_WINDOW_SECTION, nodes, ['earliest', 'latest'], (line, [from, until]) => windowIn(line, from, until));
  return customerAmounts(required(entries, 'DEMAND_SECTION'), 'demand', LOAD).map((load, node) => {
    const number = nodes.first + node;
    const depotId = depots.size === 1 ? 'depot' : `depot-${number}`;
    const id = depots.has(node) ? depotId : `t${number}`;
    const times = { service: services?.[node] ?? commonService, window: windows?.[node], release: releases?.[node] };
    // To collect the most prizes less driving is to pay the least for driving plus the prizes that are missed.
    return { id, node, load, ...times, fallbackCost: prizes?.[node] };
  });
}

/** Reads the routing dialect of TSPLIB, which CVRPLIB and most solvers use. */
export function readVrplib(lines: Line[]): Benchmark {
  const entries = entriesOf(lines);
  const family = familyOf(entries);
  const nodes = numberingOf(entries);
  const depotNodes = readDepotNodes(entries, nodes, family);
  const sites = readSites(entries, nodes, depotNodes);
  const depots = [...depotNodes].map((node) => sites[node]);
  const skills = readAllowedClients(entries, nodes, depotNodes);
  return {
    depots,
    customers: sites
      .filter(({ node }) => !depotNodes.has(node))
      .map((site) => ({ ...site, skills: skills?.neededAt[site.node] })),
    fleet: readFleet(entries, { nodes, depots, family, skills: skills?.ofVehicles }),
    geometry: readGeometry(entries, nodes, family),
  };
}
