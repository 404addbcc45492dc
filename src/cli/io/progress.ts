import type { Plan } from '../../solver/problem/plan.ts';
import { standing } from './plan-summary.ts';

export interface Progress {
  update(plan: Plan): void;
  stop(): void;
}

type Output = Pick<NodeJS.WriteStream, 'isTTY' | 'columns' | 'write'>;

const REDRAW_MS = 100;
const LOG_MS = 2000;
const ERASE_LINE = '\r\x1b[K';

function progressLine(plan: Plan | undefined): string {
  return `${process.uptime().toFixed(1).padStart(6)} s  ${plan ? standing(plan) : 'looking for a first plan'}`;
}

function liveLine(output: Output): Progress {
  let latest: Plan | undefined;
  // A line that wraps could not be erased.
  const redraw = (): unknown => output.write(ERASE_LINE + progressLine(latest).slice(0, (output.columns || 80) - 1));
  const timer = setInterval(redraw, REDRAW_MS);
  return {
    update: (plan) => {
      latest = plan;
    },
    stop: () => {
      clearInterval(timer);
      output.write(ERASE_LINE);
    },
  };
}

function sparseLog(output: Output): Progress {
  let unlogged: Plan | undefined;
  let timer: NodeJS.Timeout | undefined;
  function log(): void {
    if (unlogged) output.write(`${progressLine(unlogged)}\n`);
    timer = unlogged && setTimeout(log, LOG_MS);
    unlogged = undefined;
  }
  return {
    update: (plan) => {
      unlogged = plan;
      if (!timer) log();
    },
    stop: () => clearTimeout(timer),
  };
}

/** One line that keeps itself current on a terminal; anywhere else, a plain line every few seconds at most. */
export function showProgress(output: Output): Progress {
  return output.isTTY && process.env.TERM !== 'dumb' ? liveLine(output) : sparseLog(output);
}
