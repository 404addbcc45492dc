import type { Transaction } from '../../adapters/database.ts';
import { type Acceptance, DRIVER_CLASSES } from '../../solver/index.ts';

export interface PresentClasses {
  /** The fit that they came from; null for the built-in ones. */
  fitId: string | null;
  /** Of classes 1, 2, … in order. */
  classes: Acceptance[];
}

/** A fit can be applied only on top of the one that it started from, so the newest applied fit is the one in force. */
export async function presentClasses(db: Transaction): Promise<PresentClasses> {
  const [fit] = await db.$queryRaw<{ id: string; classes: { after: Acceptance }[] }[]>`
    SELECT id::text, result -> 'classes' AS classes FROM "Fit"
    WHERE kind = 'ACCEPTANCE' AND "appliedAt" IS NOT NULL ORDER BY "Fit".id DESC LIMIT 1`;
  if (!fit) return { fitId: null, classes: [...DRIVER_CLASSES] };
  return { fitId: fit.id, classes: fit.classes.map(({ after }) => after) };
}
