import type { ProblemDraft } from '../../documents/checks/draft.ts';
import { referenceCheck } from '../../documents/checks/ids.ts';
import { beyondPlainRoutes } from '../../documents/checks/plain-routes.ts';
import { formatPath, grouped, show } from '../../documents/checks/wording.ts';
import type { InputIssue } from '../../documents/input-error.ts';
import { SIZE_LIMITS } from '../../documents/limits.ts';

const NO_PRICE = 'is missing. margin-menus earns the price less the pay: give what the customer pays.';

function* unknownTasks({ tasks, drivers }: ProblemDraft): Generator<InputIssue> {
  const check = referenceCheck(tasks, 'a task');
  for (const [i, driver] of (drivers ?? []).entries()) {
    for (const id of Object.keys(driver?.pay ?? {})) {
      for (const issue of check('', id)) yield { ...issue, path: formatPath(['drivers', i, 'pay', id]) };
    }
  }
}

/** The first driver and task whose pay has to come from a margin. */
function firstOpenPay({ tasks, drivers }: ProblemDraft): string | undefined {
  const openIds = (tasks ?? []).flatMap((task) => (task?.id != null && task.pay == null ? task.id : []));
  for (const driver of drivers ?? []) {
    const taskId = openIds.find((id) => !Object.hasOwn(driver?.pay ?? {}, id));
    if (driver?.id != null && taskId !== undefined) return `task ${show(taskId)} for driver ${show(driver.id)}`;
  }
  return undefined;
}

function* marginIssues(problem: ProblemDraft): Generator<InputIssue> {
  const count = problem.margins?.length ?? 0;
  if (count > SIZE_LIMITS.margins) {
    const message = `has ${grouped(count)} entries, and the limit is ${SIZE_LIMITS.margins}. Use coarser steps.`;
    yield { path: 'margins', message };
  }
  const open = count === 0 && firstOpenPay(problem);
  if (!open) return;
  const fault = `is ${problem.margins ? 'empty' : 'missing'}, and nothing fixes the pay of ${open}.`;
  yield { path: 'margins', message: `${fault} List margins, such as [0.2, 0.5], or give every task a pay.` };
}

export function* marginMenusRequirements(problem: ProblemDraft): Generator<InputIssue> {
  yield* beyondPlainRoutes(problem, ['drivers']);
  for (const [i, task] of (problem.tasks ?? []).entries()) {
    if (task && task.price == null) yield { path: `tasks[${i}].price`, message: NO_PRICE };
  }
  yield* unknownTasks(problem);
  yield* marginIssues(problem);
}
