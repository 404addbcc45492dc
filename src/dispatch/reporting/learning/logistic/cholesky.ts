/** Rounding can leave a pivot of a nearly singular matrix at or below 0. This share of the diagonal stands in. */
const LEAST_PIVOT = 1e-13;

/** Solves `matrix · x = right` for a symmetric positive definite matrix. */
export function solvePositiveDefinite(matrix: number[][], right: number[]): number[] {
  const lower = matrix.map((row, i) => row.slice(0, i + 1));
  const x = [...right];
  for (const [i, row] of lower.entries()) {
    for (let j = 0; j <= i; j++) {
      let rest = row[j];
      for (let k = 0; k < j; k++) rest -= row[k] * lower[j][k];
      row[j] = j < i ? rest / lower[j][j] : Math.sqrt(Math.max(rest, LEAST_PIVOT * matrix[i][i]));
    }
    for (let k = 0; k < i; k++) x[i] -= row[k] * x[k];
    x[i] /= row[i];
  }
  for (let i = x.length - 1; i >= 0; i--) {
    for (let k = i + 1; k < x.length; k++) x[i] -= lower[k][i] * x[k];
    x[i] /= lower[i][i];
  }
  return x;
}
