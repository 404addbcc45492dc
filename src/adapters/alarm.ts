/** Lets one loop sleep until there is work. A ring while the loop is busy ends its next wait at once. */
export interface Alarm {
  ring(): void;
  wait(timeoutMs?: number): Promise<void>;
}

export function createAlarm(): Alarm {
  let rung = false;
  let wake: (() => void) | undefined;

  function ring(): void {
    rung = true;
    wake?.();
  }

  async function wait(timeoutMs?: number): Promise<void> {
    if (!rung) {
      const timer = timeoutMs === undefined ? undefined : setTimeout(ring, timeoutMs);
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
      clearTimeout(timer);
    }
    rung = false;
  }

  return { ring, wait };
}
