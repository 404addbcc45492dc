import { getPriority, setPriority } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import { onceDriversChoose } from '../models/margin-menus/once-drivers-choose.ts';
import type { Assignment, MenusToChooseFrom, Progress } from './messages.ts';
import { runAssignment } from './run-assignment.ts';
import { loadExactSearch } from './search-exactly.ts';

const BACKGROUND_NICENESS = 19;

/** Only Linux gives each thread a priority of its own. Elsewhere the whole process would step back. */
let hasToStepBack: boolean = workerData?.inBackground === true && process.platform === 'linux';

function stepBack(): void {
  hasToStepBack = false;
  try {
    setPriority(Math.max(getPriority(), BACKGROUND_NICENESS));
  } catch {
    // A sandbox may forbid it, and the search is as good without.
  }
}

function report(progress: Progress): void {
  parentPort?.postMessage(progress);
  // Someone waits for the first plan, so that is made at full priority.
  if (hasToStepBack && progress.solution) stepBack();
}

parentPort?.on('message', async (assignment: Assignment | MenusToChooseFrom | 'warm-up') => {
  if (assignment === 'warm-up') return void (await loadExactSearch());
  if ('menus' in assignment)
    return parentPort?.postMessage(await onceDriversChoose(assignment.problem, assignment.menus));
  await runAssignment(assignment, report);
  for (const peer of assignment.peers) peer.close();
  report({ done: true });
});
