import { entryOf } from '../../work/routes/journeys.ts';
import type { Finding, JobEdit, Trial } from './job-edit.ts';
import { ruleWords } from './rule-words.ts';

export interface BrokenRule {
  /** `pay` is too little for the work added, and `fixed` a stop or a task that cannot be changed so. */
  rule: Finding['rule'] | 'pay' | 'fixed';
  forbids: boolean;
  message: string;
  jobId: string | null;
  taskId: string | null;
}

function minutes(excess: number): string {
  const whole = Math.ceil(excess);
  return whole === 1 ? '1 minute' : `${whole} minutes`;
}

function messageOf({ records, carrier }: JobEdit, finding: Finding, taskId: string | undefined): string {
  const { rule, stop, excess, clash } = finding;
  const task = taskId === undefined ? undefined : entryOf(records.tasks, taskId);
  const subject = task ? `Task "${task.reference}"` : 'This order of stops';
  if (rule === 'way') return `${subject} needs a leg that no road makes.`;
  if (rule === 'hours') return `"${carrier.record.name}" ends ${minutes(excess)} after its hours.`;
  if (rule === 'driver') {
    return `The driver would be on this and on ${clash?.job.route ? 'route' : 'job'} ${clash?.job.id} at once, for ${minutes(excess)}.`;
  }
  if (rule !== 'window') return `${subject} ${ruleWords({ ...finding, rule }, task?.skills ?? [], carrier.record)}.`;
  if (stop?.kind === 'DELIVERY') return `${subject} is delivered ${minutes(excess)} after its window closes.`;
  if (stop?.kind === 'PICKUP') return `${subject} is picked up ${minutes(excess)} after its sender's window closes.`;
  const depot = records.depots.get(stop?.depotId ?? '');
  return `The stop at ${depot ? `"${depot.name}"` : 'the facility'} is ${minutes(excess)} too late.`;
}

/** A limit of the whole route that the change breaks is put down to `changedId`, the task that was last put there. */
export function brokenRulesOf(edit: JobEdit, { findings }: Trial, changedId?: string): BrokenRule[] {
  return findings.map((finding) => {
    const { rule, forbids } = finding;
    const isOwn = ['window', 'skills', 'stock', 'hours', 'driver'].includes(rule);
    const taskId = isOwn || !forbids ? finding.taskId : (changedId ?? finding.taskId);
    return { rule, forbids, message: messageOf(edit, finding, taskId), jobId: edit.job.id, taskId: taskId ?? null };
  });
}
