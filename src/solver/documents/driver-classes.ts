import type { Acceptance } from './problem.ts';

/**
 * The behavioural classes 1, 2 and 3 of Çınar et al., table 1, for detours in kilometres. The first minds effort most
 * and responds most to pay; the third minds both least.
 */
export const DRIVER_CLASSES: readonly Readonly<Acceptance>[] = [
  { intercept: -5, detour: -3, size: -4, pay: 2.5 },
  { intercept: -4.5, detour: -2.5, size: -3.5, pay: 2 },
  { intercept: -4, detour: -2, size: -3, pay: 1.5 },
];
