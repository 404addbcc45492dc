import type { Baseline } from '../baseline.ts';

export const bundleOffersBaselines: Baseline[] = [
  { name: 'outside-carrier-only', plan: (problem, { solve }) => solve({ ...problem, drivers: [] }) },
  { name: 'sequential', plan: (problem, { solveAmong }) => solveAmong(problem, 'sequential') },
];
