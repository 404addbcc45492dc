type Step = () => unknown;

export interface Shutdown {
  add(step: Step): void;
  /** Runs the steps once, the last added first. A failing step does not hold up the others. */
  run(): Promise<void>;
}

/** Collects the steps that undo a start, so that a start that fails halfway is undone like one that succeeded. */
export function createShutdown(): Shutdown {
  const steps: Step[] = [];
  let running: Promise<void> | undefined;

  async function runSteps(): Promise<void> {
    const errors: unknown[] = [];
    for (const step of steps.toReversed()) {
      try {
        await step();
      } catch (error) {
        errors.push(error);
      }
    }
    if (errors.length > 0) throw new AggregateError(errors, 'Not everything stopped cleanly.');
  }

  return {
    add: (step) => void steps.push(step),
    run: () => (running ??= runSteps()),
  };
}
