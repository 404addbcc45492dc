import type { Plan } from '../../solver/documents/plan.ts';
import { standing } from './plan-summary.ts';

export interface Progress {
  /** `variant` names the solve, where a command runs several. */
  update(plan: Plan, variant?: string): void;
  stop(): void;
}

type Output = Pick<NodeJS.WriteStream, 'isTTY' | 'columns' | 'write'>;

const REDRAW_MS = 100;
const LOG_MS = 2000;
const ERASE_LINE = '\r\x1b[K';

interface Report {
  plan: Plan;
  variant?: string;
}

function progressLine(report: Report | undefined): string {
  const elapsed = `${process.uptime().toFixed(1).padStart(6)} s`;
  if (!report) return `${elapsed}  looking for a first plan`;
  return `${elapsed}  ${report.variant ? `${report.variant}: ` : ''}${standing(report.plan)}`;
}

function liveLine(output: Output): Progress {
  let latest: Report | undefined;
  // A line that wraps could not be erased.
  const redraw = (): unknown => output.write(ERASE_LINE + progressLine(latest).slice(0, (output.columns || 80) - 1));
  const timer = setInterval(redraw, REDRAW_MS);
  return {
    update: (plan, variant) => {
      latest = { plan, variant };
    },
    stop: () => {
      clearInterval(timer);
      output.write(ERASE_LINE);
    },
  };
}

function sparseLog(output: Output): Progress {
  let unlogged: Report | undefined;
  let timer: NodeJS.Timeout | undefined;
  function log(): void {
    if (unlogged) output.write(`${progressLine(unlogged)}\n`);
    timer = unlogged && setTimeout(log, LOG_MS);
    unlogged = undefined;
  }
  return {
    update: (plan, variant) => {
      unlogged = { plan, variant };
      if (!timer) log();
    },
    stop: () => clearTimeout(timer),
  };
}

/** One line that keeps itself current on a terminal; anywhere else, a plain line every few seconds at most. */
export function showProgress(output: Output): Progress {
  return output.isTTY && process.env.TERM !== 'dumb' ? liveLine(output) : sparseLog(output);
}
