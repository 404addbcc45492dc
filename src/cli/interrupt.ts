import { EXIT } from './exit-codes.ts';

/** npm passes on a Ctrl-C that the terminal has already delivered, so one key press can arrive twice. */
const ECHO_MS = 1000;

/** Aborts when the process is asked to stop. Asking again ends the process at once. */
export function interruptSignal(): AbortSignal {
  const controller = new AbortController();
  let firstAt: number | undefined;
  function onSignal(): void {
    firstAt ??= performance.now();
    if (performance.now() - firstAt > ECHO_MS) process.exit(EXIT.interrupted);
    controller.abort();
  }
  for (const name of ['SIGINT', 'SIGTERM']) process.on(name, onSignal);
  return controller.signal;
}
