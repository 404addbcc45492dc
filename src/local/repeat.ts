import { setTimeout as delay } from 'node:timers/promises';

/** Runs `job` now and then after every pause, never twice at once. The returned function stops it and waits for it. */
export function repeat(
  job: () => Promise<unknown>,
  pauseMs: number,
  onError: (error: unknown) => void,
): () => Promise<void> {
  const controller = new AbortController();
  const { signal } = controller;

  async function loop(): Promise<void> {
    while (!signal.aborted) {
      await job().catch(onError);
      await delay(pauseMs, undefined, { signal }).catch(() => {});
    }
  }

  const ended = loop();
  return () => {
    controller.abort();
    return ended;
  };
}
