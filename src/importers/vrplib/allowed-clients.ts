import { fault } from '../lines.ts';
import type { Entries } from './entries.ts';
import { type Numbering, positionIn, readVehicleTable } from './table.ts';

export interface Skills {
  /** By node. A customer whom every vehicle may serve needs none. */
  neededAt: (string[] | undefined)[];
  ofVehicles: string[][];
}

/**
 * States which vehicle may serve whom as skills. A task needs all of its skills, so each gets a single one, named
 * after the groups of vehicles that may serve it. A group is the vehicles that have the same list of customers.
 */
export function readAllowedClients(entries: Entries, nodes: Numbering, depots: Set<number>): Skills | undefined {
  const lists = readVehicleTable(entries, entries.VEHICLES_ALLOWED_CLIENTS_SECTION, 'list', (line, words) => {
    const clients = words.map((word) => positionIn(line, word, nodes));
    const depot = clients.find((node) => depots.has(node));
    if (depot !== undefined) throw fault(line, `node ${nodes.first + depot} is a depot. List only customers.`);
    return [...new Set(clients)].sort((a, b) => a - b);
  });
  if (!lists) return undefined;

  const groups = new Map(lists.map((clients) => [clients.join(), clients]));
  const groupsAt = Array.from({ length: nodes.count }, (): number[] => []);
  for (const [group, clients] of [...groups.values()].entries()) {
    for (const node of clients) groupsAt[node].push(group + 1);
  }
  const neededAt = groupsAt.map((allowed) =>
    allowed.length === groups.size ? undefined : [`group-${allowed.join('+') || 'none'}`],
  );
  const skillsFor = (clients: number[]): string[] =>
    [...new Set(clients.flatMap((node) => neededAt[node] ?? []))].sort();
  return { neededAt, ofVehicles: lists.map(skillsFor) };
}
