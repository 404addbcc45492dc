/** Thrown to unwind one stage of a proof. */
export class Abandoned extends Error {}

/** False if the stage was abandoned. */
export function attempt(stage: () => unknown): boolean {
  try {
    stage();
    return true;
  } catch (error) {
    if (error instanceof Abandoned) return false;
    throw error;
  }
}
