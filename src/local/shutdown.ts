type Step = () => unknown;

export interface Shutdown {
  add(step: Step): void;
  /** Runs the steps once, the last added first. A failing step does not hold up the others. */
  run(): Promise<void>;
}

function createShutdown(): Shutdown {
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

/** Runs a start that adds a step for each thing it starts. If it fails halfway, the steps so far are run. */
export async function undoneOnFailure<Started>(start: (shutdown: Shutdown) => Promise<Started>): Promise<Started> {
  const shutdown = createShutdown();
  try {
    return await start(shutdown);
  } catch (error) {
    await shutdown.run();
    throw error;
  }
}
