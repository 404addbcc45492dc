import { parentPort } from 'node:worker_threads';
import type { Assignment, Progress } from './messages.ts';
import { runAssignment } from './run-assignment.ts';
import { loadExactSearch } from './search-exactly.ts';

function report(progress: Progress): void {
  parentPort?.postMessage(progress);
}

parentPort?.on('message', async (assignment: Assignment | 'warm-up') => {
  if (assignment === 'warm-up') return void (await loadExactSearch());
  await runAssignment(assignment, report);
  for (const peer of assignment.peers) peer.close();
  report({ done: true });
});
