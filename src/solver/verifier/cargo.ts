// What a vehicle carries along a route: where each task gets on and off, and whether it fits and may be there.
import { show } from '../documents/checks/wording.ts';
import type { Task } from '../documents/problem.ts';
import { type Findings, TOLERANCE } from './findings.ts';
import { type Dimension, loadIn, type Vehicle } from './vehicle.ts';
import { isUnloading, type Visit } from './visits.ts';

/** Puts each depot task on at the last load before it goes off, and has that load wait for its release. */
export function stockLoads(visits: Visit[], findings: Findings): void {
  // A bidder brings these from the depot.
  const collected = new Set(visits.filter(({ kind }) => kind === 'collect').flatMap(({ tasks }) => tasks));
  let load: Visit | undefined;
  for (const visit of visits) {
    if (visit.kind === 'load') load = visit;
    if (!load?.depot || !isUnloading(visit)) continue;
    for (const task of visit.tasks) {
      if (task.pickup || task.aboard || collected.has(task)) continue;
      load.tasks.push(task);
      if (task.depotIds?.includes(load.depot.id) === false) {
        findings.add(visit.field, `task ${show(task.id)} is not stocked at depot ${show(load.depot.id)}.`);
      }
    }
  }
  for (const visit of visits) {
    if (!visit.depot || visit.tasks.length === 0) continue;
    const { location, window, service } = visit.depot;
    const ready = visit.tasks.reduce((time, { release = 0 }) => Math.max(time, release), window?.[0] ?? 0);
    visit.call = { location, window: [ready, window?.[1] ?? null], service };
  }
}

/** A vehicle loads no more often than it may, and calls at no depot for nothing unless it starts there anyway. */
export function checkLoads({ entry, home }: Vehicle, visits: Visit[], findings: Findings): void {
  const loads = visits.filter(({ kind }) => kind === 'load');
  const { maxLoads = 1, origin } = entry;
  if (loads.length > maxLoads) findings.add('', `loads ${loads.length} times, over maxLoads of ${maxLoads}.`);
  for (const { field, tasks, depot } of loads) {
    const startsThere = field === '' && !origin && (!home || home === depot);
    if (tasks.length > 0 || startsThere) continue;
    const wayOut = field ? 'Leave the stop out.' : 'Write null for its depotId.';
    findings.add(field, `loads nothing at depot ${show(depot?.id)}. ${wayOut}`);
  }
}

/** Each task gets on once and off later. One that was aboard from the start may stay on. */
export function checkCustody({ aboard }: Vehicle, visits: Visit[], findings: Findings): void {
  const loadedAt = new Map<Task, Visit>();
  const unloaded = new Set<Task>();

  function getOn(task: Task, visit: Visit): string | undefined {
    if (task.aboard) return 'is aboard a vehicle from the start, so it cannot be loaded.';
    const earlier = loadedAt.get(task);
    if (earlier) return `was already loaded at ${earlier.field || 'the depot'}.`;
    loadedAt.set(task, visit);
    return undefined;
  }

  function getOff(task: Task, { kind }: Visit): string | undefined {
    if (task.aboard && !aboard.has(task)) return 'is aboard another vehicle.';
    if (unloaded.has(task) || !(task.aboard || loadedAt.has(task))) return 'is not on board.';
    unloaded.add(task);
    if (kind !== 'drop') return undefined;
    if (task.aboard) return 'is aboard from the start, so the vehicle must deliver it, not pass it to a bidder.';
    const relayed = loadedAt.get(task)?.kind === 'collect';
    return relayed ? 'came from one bidder, so the vehicle must deliver it, not pass it to another.' : undefined;
  }

  for (const visit of visits) {
    const move = isUnloading(visit) ? getOff : getOn;
    for (const task of visit.tasks) {
      const fault = move(task, visit);
      if (fault) findings.add(visit.field, `task ${show(task.id)} ${fault}`);
    }
  }
  for (const [task, { field }] of loadedAt) {
    if (!unloaded.has(task)) findings.add(field, `task ${show(task.id)} is never unloaded.`);
  }
}

/** The vehicle has every skill that its tasks need, and none of them is excluded for it. */
export function checkEligibility({ skills, excludedTaskIds }: Vehicle, visits: Visit[], findings: Findings): void {
  for (const visit of visits) {
    if (!isUnloading(visit)) continue;
    for (const { id, skills: needed } of visit.tasks) {
      const lacking = needed?.find((skill) => !skills.has(skill));
      if (lacking)
        findings.add(visit.field, `task ${show(id)} needs the skill ${show(lacking)}, which the vehicle lacks.`);
      if (excludedTaskIds.has(id)) findings.add(visit.field, `task ${show(id)} is excluded for this driver.`);
    }
  }
}

/** The cargo fits in one dimension at the start and after every visit. */
export function checkCapacity({ name, capacity, taken }: Dimension, visits: Visit[], findings: Findings): void {
  let load = taken;
  function check(field: string, verb: string): void {
    if (load <= capacity + TOLERANCE) return;
    findings.add(
      field,
      `${verb} ${load}${name === undefined ? '' : ` in ${show(name)}`}, over the capacity of ${capacity}.`,
    );
  }

  check('', 'starts with');
  for (const visit of visits) {
    const sign = isUnloading(visit) ? -1 : 1;
    for (const task of visit.tasks) load += sign * loadIn(name, task);
    if (sign > 0 && visit.tasks.length > 0) check(visit.field, visit.field ? 'brings the load to' : 'carries');
  }
}
