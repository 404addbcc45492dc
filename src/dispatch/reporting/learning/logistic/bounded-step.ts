import { solvePositiveDefinite } from './cholesky.ts';

/** Keeps one coordinate at or above (`side` 1) or at or below (`side` -1) a limit. */
export interface Bound {
  at: number;
  limit: number;
  side: 1 | -1;
}

export interface Quadratic {
  gradient: number[];
  hessian: number[][];
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function stepOnFace({ gradient, hessian }: Quadratic, pinned: Bound[]): number[] {
  const step = gradient.map(() => 0);
  for (const { at, limit } of pinned) step[at] = limit;
  const free = [...gradient.keys()].filter((i) => pinned.every(({ at }) => at !== i));
  const solution = solvePositiveDefinite(
    free.map((i) => free.map((j) => hessian[i][j])),
    free.map((i) => -gradient[i] - dot(hessian[i], step)),
  );
  for (const [k, i] of free.entries()) step[i] = solution[k];
  return step;
}

/**
 * The step that minimises a convex quadratic within the bounds. It is the free minimum of the face that it lies on, so
 * trying every face is exact, and cheap for the two bounds of an acceptance model.
 */
export function boundedStep(model: Quadratic, bounds: Bound[]): number[] {
  let best = { step: model.gradient.map(() => 0), value: 0 };
  for (let face = 0; face < 2 ** bounds.length; face++) {
    const pinned = bounds.filter((_, i) => face & (1 << i));
    const step = stepOnFace(model, pinned);
    if (!bounds.every(({ at, limit, side }) => side * (step[at] - limit) >= 0)) continue;
    if (pinned.length === 0) return step;
    const value =
      dot(model.gradient, step) +
      dot(
        step,
        model.hessian.map((row) => dot(row, step)),
      ) /
        2;
    if (value < best.value) best = { step, value };
  }
  return best.step;
}
